// @ts-check
// How an entry is written.
import { el } from "./dom.js";
import { day } from "./words.js";

/** @import { Entry } from "./types.js" */

/** @param {Entry} entry */
export function datesOf(entry) {
  const parts = [
    day(entry.date),
    entry.infectedSince && `infected since ${day(entry.infectedSince)}`,
    entry.isolated && `quarantined ${day(entry.isolated)}`,
    entry.sensitivity && `sensitivity ${entry.sensitivity}`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** @param {Entry} entry */
export const findingTag = (entry) => el("span", { class: `tag ${entry.result}` }, entry.result);

/** @param {Entry} entry */
export const sentenceOf = (entry) => `${entry.node}, ${entry.result} on ${datesOf(entry)}`;
