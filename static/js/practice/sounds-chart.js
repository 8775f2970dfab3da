// A link with data-sound plays where it stands. On the chart it also shows how the sound is made.

import { showTrouble, soundTrouble } from "../site.js";

const audio = new Audio();
audio.addEventListener("error", () => showTrouble(soundTrouble(audio)));

export const stopSound = () => audio.pause();

export function playSound(address) {
  audio.src = address;
  audio.play().catch(() => {}); // a browser that will not start by itself leaves the link to be pressed
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-sound]");
  if (!link) return;
  event.preventDefault();
  playSound(link.href);
  if (!link.dataset.sound) return;
  document.querySelector(".tile[aria-current]")?.removeAttribute("aria-current");
  link.setAttribute("aria-current", "true");
  document.getElementById("how").replaceChildren(...document.getElementById(link.dataset.sound).cloneNode(true).childNodes);
});
