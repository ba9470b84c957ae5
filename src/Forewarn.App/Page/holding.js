// One holding: why it is listed, its likeliest chain in date order, its contacts, and the other analyses.
import { get, onState, post, state } from "./api.js";
import { bullets, button, byId, el, fill, holdingLink, table, whenChanged } from "./dom.js";
import { download } from "./downloads.js";
import { beginEntry } from "./entry-form.js";
import { attempt, jobView } from "./jobs.js";
import { leadToField, settingsForm } from "./settings.js";
import { ROUTES, chance, day, whole } from "./words.js";

const dialog = byId("holding");
const showJob = jobView(byId("analysis-job"), "analysis", "Working", leadToField("forecast"));
const showForm = settingsForm("forecast");
let shownId;
let latestRequest = 0;

function summary({ description, visit, tests, events, sourceChance, sourceIsSettled }) {
  const entries = [...tests, ...events];
  const results = entries.map(({ result: kind, date }) => el("span", { class: `tag ${kind}` }, `${kind} ${day(date)}`));
  const figure = (label, value) => el("div", { class: "figure" }, el("span", {}, label), el("b", {}, value));
  return [
    el("p", { class: "muted" }, description, visit?.zone && el("span", { class: "tag zone" }, visit.zone), results),
    el(
      "div",
      { class: "figures" },
      visit && figure("Rank", whole(visit.rank)),
      visit && figure("Infected now", chance(visit.riskNow)),
      sourceIsSettled && sourceChance != null && figure("The source", chance(sourceChance)),
    ),
    visit?.reason && el("p", {}, el("b", {}, "Why: "), visit.reason),
  ];
}

const other = (id) => (id === shownId ? el("b", {}, id) : holdingLink(id));

function chain(steps) {
  const item = (step) =>
    el(
      "li",
      { class: step.route },
      el("b", { class: "block" }, day(step.date)),
      step.from ? other(step.from) : "from outside",
      " → ",
      other(step.to),
      el("small", { class: "block" }, ROUTES[step.route] ?? step.route),
    );
  return steps.length > 0 && [el("h3", {}, "Its likeliest chain"), el("ol", { class: "chain" }, steps.map(item))];
}

function contactTable({ contacts, contactCount, positives }) {
  const positiveTag = () => el("span", { class: "tag positive" }, "positive");
  const rows = contacts.map((contact) => [
    day(contact.time),
    contact.isOutgoing ? "to" : "from",
    [holdingLink(contact.partner), positives.includes(contact.partner) && positiveTag()],
  ]);
  const cut = contactCount > rows.length && `The latest ${rows.length} of ${whole(contactCount)}.`;
  return [
    el("h3", {}, "Its movements, latest first"),
    rows.length > 0 ? table("Movements", ["Date", "Direction", "Holding"], rows) : el("p", {}, "None is on record."),
    cut && el("p", { class: "muted" }, cut),
  ];
}

function facts(attributes) {
  const pairs = attributes.map(({ name, value }) => [el("dt", {}, name), el("dd", {}, value)]);
  return pairs.length > 0 && [el("h3", {}, "From the holdings file"), el("dl", {}, pairs)];
}

function result(analysis) {
  const passages = analysis.answer.map(({ text, rows }) =>
    rows.length > 0 ? table(analysis.title, rows[0], rows.slice(1)) : text && el("p", {}, text),
  );
  const excel = () => download("api/analysis/table", `${analysis.question}.xlsx`, byId("analysis-download"));
  return [
    el("h3", { tabindex: -1, id: "analysis-title" }, analysis.title),
    el(
      "p",
      { class: "actions" },
      el("a", { class: "button", href: "analysis/report.html", target: "_blank" }, "Open its report"),
      button("Table for Excel", excel),
    ),
    el("div", { id: "analysis-download" }),
    bullets(analysis.warnings, "warning"),
    passages,
  ];
}

const showAnalysis = whenChanged((analysis, id) => {
  fill(byId("analysis"), analysis && analysis.node === id && result(analysis));
  if (dialog.open) {
    byId("analysis-title")?.focus();
  }
});

export async function openHolding(id) {
  shownId = id;
  byId("holding-title").textContent = id;
  fill(byId("holding-summary"));
  fill(byId("holding-details"));
  showAnalysis(state.analysis, id);
  byId("analyses").hidden = !state.data?.contactCount;
  for (const input of [byId("trace-from"), byId("trace-to")]) {
    input.type = state.data?.hasDates === false ? "text" : "date";
  }
  if (!dialog.open) {
    dialog.showModal();
  }
  byId("holding-title").focus();

  await loadHolding(id);
}

// What is shown stays until the answer comes, so that the focus can pass to its new place.
async function loadHolding(id) {
  const number = ++latestRequest;
  await attempt(byId("holding-problem"), async () => {
    const holding = await get("node", { id });
    if (number === latestRequest) {
      fill(byId("holding-summary"), summary(holding));
      fill(byId("holding-details"), chain(holding.chain), contactTable(holding), facts(holding.attributes));
    }
  });
}

const follow = whenChanged(() => dialog.open && loadHolding(shownId));

const suggestStart = whenChanged((start, hasDates) => {
  byId("trace-from").type = hasDates === false ? "text" : "date";
  byId("trace-from").value = (hasDates === false ? start : start?.split("T")[0]) ?? "";
});

document.addEventListener("click", ({ target }) => {
  const id = target.closest("[data-holding]")?.dataset.holding;
  if (id !== undefined) {
    openHolding(id);
  }
});
dialog.addEventListener("click", (event) => {
  const isOnBackdrop = event.target === dialog && event.clientX < dialog.getBoundingClientRect().left;
  if (isOnBackdrop) {
    dialog.close();
  }
});
byId("holding-enter").addEventListener("click", () => {
  dialog.close();
  beginEntry({ node: shownId });
});

const analyse = (order) => attempt(byId("analysis-problem"), () => post("analysis", { node: shownId, ...order }));
byId("assess").addEventListener("click", () => analyse({ question: "assess" }));
byId("trace-form").addEventListener("submit", (event) => {
  event.preventDefault();
  analyse({ question: "trace", from: byId("trace-from").value || null, to: byId("trace-to").value || null });
});
onState((fresh) => {
  follow(fresh.listId, fresh.logRevision, fresh.data?.isCurrent);
  suggestStart(fresh.data?.suggestedTraceStart, fresh.data?.hasDates);
  showForm();
  showJob(fresh.analysedNode === shownId ? fresh.jobs.analysis : {});
  showAnalysis(fresh.analysis, shownId);
});
