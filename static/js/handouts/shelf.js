// The list of handouts. One that was erased, or taken off the list, must leave no unsent recording in this browser.

import { dropTake, keptTakes } from "./takes.js";

const listed = document.querySelector(".shelf").dataset.handouts.split(" ");
keptTakes().then((takes) => takes.filter(({ handout }) => !listed.includes(handout)).forEach(dropTake));
