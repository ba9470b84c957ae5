// The form for a test result, and the results so far.
import { Problem, get, onState, post, state } from "./api.js";
import { button, byId, el, fill, holdingLink, whenChanged } from "./dom.js";
import { attachFinder } from "./finder.js";
import { attempt } from "./jobs.js";
import { day, whole } from "./words.js";

const SHOWN_AT_FIRST = 8;

const form = byId("entry-form");
const node = byId("entry-node");
const times = { date: byId("entry-date"), infectedSince: byId("entry-since"), isolated: byId("entry-isolated") };
let entries = [];
let showsAll = false;
let corrected = null;
let isSaving = false;
let isDateTyped = false;

/** Readies the form for a new result, or to correct the entry that has a number. */
export function beginEntry(entry = {}) {
  const leavesCorrection = corrected !== null;
  corrected = entry.number ?? null;
  byId("entry-title").textContent = corrected ? "Correct this result" : "Enter a test result";
  byId("entry-save").textContent = corrected ? "Save correction" : "Save result";
  byId("entry-cancel").hidden = !corrected;
  byId("entry-more").open = Boolean(entry.infectedSince || entry.isolated);
  ["entry-node-note", "entry-problem", "entry-saved"].forEach((id) => fill(byId(id)));

  node.value = entry.node ?? "";
  form.elements.result.forEach((radio) => (radio.checked = radio.value === entry.result));
  // Results come in batches of one day, so the date stays.
  setTime(times.date, entry.date ?? (leavesCorrection ? state.data?.suggestedDate : times.date.value));
  setTime(times.infectedSince, entry.infectedSince);
  setTime(times.isolated, entry.isolated);
  (entry.node && !corrected ? form.elements.result[0] : node).focus();
}

// A date field would silently drop a time of day.
function setTime(input, value) {
  input.type = state.data?.hasDates === false || value?.includes("T") ? "text" : "date";
  input.value = value ?? "";
  spellDate();
}

// The field puts day and month in the order of the browser's language, which may not be the user's.
function spellDate() {
  byId("entry-date-note").textContent = times.date.type === "date" ? day(times.date.value) : "";
}

function typedEntry() {
  const gaps = [
    [!node.value.trim(), node, "Type the holding that was tested."],
    [!form.elements.result.value, form.elements.result[0], "Choose Positive or Negative."],
    [!times.date.value, times.date, "Give the date of the test."],
    ...Object.values(times).map((input) => [input.validity.badInput, input, "Complete this date, or clear it."]),
  ];
  const [, control, message] = gaps.find(([isMissing]) => isMissing) ?? [];
  if (control) {
    control.focus();
    throw new Problem({ message });
  }

  const entry = { node: node.value, result: form.elements.result.value };
  Object.entries(times).forEach(([name, input]) => (entry[name] = input.value || null));
  return entry;
}

async function save() {
  const entry = typedEntry();
  await post(corrected ? `entries/${corrected}` : "entries", entry);
  beginEntry();
  byId("entry-saved").textContent = `Saved: ${entry.node}, ${entry.result} on ${day(entry.date)}.`;
}

function item({ entry, isUndone, history }) {
  const action = (label, key, act) =>
    button(label, act, {
      class: "link",
      "data-key": `${key} ${entry.number}`,
      "aria-label": `${label} the ${entry.result} result of ${entry.node}`,
    });
  const send = (verb) => () => {
    fill(byId("entry-saved"));
    attempt(byId("entries-problem"), () => post(`entries/${entry.number}/${verb}`));
  };
  const dates = [
    day(entry.date),
    entry.infectedSince && `infected since ${day(entry.infectedSince)}`,
    entry.isolated && `isolated ${day(entry.isolated)}`,
  ];
  const actions = isUndone
    ? action("Restore", "toggle", send("restore"))
    : [action("Correct", "correct", () => beginEntry(entry)), action("Undo", "toggle", send("undo"))];
  return el(
    "li",
    { class: isUndone ? "undone" : null, title: history },
    holdingLink(entry.node),
    el("span", { class: `tag ${isUndone ? "" : entry.result}` }, isUndone ? "undone" : entry.result),
    el("small", {}, dates.filter(Boolean).join(", ")),
    el("span", { class: "actions" }, actions),
  );
}

function draw() {
  const shown = showsAll ? entries : entries.slice(0, SHOWN_AT_FIRST);
  fill(byId("entries"), entries.length > 0 ? shown.map(item) : el("li", { class: "muted" }, "None yet."));
  byId("all-entries").hidden = entries.length <= SHOWN_AT_FIRST;
  byId("all-entries").textContent = showsAll ? "Show the latest only" : `Show all ${whole(entries.length)}`;
}

const load = whenChanged(async (revision) => {
  const loaded = await get("entries");
  if (revision === state.logRevision) {
    entries = loaded;
    draw();
  }
});

const suggestDate = whenChanged((date) => {
  if (!isDateTyped && !corrected) {
    setTime(times.date, date);
    setTime(times.infectedSince, times.infectedSince.value);
    setTime(times.isolated, times.isolated.value);
  }
});

attachFinder(node, byId("entry-matches"), byId("entry-node-note"));
times.date.addEventListener("input", () => {
  isDateTyped = true;
  spellDate();
});
byId("entry-cancel").addEventListener("click", () => beginEntry());
byId("all-entries").addEventListener("click", () => {
  showsAll = !showsAll;
  draw();
});
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (!isSaving) {
    isSaving = true;
    fill(byId("entry-saved"));
    await attempt(byId("entry-problem"), save).finally(() => (isSaving = false));
  }
});
onState((fresh) => {
  load(fresh.logRevision);
  suggestDate(fresh.data?.suggestedDate);
});
