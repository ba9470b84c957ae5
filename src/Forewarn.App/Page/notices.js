// @ts-check
// Says, above every screen, what the list leaves out of the record, and offers the remedy.
import { onState, post } from "./api.js";
import { actionButton, part } from "./controls.js";
import { el, fill, whenChanged } from "./dom.js";
import { showEntriesOfKind } from "./record.js";

/** @import { Notice, State } from "./types.js" */

const REMEDIES = {
  log: () => actionButton("Dismiss", () => post("notice/dismiss")),
  late: () => actionButton("Move “Today” to the latest entry", () => post("settings/model", { today: "" })),
  unknown: () => [
    actionButton("Show these entries", () => showEntriesOfKind("unknown")),
    el("a", { class: "button", href: "#data" }, "Change the files"),
  ],
};

/** @param {Notice} notice */
const box = ({ kind, text }) =>
  el("div", { class: "problem" }, el("p", {}, text), el("div", { class: "actions" }, REMEDIES[kind]()));

const show = whenChanged((/** @type {Notice[]} */ notices) => fill(part("notices"), notices.map(box)));

onState((/** @type {State} */ fresh) => show(fresh.notices));
