// Draws the median number of infected holdings by day, inside its 90% interval.
import { el, fill, svg, table } from "./dom.js";
import { amount, day, whole } from "./words.js";

const [WIDTH, HEIGHT] = [400, 210];
const [LEFT, RIGHT, TOP, BOTTOM] = [42, 392, 22, 184];
const TICKS = 4;

function tickStep(largest) {
  const rough = Math.max(1, largest / TICKS);
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
}

export function drawOutlook(place, outlook, today) {
  const days = outlook.map((row) => ({ ...row, median: row.median ?? row.expected }));
  if (days.length < 2) {
    fill(place, el("p", { class: "muted" }, "The period is too short to draw."));
    return;
  }

  const largest = Math.max(1, ...days.map((row) => Math.max(row.high, row.median)));
  const step = tickStep(largest);
  const ticks = Array.from({ length: Math.ceil(largest / step) + 1 }, (_, index) => index * step);
  const x = (index) => LEFT + ((RIGHT - LEFT) * index) / (days.length - 1);
  const y = (value) => BOTTOM - ((BOTTOM - TOP) * value) / ticks.at(-1);
  const points = (column) => days.map((row, index) => `${x(index)},${y(row[column])}`);
  const label = (text, left, top, anchor) => svg("text", { x: left, y: top, "text-anchor": anchor }, text);

  const last = days.at(-1);
  const now = days.findIndex((row) => row.date === today);
  const summary =
    `By ${day(last.date)}, about ${amount(last.median)} infected holdings, ` +
    `and probably from ${whole(last.low)} to ${whole(last.high)}.`;
  const chart = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, class: "chart", role: "img", "aria-label": summary },
    ticks.map((tick) => [
      svg("line", { class: "grid", x1: LEFT, x2: RIGHT, y1: y(tick), y2: y(tick) }),
      label(whole(tick), LEFT - 6, y(tick) + 4, "end"),
    ]),
    svg("polygon", { class: "band", points: [...points("high"), ...points("low").reverse()].join(" ") }),
    svg("polyline", { class: "line", points: points("median").join(" ") }),
    now >= 0 && svg("line", { class: "now", x1: x(now), x2: x(now), y1: TOP - 4, y2: BOTTOM }),
    now >= 0 && label(day(today), Math.min(Math.max(x(now), LEFT), RIGHT - 30), TOP - 8, "middle"),
    label(day(days[0].date), LEFT, BOTTOM + 18, "start"),
    label(day(last.date), RIGHT, BOTTOM + 18, "end"),
  );

  const rows = days.map((row) => [day(row.date), amount(row.median), whole(row.low), whole(row.high)]);
  fill(
    place,
    chart,
    el("p", { class: "muted" }, "Infected holdings, found or not. The band holds nine outcomes in ten."),
    el("details", {}, el("summary", {}, "As numbers"), table("Outlook", ["Date", "Median", "Low", "High"], rows)),
  );
}
