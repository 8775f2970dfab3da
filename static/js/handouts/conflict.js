// The question that a form asks when another tab has changed one of the same boxes, or removed its verse.

function labelOf(control) {
  const label = control.closest(".layer")?.firstElementChild ?? control.closest("label").firstChild;
  return label.textContent.trim();
}

/** A menu's or radio button's value in the words that the form has for it. */
function inWords(form, control, value) {
  if (control.type === "radio") return form.querySelector(`[name="${control.name}"][value="${value}"]`).parentElement.textContent;
  if (!control.matches("select")) return value || "(empty)";
  return value.split(" ").map((each) => control.querySelector(`[value="${each}"]`).text).join(", ");
}

/** Shows or withdraws the question, and returns whether there is one. */
export function askAbout({ form, disputed, changed, stored }) {
  const rows = disputed.map((name) => {
    const control = form.querySelector(`[name="${name}"]`);
    return [labelOf(control), inWords(form, control, stored.boxes[name])];
  });
  if (stored.isRemoved && changed.length) rows.unshift(["Verse", "Removed from the handout."]);
  let question = form.querySelector(".conflict");
  if (!rows.length) {
    if (question?.contains(document.activeElement)) form.querySelector("textarea").focus();
    question?.remove();
    return false;
  }
  if (!question) {
    question = document.getElementById("conflict").content.firstElementChild.cloneNode(true);
    form.querySelector(".save-state").after(question);
  }
  const cell = (tag, textContent, className = "") => Object.assign(document.createElement(tag), { textContent, className });
  const list = question.querySelector("dl");
  // A screen reader would read out an unchanged question again after every save.
  if (list.textContent !== rows.flat().join("")) {
    list.replaceChildren(...rows.flatMap(([label, theirs]) => [cell("dt", label), cell("dd", theirs, "as-typed")]));
  }
  return true;
}
