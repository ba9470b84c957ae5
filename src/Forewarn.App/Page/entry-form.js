// @ts-check
// The form for an entry. It moves to whichever screen has a place for it.
import { Problem, get, onState, post, state } from "./api.js";
import { find, part } from "./controls.js";
import { fill, whenChanged } from "./dom.js";
import { sentenceOf } from "./entry-words.js";
import { attachFinder } from "./finder.js";
import { attempt } from "./jobs.js";
import { goTo, onScreen } from "./screens.js";
import { day } from "./words.js";

/** @import { Entry, Finding, LoggedEntry, State } from "./types.js" */

const DATE_LABELS = {
  positive: "Date of the test",
  negative: "Date of the test",
  suspect: "Date when signs were reported",
  quarantined: "Quarantined from",
  culled: "Date of the cull",
  cleaned: "Date when cleaning ended",
};

const form = find("entry-form", HTMLFormElement);
const node = find("entry-node", HTMLInputElement);
const date = find("entry-date", HTMLInputElement);
const since = find("entry-since", HTMLInputElement);
const isolated = find("entry-isolated", HTMLInputElement);
const more = find("entry-more", HTMLDetailsElement);
const radios = [...part("entry-kinds").querySelectorAll("input")];

/** @type {LoggedEntry | null} */
let corrected = null;
let isDateTyped = false;
let saves = Promise.resolve();

/**
 * The controls that were used since the last entry was sent, or null until one is. A slow save must not clear them.
 * @type {Set<EventTarget | null> | null}
 */
let usedSinceSent = null;

const chosen = () => /** @type {Finding | undefined} */ (radios.find((radio) => radio.checked)?.value);

/** @param {Finding | undefined} finding */
const isTest = (finding) => finding === undefined || finding === "positive" || finding === "negative";

function showFinding() {
  part("entry-date-label").textContent = DATE_LABELS[chosen() ?? "positive"];
  more.hidden = !isTest(chosen());
}

// The field puts day and month in the order of the browser's language, which may not be the user's.
function spellDate() {
  part("entry-date-note").textContent = date.type === "date" ? day(date.value) : "";
}

/**
 * @param {HTMLInputElement} input
 * @param {string | null | undefined} value
 */
function setTime(input, value) {
  // A date field would silently drop a time of day.
  input.type = state.data?.hasDates === false || value?.includes("T") ? "text" : "date";
  input.value = value ?? "";
  spellDate();
}

/** @param {Finding | undefined} finding */
function setFinding(finding) {
  for (const radio of radios) {
    radio.checked = radio.value === finding;
  }
  showFinding();
}

/** @param {LoggedEntry | null} logged */
function setCorrected(logged) {
  corrected = logged;
  part("entry-title").textContent = logged ? "Correct this entry" : "Add to the record";
  part("entry-save").textContent = logged ? "Save correction" : "Save";
  part("entry-cancel").hidden = !logged;
}

/** @param {Partial<Entry>} entry */
function setFields(entry) {
  usedSinceSent = null;
  more.open = Boolean(entry.infectedSince || entry.isolated);
  ["entry-node-note", "entry-problem", "entry-saved"].forEach((id) => fill(part(id)));
  node.value = entry.node ?? "";
  setFinding(entry.result);
  // Results come in batches of one day, so the date stays.
  setTime(date, entry.date ?? (corrected ? state.data?.suggestedDate : date.value));
  setTime(since, entry.infectedSince);
  setTime(isolated, entry.isolated);
}

function reveal() {
  if (!form.checkVisibility()) {
    goTo("record");
  }
}

/** @param {{node?: string, date?: string}} [entry] Readies the form for a new entry, with what is known of it. */
export function beginEntry(entry = {}) {
  setFields(entry);
  setCorrected(null);
  reveal();
  (entry.node ? radios[0] : node).focus();
}

/** @param {LoggedEntry} logged */
export function beginCorrection(logged) {
  setFields(logged.entry);
  setCorrected(logged);
  reveal();
  node.focus();
}

/** @param {number} number Empties the form if this entry is open in it. */
export function dropCorrectionOf(number) {
  fill(part("entry-saved"));
  if (corrected?.entry.number === number) {
    setFields({});
    setCorrected(null);
  }
}

/** @returns {Entry} */
function typedEntry() {
  const finding = chosen();
  /** @type {(control: HTMLElement, message: string) => never} */
  const refuse = (control, message) => {
    control.focus();
    throw new Problem({ message });
  };
  const unfinished = [date, since, isolated].find((input) => input.validity.badInput && input.checkVisibility());
  if (!node.value.trim()) {
    refuse(node, "Type the holding.");
  }
  if (!finding) {
    refuse(radios[0], "Choose what happened, such as Positive.");
  }
  if (unfinished) {
    refuse(unfinished, "Complete this date, or clear it.");
  }
  if (!date.value) {
    refuse(date, "Give the date.");
  }

  return {
    number: 0,
    node: node.value,
    result: finding,
    date: date.value,
    infectedSince: (isTest(finding) && since.value) || null,
    isolated: (isTest(finding) && isolated.value) || null,
    sensitivity: null,
  };
}

/** @param {Set<EventTarget | null>} used */
function clearUnused(used) {
  if (!used.has(node)) {
    node.value = "";
    fill(part("entry-node-note"));
  }
  if (!radios.some((radio) => used.has(radio))) {
    setFinding(undefined);
  }
  [since, isolated].filter((input) => !used.has(input)).forEach((input) => setTime(input, null));
}

async function save() {
  const entry = typedEntry();
  const target = corrected;
  const path = target ? `entries/${target.entry.number}?version=${target.version}` : "entries";
  const used = new Set();
  usedSinceSent = used;
  setCorrected(null);

  // The next holding can be typed at once, over this one.
  node.focus();
  node.select();
  const sent = saves.then(() => post(path, entry));
  saves = sent.catch(() => {});
  try {
    await sent;
  } catch (error) {
    if (usedSinceSent === used && used.size === 0) {
      usedSinceSent = null;
      setCorrected(target);
    } else if (error instanceof Problem) {
      error.details.message = `Not saved: ${sentenceOf(entry)}. ${error.details.message}`;
    }
    throw error;
  }

  if (usedSinceSent === used) {
    clearUnused(used);
    if (target && !used.has(date)) {
      setTime(date, state.data?.suggestedDate);
    }
  }
  part("entry-saved").textContent = `Saved: ${sentenceOf(entry)}.`;
}

const checkCorrected = whenChanged(async () => {
  const open = corrected;
  if (open && (await get(`entries/${open.entry.number}`)).isUndone && corrected === open) {
    setCorrected(null);
    part("entry-saved").textContent = "That entry was undone elsewhere. What you save now is a new entry.";
  }
});

const suggestDate = whenChanged((/** @type {string | undefined} */ suggested) => {
  if (!isDateTyped && !corrected) {
    setTime(date, suggested);
    setTime(since, since.value);
    setTime(isolated, isolated.value);
  }
});

attachFinder(node, part("entry-matches"), part("entry-node-note"));
date.addEventListener("input", () => {
  isDateTyped = true;
  spellDate();
});
form.addEventListener("input", (event) => {
  usedSinceSent?.add(event.target);
  showFinding();
});
// A radio that is still on from the last entry sends no input event when it is chosen again.
part("entry-kinds").addEventListener("click", (event) => usedSinceSent?.add(event.target));
part("entry-cancel").addEventListener("click", () => beginEntry());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const isRepeat = usedSinceSent?.size === 0;
  if (!isRepeat) {
    fill(part("entry-saved"));
    attempt(part("entry-problem"), save);
  }
});

onScreen((screen) => part(screen).querySelector("[data-entry-place]")?.append(part("entry-card")));
onState((/** @type {State} */ fresh) => {
  checkCorrected(fresh.logRevision);
  suggestDate(fresh.data?.suggestedDate);
});
