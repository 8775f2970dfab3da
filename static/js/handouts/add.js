// "Add to handout" takes the verse as its card shows it now: the text, the word split and the tune.

document.addEventListener("htmx:configRequest", ({ target, detail }) => {
  if (!target.matches(".add-to-handout")) return;
  const card = target.closest("[data-verse]");
  const { text, scheme, metre, tune } = card.dataset;
  const splits = [...card.querySelectorAll("input[name=split]")].map((input) => input.value);
  const dockTune = document.querySelector("#player [name=tune]")?.value;
  const choices = { text, scheme, metre, tune: tune || dockTune, split: splits.join("\n") };
  for (const [name, value] of Object.entries(choices)) detail.parameters[name] = value ?? "";
});

const REPLY_SHOWN_FOR = 10_000;
let replyTimer;

function clearReplies(latest) {
  for (const reply of document.querySelectorAll(".add-to-handout .added")) {
    if (reply !== latest && !reply.matches(":focus-within, :hover")) reply.replaceChildren();
  }
}

document.addEventListener("htmx:afterSwap", ({ target }) => {
  if (!target.matches(".added")) return;
  clearReplies(target);
  clearTimeout(replyTimer);
  replyTimer = setTimeout(clearReplies, REPLY_SHOWN_FOR);
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && clearReplies());
