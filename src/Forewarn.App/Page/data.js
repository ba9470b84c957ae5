// @ts-check
// The screen of data: the files, and how they were read.
import { onState, post } from "./api.js";
import { find, part } from "./controls.js";
import { bullets, fill, whenChanged } from "./dom.js";
import { dropZone, preview } from "./files.js";
import { attempt, jobView } from "./jobs.js";
import { leadToField, settingsForm } from "./settings.js";
import { count, day } from "./words.js";

/** @import { CaseFile, Data, State } from "./types.js" */

const MOST_PREVIEWS = 4;
const hint = "Excel, CSV, Parquet or ZIP, up to 8 GB";

const demoButton = find("open-demo", HTMLButtonElement);
const showJob = jobView(part("reading-job"), "reading", "Reading the files", leadToField("reading"));
const showForm = settingsForm("reading");
let latestPreviews = 0;

const showPreviews = whenChanged(async (/** @type {CaseFile[]} */ files) => {
  const number = ++latestPreviews;
  const holdings = files.filter((file) => file.role === "holdings");
  const movements = files.filter((file) => file.role === "movements").slice(holdings.length - MOST_PREVIEWS);
  const previews = await Promise.all([
    ...movements.map((file) => preview(file, `${file.stored}-columns`)),
    ...holdings.map((file) => preview(file, "holdings-columns")),
  ]);
  if (number === latestPreviews) {
    fill(part("previews"), previews);
  }
});

const showAccount = whenChanged((/** @type {Data | null} */ data) => {
  part("reading-done").hidden = !data;
  fill(part("reading-account"), data && [bullets(data.warnings, "warning"), bullets(data.account)]);
  if (data) {
    const period = data.lastContact ? `, from ${day(data.firstContact)} to ${day(data.lastContact)}` : "";
    const summary = `Read ${count(data.nodeCount, "holding")} and ${count(data.contactCount, "movement")}${period}.`;
    const caution = data.warnings.length > 0 ? ` See the ${count(data.warnings.length, "warning")} below.` : "";
    part("reading-summary").textContent = summary + caution;
  }
});

dropZone("movements", { prompt: "Drop movements here, or choose files", hint, takesMany: true });
dropZone("holdings", { prompt: "Drop holdings here, or choose a file", hint });
dropZone("stocked", { prompt: "Drop stock periods here, or choose a file", hint: "A holding, from and to" });
dropZone("excluded", { prompt: "Drop their ids here, or choose a file", hint: "One id in each row" });
dropZone("boundaries", { prompt: "Drop borders here, or choose a file", hint: "GeoJSON" });

demoButton.addEventListener("click", async () => {
  demoButton.disabled = true;
  part("demo-note").textContent = "Inventing farms, markets and an outbreak…";
  if (await attempt(part("page-problem"), () => post("demo"))) {
    location.hash = "outbreak";
  }
  demoButton.disabled = false;
  fill(part("demo-note"));
});

onState((/** @type {State} */ state) => {
  const tables = state.files.filter((file) => file.role === "movements" || file.role === "holdings");
  part("demo-offer").hidden = !state.isEmpty;
  part("demo-exit").hidden = !state.isDemo;
  part("own-files").hidden = state.isDemo;
  part("reading").hidden = tables.length === 0;
  part("further-files").hidden = tables.length === 0;
  showForm();
  showJob(state.jobs.reading);
  showAccount(state.data?.isCurrent ? state.data : null);
  showPreviews(tables, state.data?.account);
});
