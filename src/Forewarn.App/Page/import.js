// A file of test results, on its way to becoming entries.
import { onState, post, state } from "./api.js";
import { bullets, byId, el, fill, whenChanged } from "./dom.js";
import { dropZone, preview } from "./files.js";
import { attempt, jobView } from "./jobs.js";
import { leadToField, settingsForm } from "./settings.js";
import { count } from "./words.js";

const showZone = dropZone("cases", {
  prompt: "Or drop in a file of results",
  hint: "With a holding and a date in each row",
  listsFiles: false,
});
const showJob = jobView(byId("importing-job"), "importing", "Reading the results", leadToField("import"));
const showForm = settingsForm("import");
const close = byId("import-close");

const show = whenChanged(async (file, outcome, hasData) => {
  byId("import").hidden = !file && !outcome;
  byId("import-options").hidden = !file;
  close.textContent = file ? "Leave this file out" : "Done";
  fill(byId("import-preview"));
  const waiting = !hasData && el("p", {}, "This file waits until the movements or the holdings have been read.");
  fill(byId("import-account"), outcome ? account(outcome) : waiting);
  if (file) {
    const rows = await preview(file);
    fill(byId("import-preview"), state.files.some((other) => other.stored === file.stored) && rows);
  }
});

function account({ name, numbers, repeated, account: lines, warnings }) {
  const added = numbers.length;
  const already = repeated > 0 ? ` Passed over ${count(repeated, "result")} entered before.` : "";
  const undo = el("button", { type: "button", class: "link", onclick: () => finish("import/undo") }, "Undo them all");
  const summary = `Saved ${count(added, "result")} from ${name}.${already} `;
  const saved = el("p", { class: "saved", role: "status" }, summary, added > 0 && undo);
  return [saved, bullets(warnings, "warning"), bullets(lines)];
}

async function finish(path) {
  await attempt(byId("page-problem"), () => post(path));
  byId("cases-input").focus();
}

close.addEventListener("click", () => finish("import/close"));
onState(() => {
  const file = state.files.find((other) => other.role === "cases");
  showZone(state.files);
  showForm();
  show(file, state.imported, Boolean(state.data?.isCurrent));
  showJob(state.jobs.importing);
});
