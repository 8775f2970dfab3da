// Reads a reply that tells how far its job is. The frames are described in web/progress.py.

const NEWLINE = 10;

/** Each frame as it arrives. The bytes of a file come as frames with a `piece`. */
export async function* frames(response) {
  const reader = response.body.getReader();
  let buffer = new Uint8Array();
  let owed = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const joined = new Uint8Array(buffer.length + read.value.length);
    joined.set(buffer);
    joined.set(read.value, buffer.length);
    buffer = joined;
    while (buffer.length) {
      if (owed) {
        const piece = buffer.subarray(0, owed);
        owed -= piece.length;
        buffer = buffer.subarray(piece.length);
        yield { piece };
        continue;
      }
      const end = buffer.indexOf(NEWLINE);
      if (end < 0) break;
      const frame = JSON.parse(new TextDecoder().decode(buffer.subarray(0, end)));
      buffer = buffer.subarray(end + 1);
      owed = frame.bytes ?? 0;
      yield frame;
    }
  }
}
