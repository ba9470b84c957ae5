// The first screen: the files, and how they were read.
import { onState, post } from "./api.js";
import { bullets, byId, fill, whenChanged } from "./dom.js";
import { dropZone, preview } from "./files.js";
import { attempt, jobView } from "./jobs.js";
import { leadToField, settingsForm } from "./settings.js";
import { count, day } from "./words.js";

const MOST_PREVIEWS = 4;
const hint = "Excel, CSV, Parquet or ZIP, up to 8 GB";

const zones = [
  dropZone("movements", { prompt: "Drop movements here, or choose files", hint, takesMany: true }),
  dropZone("holdings", { prompt: "Drop holdings here, or choose a file", hint }),
  dropZone("excluded", { prompt: "Drop their ids here, or choose a file", hint: "One id in each row" }),
  dropZone("boundaries", { prompt: "Drop borders here, or choose a file", hint: "GeoJSON" }),
];
const showJob = jobView(byId("reading-job"), "reading", "Reading the files", leadToField("reading"));
const showForm = settingsForm("reading");
let latestPreviews = 0;

const showPreviews = whenChanged(async (files) => {
  const number = ++latestPreviews;
  const previews = await Promise.all(files.slice(-MOST_PREVIEWS).map(preview));
  if (number === latestPreviews) {
    fill(byId("previews"), previews);
  }
});

const showAccount = whenChanged((data) => {
  byId("reading-done").hidden = !data;
  fill(byId("reading-account"), data && [bullets(data.warnings, "warning"), bullets(data.account)]);
  if (data) {
    const period = data.lastContact ? `, from ${day(data.firstContact)} to ${day(data.lastContact)}` : "";
    const summary = `Read ${count(data.nodeCount, "holding")} and ${count(data.contactCount, "movement")}${period}.`;
    const caution = data.warnings.length > 0 ? ` See the ${count(data.warnings.length, "warning")} below.` : "";
    byId("reading-summary").textContent = summary + caution;
  }
});

byId("open-demo").addEventListener("click", async ({ currentTarget }) => {
  currentTarget.disabled = true;
  byId("demo-note").textContent = "Inventing farms, markets and an outbreak…";
  if (await attempt(byId("page-problem"), () => post("demo"))) {
    location.hash = "outbreak";
  }
  currentTarget.disabled = false;
  fill(byId("demo-note"));
});

onState((state) => {
  const tables = state.files.filter((file) => file.role === "movements" || file.role === "holdings");
  byId("demo-offer").hidden = !state.isEmpty;
  byId("demo-exit").hidden = !state.isDemo;
  byId("own-files").hidden = state.isDemo;
  byId("reading").hidden = tables.length === 0;
  zones.forEach((show) => show(state.files));
  showForm();
  showJob(state.jobs.reading);
  showAccount(state.data?.isCurrent ? state.data : null);
  showPreviews(tables, state.fields.filter((field) => field.group === "reading"));
});
