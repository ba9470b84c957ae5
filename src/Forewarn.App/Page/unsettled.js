// @ts-check
// Marks the figures on which independent runs do not agree yet.
import { el, fill } from "./dom.js";

/** @returns {HTMLElement} */
export const unsettledTag = () =>
  el("span", { class: "tag unsettled", title: "Independent runs disagree. Raise Effort, in Settings." }, "not settled");

/** @param {boolean} isUnsettled Whether to mark every place that shows a part of the visit list. */
export function markUnsettled(isUnsettled) {
  for (const place of document.querySelectorAll("[data-unsettled]")) {
    fill(place, isUnsettled && unsettledTag());
  }
}
