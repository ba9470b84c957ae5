// Starts the page, and switches between its two screens.
import { Problem, onState, post, refresh, state } from "./api.js";
import "./data.js";
import "./disease.js";
import { button, byId, fill } from "./dom.js";
import "./findings.js";
import "./holding.js";
import "./import.js";
import { attempt, problemBox } from "./jobs.js";

const SCREENS = ["data", "outbreak"];

function showScreen() {
  const shown = location.hash === "#outbreak" ? "outbreak" : "data";
  for (const screen of SCREENS) {
    byId(screen).hidden = screen !== shown;
    byId(`to-${screen}`).ariaCurrent = screen === shown ? "step" : null;
  }
  return byId(shown);
}

addEventListener("hashchange", () => {
  showScreen().querySelector("h1").focus();
  scrollTo(0, 0);
});

// A failure that has no place of its own goes to the top of the page.
addEventListener("unhandledrejection", (event) => {
  if (event.reason instanceof Problem) {
    event.preventDefault();
    const dismiss = button("Dismiss", () => fill(byId("page-problem")));
    fill(byId("page-problem"), problemBox(event.reason.details, dismiss));
  }
});

// A file that misses its place would otherwise replace the page.
addEventListener("dragover", (event) => {
  event.preventDefault();
  event.dataTransfer.dropEffect = "none";
});

for (const close of document.querySelectorAll("[data-close]")) {
  close.addEventListener("click", () => close.closest("dialog").close());
}

for (const begin of document.querySelectorAll("[data-new-case]")) {
  begin.addEventListener("click", () => byId("confirm-new").showModal());
}

byId("confirm-new-case").addEventListener("click", async () => {
  byId("confirm-new").close();
  if (await attempt(byId("page-problem"), () => post("new-case"))) {
    location.replace(location.pathname);
  }
});

onState((fresh) => {
  byId("folder").textContent = fresh.folder;
  byId("demo-tag").hidden = !fresh.isDemo;
  byId("new-case").hidden = fresh.isEmpty;
});

await refresh();
if (!location.hash && state.hasEntries) {
  history.replaceState(null, "", "#outbreak");
}
showScreen();
