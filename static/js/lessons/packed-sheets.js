// The sheets that a lesson file holds, one for each script. They share a list of their pieces of HTML.

export async function sheetIn({ script }) {
  const { pieces, sheets } = JSON.parse(document.getElementById("packed-sheets").textContent);
  const html = sheets[script].map((index) => pieces[index]).join("");
  return new DOMParser().parseFromString(html, "text/html").querySelector(".sheet");
}
