// The ranked list, a page at a time.
import { get } from "./api.js";
import { byId, el, fill, holdingLink } from "./dom.js";
import { chance, count, day, whole } from "./words.js";

const filter = byId("filter");
let list;
let page;
let latestRequest = 0;

function movement({ rise }) {
  if (!rise) {
    return null;
  }
  const rose = rise > 0;
  const places = whole(Math.abs(rise));
  const label = `${rose ? "Up" : "Down"} ${count(Math.abs(rise), "place")} since the list before`;
  const attributes = { class: `move ${rose ? "up" : "down"}`, role: "img", "aria-label": label, title: label };
  return el("span", attributes, `${rose ? "▲" : "▼"}${places}`);
}

export function chanceBar(probability) {
  const bar = el("span", { class: "meter" });
  bar.style.setProperty("--share", probability);
  return [el("b", {}, chance(probability)), bar];
}

// A line would otherwise break at a date's hyphens.
const withWholeDates = (text) =>
  text.split(/(\d{4}-\d\d-\d\d)/).map((part, index) => (index % 2 ? el("span", { class: "whole" }, part) : part));

function row(visit) {
  const tested = visit.lastTest && `${visit.lastTest} ${day(visit.lastTestDate)}`;
  return el(
    "tr",
    {},
    el("td", { class: "rank" }, el("span", {}, whole(visit.rank)), movement(visit)),
    el(
      "th",
      { scope: "row" },
      holdingLink(visit.node),
      " ",
      el("small", {}, visit.description),
      visit.zone && el("span", { class: "tag zone" }, visit.zone),
      visit.status && el("span", { class: `tag ${visit.status}` }, visit.status),
      tested && el("span", { class: "tag negative" }, tested),
      el("span", { class: "reason" }, withWholeDates(visit.reason ?? "")),
    ),
    el("td", { class: "number" }, chanceBar(visit.riskNow)),
    el("td", { class: "number" }, chance(visit.riskAhead)),
  );
}

function draw(shown) {
  page = shown;
  const heading = (name, kind) => el("th", { scope: "col", class: kind }, name);
  const head = el(
    "tr",
    {},
    heading("Rank"),
    heading("Holding, and why"),
    heading("Infected now", "number"),
    heading(`By ${day(list.horizonEnd).replace(/\u00a0\d{4}/, "")}`, "number"),
  );
  fill(byId("visits"), el("table", {}, el("thead", {}, head), el("tbody", {}, page.rows.map(row))));

  const end = page.skip + page.rows.length;
  const range = `${whole(page.skip + 1)} to ${whole(end)} of ${whole(page.total)}`;
  byId("visits-count").textContent = page.total > 0 ? range : "No holding matches.";
  // A disabled button would drop the keyboard's focus.
  byId("previous").ariaDisabled = String(page.skip === 0);
  byId("next").ariaDisabled = String(end >= page.total);
}

async function load(skip) {
  const number = ++latestRequest;
  const loaded = await get("visits", { filter: filter.value.trim(), skip });
  if (number === latestRequest) {
    draw(loaded);
  }
}

export function showVisits(shown) {
  list = shown;
  latestRequest++;
  if (filter.value.trim()) {
    load(0);
  } else {
    draw(list.firstPage);
  }
}

filter.addEventListener("input", () => load(0));
for (const [id, direction] of Object.entries({ previous: -1, next: 1 })) {
  byId(id).addEventListener("click", () => {
    if (byId(id).ariaDisabled !== "true") {
      load(page.skip + direction * page.size);
    }
  });
}
