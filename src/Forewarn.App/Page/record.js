// @ts-check
// The record: its screen, with search and history, and the latest entries beside the list.
import { get, onState, post, refresh, state } from "./api.js";
import { actionButton, find, part } from "./controls.js";
import { el, fill, holdingLink, whenChanged } from "./dom.js";
import { beginCorrection, dropCorrectionOf } from "./entry-form.js";
import { datesOf, findingTag, sentenceOf } from "./entry-words.js";
import { dropZone, fileItem } from "./files.js";
import { attempt } from "./jobs.js";
import { goTo } from "./screens.js";
import { day, whole } from "./words.js";

/** @import { CaseFile, LoggedEntry, RecordPage, State, Step } from "./types.js" */

const LATEST_SHOWN = 8;

const search = find("record-search", HTMLInputElement);
const kind = find("record-kind", HTMLSelectElement);

/** @type {Set<number>} */
const openHistories = new Set();

/** @type {RecordPage} */
let page = { rows: [], skip: 0, size: 0, total: 0 };
let latestRequest = 0;

/**
 * @param {LoggedEntry} logged
 * @param {HTMLElement} problemPlace
 */
function actions(logged, problemPlace) {
  const { entry } = logged;
  /** @type {(label: string, key: string, act: () => unknown) => HTMLElement} */
  const action = (label, key, act) =>
    actionButton(label, act, {
      class: "link",
      "data-key": `${key} ${entry.number}`,
      "aria-label": `${label} the ${entry.result} entry of ${entry.node}`,
    });
  /** @param {string} verb */
  const send = async (verb) => {
    dropCorrectionOf(entry.number);
    if (!(await attempt(problemPlace, () => post(`entries/${entry.number}/${verb}?version=${logged.version}`)))) {
      await refresh();
    }
  };
  const buttons = logged.isUndone
    ? action("Restore", "toggle", () => send("restore"))
    : [action("Correct", "correct", () => beginCorrection(logged)), action("Undo", "toggle", () => send("undo"))];
  return el("span", { class: "actions" }, buttons);
}

/** @param {LoggedEntry} logged */
const undoneTag = (logged) => el("span", { class: "tag" }, logged.isWithdrawn ? "withdrawn" : "undone");

/** @param {Step} step */
function deed({ kind: what, file }) {
  const verb = what[0].toUpperCase() + what.slice(1);
  return file ? `${verb} ${what === "read" ? "from" : "by"} ${file}` : verb;
}

/** @param {LoggedEntry} logged */
function historyOf({ entry, steps }) {
  const items = steps.map((step) =>
    el("li", {}, `${day(step.at)}: ${deed(step)}`, el("small", { class: "block" }, sentenceOf(step.entry))),
  );
  /** @param {ToggleEvent} event */
  const ontoggle = (event) =>
    event.newState === "open" ? openHistories.add(entry.number) : openHistories.delete(entry.number);
  const summary = el("summary", { "data-key": `history ${entry.number}` }, deed(steps[steps.length - 1]));
  return el("details", { open: openHistories.has(entry.number), ontoggle }, summary, el("ol", {}, items));
}

/** @param {LoggedEntry} logged */
function row(logged) {
  const { entry } = logged;
  const holding = logged.isUnknown
    ? [el("b", {}, entry.node), el("span", { class: "tag zone" }, "unknown id")]
    : [holdingLink(entry.node), el("small", { class: "block" }, logged.description)];
  return el(
    "tr",
    { class: logged.isUndone ? "undone" : null },
    el("th", { scope: "row" }, holding),
    el("td", {}, findingTag(entry), logged.isUndone && undoneTag(logged)),
    el("td", { class: "dates" }, datesOf(entry)),
    el("td", { class: "history" }, historyOf(logged)),
    el("td", {}, actions(logged, part("record-problem"))),
  );
}

/** @param {number} skip */
async function load(skip) {
  const number = ++latestRequest;
  /** @type {RecordPage} */
  const loaded = await get("record", { text: search.value, kind: kind.value, skip });
  if (number !== latestRequest) {
    return;
  }

  page = loaded;
  fill(part("record-rows"), page.rows.map(row));
  const end = page.skip + page.rows.length;
  const none = search.value || kind.value ? "No entry matches." : "Nothing has been entered yet.";
  const range = `${whole(page.skip + 1)} to ${whole(end)} of ${whole(page.total)}`;
  part("record-count").textContent = page.total > 0 ? range : none;
  // A disabled button would drop the keyboard's focus.
  part("record-previous").ariaDisabled = String(page.skip === 0);
  part("record-next").ariaDisabled = String(end >= page.total);
}

/** @param {LoggedEntry} logged */
const latestItem = (logged) =>
  el(
    "li",
    { class: logged.isUndone ? "undone" : null },
    holdingLink(logged.entry.node),
    logged.isUndone ? undoneTag(logged) : findingTag(logged.entry),
    el("small", {}, datesOf(logged.entry)),
    actions(logged, part("entries-problem")),
  );

/** @param {number} revision */
async function loadLatest(revision) {
  /** @type {RecordPage} */
  const { rows, total } = await get("record");
  if (revision === state.logRevision) {
    const items = rows.slice(0, LATEST_SHOWN).map(latestItem);
    fill(part("entries"), total > 0 ? items : el("li", { class: "muted" }, "None yet."));
    part("all-entries").textContent = `The whole record (${whole(total)})`;
  }
}

/** @param {string} wanted One of the values of the filter. */
export function showEntriesOfKind(wanted) {
  search.value = "";
  kind.value = wanted;
  goTo("record");
  kind.focus();
  return load(0);
}

// The files decide which ids are known, and how they are described.
const showEntries = whenChanged((/** @type {number} */ revision) =>
  Promise.all([load(page.skip), loadLatest(revision)]),
);

const showLists = whenChanged((/** @type {CaseFile[]} */ lists) => {
  part("lists-card").hidden = lists.length === 0;
  fill(part("lists"), lists.toReversed().map((file) => fileItem(file, part("record-problem"))));
});

dropZone("cases", { prompt: "Or drop in a list of results", hint: "You see what it changes first", isSlim: true });
dropZone("culls", { prompt: "Or a list of culls", hint: "A holding and a date in each row", isSlim: true });
search.addEventListener("input", () => load(0));
kind.addEventListener("change", () => load(0));
part("record-previous").addEventListener("click", () => load(page.skip - page.size));
part("record-next").addEventListener("click", () => load(page.skip + page.size));
onState((/** @type {State} */ fresh) => {
  showEntries(fresh.logRevision, fresh.data?.account);
  showLists(fresh.lists);
});
