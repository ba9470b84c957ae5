// @ts-check
// The screen of cases: their names, a new one, and the earlier ones.
import { get, onState, post } from "./api.js";
import { actionButton, find, part } from "./controls.js";
import { el, fill, whenChanged } from "./dom.js";
import { attempt } from "./jobs.js";
import { onScreen } from "./screens.js";
import { day } from "./words.js";

/**
 * @import { State } from "./types.js"
 * @typedef {{id: string, name: string | null, isOpen: boolean, changed: string, files: string[]}} ShelvedCase
 */

const UNNAMED = "Unnamed case";

const name = find("case-name", HTMLInputElement);
const newName = find("new-case-name", HTMLInputElement);
const dialog = find("confirm-new", HTMLDialogElement);

/** @param {ShelvedCase} shelved */
function item(shelved) {
  const title = shelved.name ?? UNNAMED;
  const open = () => attempt(part("cases-problem"), () => post("cases/open", { id: shelved.id }));
  const about = [`Last changed ${day(shelved.changed)}`, shelved.files.join(", ")].filter(Boolean).join(". ");
  return el(
    "li",
    {},
    el("span", {}, title, el("small", { class: "block" }, about)),
    shelved.isOpen
      ? el("span", { class: "tag" }, "open now")
      : actionButton("Open", open, { "aria-label": `Open ${title}, changed ${day(shelved.changed)}` }),
  );
}

async function showCases() {
  /** @type {ShelvedCase[]} */
  const cases = await get("cases");
  fill(part("case-list"), cases.map(item));
}

const showName = whenChanged((/** @type {string | null} */ saved) => {
  name.value = saved ?? "";
  part("case-title").textContent = saved ?? "";
  document.title = saved ? `${saved} · Forewarn` : "Forewarn";
});

part("name-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  await attempt(part("cases-problem"), () => post(`cases/name?${new URLSearchParams({ name: name.value })}`));
  await showCases();
});

for (const begin of document.querySelectorAll("[data-new-case]")) {
  begin.addEventListener("click", () => dialog.showModal());
}

part("new-case-form").addEventListener("submit", (event) => {
  event.preventDefault();
  dialog.close();
  attempt(part("page-problem"), () => post(`new-case?${new URLSearchParams({ name: newName.value })}`));
});

onScreen((screen) => screen === "cases" && showCases());
onState((/** @type {State} */ fresh) => {
  showName(fresh.name);
  part("new-case").hidden = fresh.isEmpty;
});
