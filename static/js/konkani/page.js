// The Konkani pages: copying and printing.

async function copySpelled() {
  const spelled = document.getElementById("spelled");
  const status = document.getElementById("copied");
  try {
    await navigator.clipboard.writeText(spelled.textContent);
    status.textContent = "Copied.";
  } catch {
    // A page served over plain HTTP, as in a classroom, has no clipboard interface.
    getSelection().selectAllChildren(spelled);
    status.textContent = document.execCommand("copy") ? "Copied." : "The text is selected: copy it with Ctrl+C.";
  }
}

document.addEventListener("click", ({ target }) => {
  if (target.id === "copy-spelled") copySpelled();
  if (target.id === "print-table") print();
});
