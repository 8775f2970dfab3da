// A preset sets the layers' radio buttons, which are what is saved. Without JavaScript the server does the same.

const buttons = [...document.querySelectorAll("[data-preset-layers]")];
const { form } = buttons[0];
const layersOf = (button) => Object.entries(JSON.parse(button.dataset.presetLayers));
const radiosOf = (layer) => form.elements[`layer-${layer}`];

function showPreset() {
  const chosen = buttons.find((button) => layersOf(button).every(([layer, mode]) => radiosOf(layer).value === mode));
  for (const button of buttons) button.setAttribute("aria-pressed", button === chosen);
  const purpose = document.getElementById("preset-purpose");
  purpose.textContent = chosen ? chosen.title : purpose.dataset.custom;
}

for (const button of buttons) {
  button.type = "button"; // or Enter on a radio button would press the first preset
  button.addEventListener("click", () => {
    for (const [layer, mode] of layersOf(button)) {
      const radio = [...radiosOf(layer)].find(({ value }) => value === mode);
      if (radio.checked) continue;
      radio.checked = true;
      radio.dispatchEvent(new Event("input", { bubbles: true }));
    }
  });
}
for (const name of ["input", "change"]) form.addEventListener(name, showPreset);
