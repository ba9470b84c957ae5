// @ts-check
// The file that waits, above whichever screen is shown: its questions, its difference, and the choice to accept it.
import { get, onState, post, state } from "./api.js";
import { actionButton, find, once, part } from "./controls.js";
import { dataDifference, entryDifference, stockDifference } from "./difference.js";
import { bullets, el, fill, whenChanged } from "./dom.js";
import { preview } from "./files.js";
import { attempt, jobView } from "./jobs.js";
import { leadToField, settingsForm } from "./settings.js";
import { whole } from "./words.js";

/**
 * @import { DataDifference, EntryDifference, StockDifference } from "./difference.js"
 * @import { CaseFile, Imported, ProblemDetails, State, Waiting } from "./types.js"
 *
 * @typedef {object} Arrival
 * @property {string} [key]
 * @property {string[]} account
 * @property {string[]} warnings
 * @property {string | null} replaces
 * @property {EntryDifference | null} entries
 * @property {DataDifference | null} data
 * @property {StockDifference | null} stock
 */

/** @type {Record<string, string>} */
const ROLES = {
  movements: "movements",
  holdings: "holdings",
  excluded: "holdings to leave out",
  boundaries: "borders",
  cases: "results",
  culls: "culls",
  stocked: "stock periods",
};

const options = find("import-options", HTMLDetailsElement);
const showJob = jobView(part("importing-job"), "importing", "Reading the file", remedies);
const showForm = settingsForm("import");

/**
 * @param {ProblemDetails} [problem]
 * @returns {any}
 */
function remedies(problem) {
  const looksLikeResults = state.waiting?.file.role === "movements" && problem?.settings.includes("cases");
  const recast = looksLikeResults && actionButton("Use it as test results", () => post("arrival/role/cases"));
  return [recast, leadToField("import")(problem)];
}

/**
 * @param {string} path
 * @param {object} [body]
 */
async function decide(path, body) {
  const role = state.waiting?.file.role ?? "cases";
  await attempt(part("import-problem"), () => post(path, body));
  if (part("import").hidden) {
    part(`${role}-input`).focus();
  } else {
    part("import-title").focus();
  }
}

/** @param {Arrival} arrival */
function choices({ key, entries }) {
  /** @type {(label: string, keepsGone: boolean, attributes: Record<string, unknown>) => HTMLElement} */
  const accept = (label, keepsGone, attributes) =>
    actionButton(label, () => decide("arrival/accept", { key, keepsGone }), attributes);
  const gone = entries?.gone.count ?? 0;
  if (gone === 0) {
    return accept("Accept", false, { id: "accept", class: "primary" });
  }

  // Only the user knows whether the file is the whole list or just the latest rows, so neither choice leads.
  return [
    accept(`Accept as the whole list, and withdraw ${whole(gone)}`, false, { id: "accept" }),
    accept("Accept as further rows, and withdraw none", true, { id: "accept-keeping" }),
  ];
}

const showDifference = whenChanged(async (/** @type {string | undefined} */ key) => {
  fill(part("import-choices"));
  /** @type {Arrival | undefined} */
  const arrival = key ? await get("arrival") : undefined;
  if (key !== (state.waiting?.key ?? undefined)) {
    return;
  }

  const shown = arrival?.key ? arrival : undefined;
  fill(part("import-choices"), shown && choices(shown));
  fill(part("import-account"), shown && bullets(shown.account));
  fill(
    part("difference"),
    shown?.replaces && el("p", {}, `It takes the place of ${shown.replaces}.`),
    shown?.entries && entryDifference(shown.entries),
    shown?.data && dataDifference(shown.data),
    shown?.stock && stockDifference(shown.stock),
    shown && bullets(shown.warnings, "warning"),
  );
});

const showPreview = whenChanged(async (/** @type {CaseFile | undefined} */ file) => {
  const rows = file && (await preview(file, "waiting-columns"));
  if (file?.stored === state.waiting?.file.stored) {
    fill(part("import-preview"), rows);
  }
});

/** @param {Waiting} waiting */
function noteOf({ needsData, others }) {
  const rest = others > 0 ? ` ${whole(others)} more ${others === 1 ? "file waits" : "files wait"} after it.` : "";
  const note = needsData
    ? "It waits until the movements or the holdings have been read."
    : "Nothing changes until you accept it.";
  return note + rest;
}

const greet = whenChanged((/** @type {string | undefined} */ stored, /** @type {boolean} */ isReopened) => {
  fill(part("import-problem"));
  options.open = isReopened;
  if (stored) {
    part("import-title").focus();
  }
});

const showOutcome = whenChanged((/** @type {Imported | null} */ imported) => {
  part("imported").hidden = !imported;
  if (imported) {
    const { name, numbers, changed, withdrawn } = imported;
    const counts = `${whole(numbers.length)} new, ${whole(changed)} changed, ${whole(withdrawn)} withdrawn`;
    part("imported-text").textContent = `Saved from ${name}: ${counts}.`;
    part("import-undo").hidden = numbers.length === 0;
  }
});

for (const id of ["import-close", "imported-close"]) {
  part(id).addEventListener("click", once(() => decide("import/close")));
}
part("import-undo").addEventListener("click", once(() => decide("import/undo")));

onState((/** @type {State} */ { waiting, imported, jobs }) => {
  const file = waiting?.file;
  part("import").hidden = !waiting;
  if (waiting) {
    part("import-title").textContent = `${waiting.file.name}, as ${ROLES[waiting.file.role]}`;
    part("import-note").textContent = noteOf(waiting);
    part("import-close").textContent = waiting.isReopened ? "Keep it as it was" : "Leave this file out";
    options.hidden = waiting.file.role === "boundaries";
  }

  showForm();
  greet(file?.stored, Boolean(waiting?.isReopened));
  showPreview(file);
  showDifference(waiting?.key ?? undefined);
  showJob(jobs.importing);
  showOutcome(waiting ? null : imported);
});
