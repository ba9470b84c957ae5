// @ts-check
// A place to drop files, with those that it holds.
import { Problem, get, onState, post, refresh } from "./api.js";
import { actionButton, part } from "./controls.js";
import { el, fill, table, whenChanged } from "./dom.js";
import { attempt } from "./jobs.js";
import { upload } from "./upload.js";

/** @import { CaseFile, State } from "./types.js" */

/**
 * @param {CaseFile} file
 * @param {HTMLElement} problemPlace
 * @param {() => unknown} [remove]
 */
export function fileItem(file, problemPlace, remove) {
  /** @type {(label: string, act: () => unknown) => HTMLElement} */
  const action = (label, act) => actionButton(label, act, { class: "link", "aria-label": `${label} ${file.name}` });
  const reopen = () => attempt(problemPlace, () => post("files/reopen", { stored: file.stored }));
  const actions = [file.role !== "boundaries" && action("Reopen", reopen), remove && action("Remove", remove)];
  return el("li", {}, el("span", {}, file.name), el("div", { class: "actions" }, actions));
}

/**
 * Fills the element `<role>-files`. A slim one lists no files.
 * @param {string} role
 * @param {{prompt: string, hint: string, takesMany?: boolean, isSlim?: boolean}} looks
 */
export function dropZone(role, { prompt, hint, takesMany = false, isSlim = false }) {
  const list = el("ul", { class: "files" });
  const status = el("div");
  /** @type {HTMLInputElement} */
  const input = el("input", { type: "file", id: `${role}-input`, class: "unseen", multiple: takesMany });
  /** @type {HTMLElement} */
  const zone = el("label", { class: "drop" }, input, el("b", {}, prompt), el("small", {}, hint));

  /** @param {FileList | null | undefined} chosen */
  async function take(chosen) {
    // The order of the names is the order of time, when the rows have no dates.
    const files = [...(chosen ?? [])].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    await attempt(status, async () => {
      if (files.length > 1 && !takesMany) {
        throw new Problem({ message: "Drop one file here, not several." });
      }
      for (const file of files) {
        await upload(role, file, status);
      }
    });
    input.value = "";
    await refresh();
  }

  /** @param {CaseFile} file */
  async function remove(file) {
    if (confirm(`Remove ${file.name} from the case? To use it again, you will have to drop it in anew.`)) {
      await attempt(status, () => post("files/remove", { stored: file.stored }));
      input.focus();
    }
  }

  const show = whenChanged((/** @type {CaseFile[]} */ own) => {
    zone.classList.toggle("slim", own.length > 0 || isSlim);
    fill(list, own.map((file) => fileItem(file, status, () => remove(file))));
  });

  input.addEventListener("change", () => take(input.files));
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    event.stopPropagation();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    take(event.dataTransfer?.files);
  });
  fill(part(`${role}-files`), list, zone, status);
  onState((/** @type {State} */ fresh) => show(isSlim ? [] : fresh.files.filter((file) => file.role === role)));
}

/**
 * The first rows of a file, or nothing when it holds no table.
 * @param {CaseFile} file
 * @param {string} listId The id under which its headings are offered to the forms.
 */
export async function preview(file, listId) {
  /** @type {{header: string[], roles: (string | null)[], rows: string[][]}} */
  const { header, roles, rows } = await get("preview", { stored: file.stored });
  const label = `First rows of ${file.name}`;
  const headings = header.map((name, column) => [name, roles[column] && el("span", { class: "tag" }, roles[column])]);
  const columns = el("datalist", { id: listId }, header.map((value) => el("option", { value })));
  return rows.length > 0 && [el("h3", {}, label), table(label, headings, rows), columns];
}
