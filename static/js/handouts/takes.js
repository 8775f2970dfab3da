// Recordings that the server does not have yet. They are too large for localStorage, so they wait in IndexedDB.

const STORE = "takes";

/** Resolves to the request's result, or to nothing if the browser has no room or forbids it. */
function inStore(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("unsent recordings");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "change" });
    opening.onerror = reject;
    opening.onsuccess = () => resolve(opening.result);
  })
    .then((database) => {
      const transaction = database.transaction(STORE, mode);
      const request = use(transaction.objectStore(STORE));
      database.close();
      return new Promise((resolve, reject) => {
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = reject;
      });
    })
    .catch(() => {});
}

/** Safari's private windows cannot store a Blob, so the sound is kept as bytes. */
export async function keepTake({ blob, ...take }) {
  const bytes = await blob.arrayBuffer().catch(() => null);
  if (bytes) await inStore("readwrite", (store) => store.put({ ...take, bytes }));
}

export const dropTake = ({ change }) => inStore("readwrite", (store) => store.delete(change));

/** Each as { handout, verse, change, blob, name }. */
export async function keptTakes() {
  const takes = (await inStore("readonly", (store) => store.getAll())) ?? [];
  return takes.map(({ bytes, ...take }) => ({ ...take, blob: new Blob([bytes]) }));
}
