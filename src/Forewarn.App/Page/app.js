// @ts-check
// Starts the page. Each screen's module is imported here.
import { Problem, onState, refresh, state } from "./api.js";
import "./arrival.js";
import "./cases.js";
import { part } from "./controls.js";
import "./data.js";
import "./disease.js";
import { button, fill } from "./dom.js";
import "./findings.js";
import "./holding.js";
import { problemBox } from "./jobs.js";
import "./notices.js";
import "./policies.js";
import "./record.js";
import "./rounds.js";
import { showScreen } from "./screens.js";
import "./situation.js";
import "./zones.js";

/** @import { State } from "./types.js" */

// A failure that has no place of its own goes to the top of the page.
addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Problem) {
    event.preventDefault();
    const dismiss = button("Dismiss", () => fill(part("page-problem")));
    fill(part("page-problem"), problemBox(event.reason.details, dismiss));
  }
});

// A file that misses its place would otherwise replace the page.
addEventListener("dragover", (event) => {
  event.preventDefault();
  if (event.dataTransfer) {
    event.dataTransfer.dropEffect = "none";
  }
});

for (const close of document.querySelectorAll("[data-close]")) {
  close.addEventListener("click", () => close.closest("dialog")?.close());
}

onState((/** @type {State} */ fresh) => {
  part("folder").textContent = fresh.folder;
  part("demo-tag").hidden = !fresh.isDemo;
});

await refresh();
if (!location.hash && state.hasEntries) {
  history.replaceState(null, "", "#outbreak");
}
showScreen();
