// @ts-check
// Draws what a waiting file would change: what is new, changed, gone and unknown.
import { el, table } from "./dom.js";
import { datesOf, findingTag } from "./entry-words.js";
import { count, day, whole } from "./words.js";

/** @import { Entry } from "./types.js" */

/**
 * @template T
 * @typedef {{count: number, first: T[]}} Some
 */

/**
 * @typedef {object} EntryDifference
 * @property {Some<Entry>} new
 * @property {Some<{before: Entry, after: Entry}>} changed
 * @property {Some<Entry>} gone
 * @property {Some<string>} unknown
 * @property {number} same
 * @property {number} overruled
 *
 * @typedef {object} DataDifference
 * @property {Some<string>} new
 * @property {Some<string>} changed
 * @property {Some<string>} gone
 * @property {Some<Entry>} unknown
 * @property {number} newContacts
 * @property {number} goneContacts
 * @property {number} contactCount
 * @property {string | null} firstContact
 * @property {string | null} lastContact
 *
 * @typedef {{node: string, from: string | null, to: string | null}} Period
 * @typedef {{new: Some<Period>, gone: Some<Period>}} StockDifference
 */

const IDS_SHOWN = 12;

/**
 * @param {string} kind
 * @param {string} title
 * @param {Some<unknown>} some
 * @param {unknown} content
 */
const group = (kind, title, some, content) =>
  some.count > 0 && el("div", { class: `group ${kind}` }, el("h3", {}, `${title}: ${whole(some.count)}`), content);

/**
 * @template T
 * @param {string} kind
 * @param {string} title
 * @param {Some<T>} some
 * @param {string[]} header
 * @param {(item: T) => unknown[]} cells
 */
function tableGroup(kind, title, some, header, cells) {
  const isCut = some.count > some.first.length;
  const cut = isCut && el("p", { class: "muted" }, `The first ${some.first.length} are shown.`);
  return group(kind, title, some, [table(title, header, some.first.map(cells)), cut]);
}

/**
 * @param {string} kind
 * @param {string} title
 * @param {Some<string>} some
 * @param {number} [most]
 */
function idGroup(kind, title, some, most = IDS_SHOWN) {
  const shown = some.first.slice(0, most);
  const rest = some.count > shown.length ? ` and ${whole(some.count - shown.length)} more` : "";
  return group(kind, title, some, el("p", {}, shown.join(", "), rest));
}

/** @param {Entry} entry */
const said = (entry) => [findingTag(entry), " ", datesOf(entry)];

/** @type {(kind: string, title: string, some: Some<Entry>) => unknown} */
const entryGroup = (kind, title, some) =>
  tableGroup(kind, title, some, ["Holding", "Entry"], (entry) => [entry.node, said(entry)]);

/** @param {EntryDifference} difference */
export function entryDifference(difference) {
  const { changed, gone, same, overruled } = difference;
  const isNothing = difference.new.count + changed.count + gone.count === 0;
  const yours = overruled > 0 ? ` You undid or corrected ${whole(overruled)} of them, and that stands.` : "";
  return [
    isNothing && el("p", {}, el("b", {}, "This file changes nothing in the record.")),
    entryGroup("new", "New", difference.new),
    tableGroup("changed", "Changed", changed, ["Holding", "In the record", "In this file"], ({ before, after }) => [
      before.node,
      said(before),
      said(after),
    ]),
    entryGroup("gone", "Gone: listed before, but not in this file", gone),
    idGroup("unknown", "Unknown ids, which are left out", difference.unknown, Infinity),
    same > 0 && el("p", { class: "muted" }, `Not new: ${count(same, "row")}.${yours}`),
  ];
}

/** @param {DataDifference} difference */
export function dataDifference(difference) {
  const { newContacts, goneContacts, contactCount, firstContact, lastContact } = difference;
  const period = lastContact ? `, from ${day(firstContact)} to ${day(lastContact)}` : "";
  const change = `${whole(newContacts)} new, ${whole(goneContacts)} gone`;
  const total = ` The case would have ${count(contactCount, "movement")}${period}.`;
  const hasMovements = contactCount + goneContacts > 0;
  const isSame = difference.new.count + difference.changed.count + difference.gone.count === 0;
  return [
    hasMovements && el("p", {}, el("b", {}, `Movements: ${change}.`), total),
    isSame && el("p", {}, "The holdings stay as they are."),
    idGroup("new", "New holdings", difference.new),
    idGroup("changed", "Holdings whose details change", difference.changed),
    idGroup("gone", "Holdings that are gone", difference.gone),
    entryGroup("unknown", "Entries that would be left out, as their holdings are unknown", difference.unknown),
  ];
}

/** @param {StockDifference} difference */
export function stockDifference(difference) {
  const header = ["Holding", "From", "To"];
  /** @param {Period} period */
  const cells = (period) => [period.node, day(period.from) || "open", day(period.to) || "open"];
  return [
    difference.new.count + difference.gone.count === 0 && el("p", {}, "The stock periods stay as they are."),
    tableGroup("new", "New periods", difference.new, header, cells),
    tableGroup("gone", "Periods that are gone", difference.gone, header, cells),
  ];
}
