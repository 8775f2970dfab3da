// The Options menu is closed most of the time, so whatever in it overrules the detection is also said under the box.

import { form } from "./textbox.js";

const pinned = document.getElementById("pinned");
const detected = document.getElementById("detected");
const stressRules = document.querySelectorAll("[data-stress-rule]");

// This runs at each key, and even an idle write to the page would cost a layout.
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function showOptions(detectedScheme, script) {
  const { scheme, metre, roman, stress } = form.elements;
  const isRoman = ["iast", "easy"].includes(document.getElementById("script-menu").value || script);
  roman.parentElement.toggleAttribute("hidden", isRoman);
  for (const rule of stressRules) rule.toggleAttribute("hidden", rule.dataset.stressRule !== stress.value);
  write(detected, detectedScheme && !scheme.value ? `${detectedScheme} (detected)` : "detected");
  const words = [scheme.value && `Read as ${scheme.selectedOptions[0].text}.`, metre.value && `The metre is pinned to ${metre.selectedOptions[0].text}.`];
  write(pinned.firstElementChild, words.filter(Boolean).join(" "));
  pinned.toggleAttribute("hidden", !scheme.value && !metre.value);
}

pinned.querySelector("button").addEventListener("click", () => {
  const { scheme, metre } = form.elements;
  scheme.value = "";
  metre.value = "";
  metre.dispatchEvent(new Event("input", { bubbles: true }));
  metre.closest("details").querySelector("summary").focus();
});
