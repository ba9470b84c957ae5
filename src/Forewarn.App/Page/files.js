// A place to drop files, with those that it holds.
import { Problem, STOPPED, get, post, refresh, state } from "./api.js";
import { button, byId, el, fill, table, whenChanged } from "./dom.js";
import { attempt, progressBox } from "./jobs.js";

const GIGABYTE = 2 ** 30;

// Unlike fetch, XMLHttpRequest reports how much has been sent.
function upload(role, file, place) {
  if (file.size > state.mostUploadBytes) {
    const limit = state.mostUploadBytes / GIGABYTE;
    throw new Problem({ message: `${file.name} is over the limit of ${limit} GB. Pack it as ZIP, or split it.` });
  }

  const transfer = new XMLHttpRequest();
  const progress = progressBox(`Copying ${file.name}`, () => transfer.abort());
  fill(place, progress.element);
  return new Promise((resolve, reject) => {
    const unreadable = `${file.name} could not be copied. Check that it is a file, and that Forewarn still runs.`;
    transfer.upload.onprogress = (event) => progress.update("", event.loaded / event.total);
    transfer.onabort = () => reject(new DOMException("Cancelled", "AbortError"));
    transfer.onerror = () => reject(new Problem({ message: unreadable }));
    transfer.onload = () => {
      if (transfer.getResponseHeader("Forewarn-Problem")) {
        reject(new Problem(transfer.response));
      } else if (transfer.status === 200) {
        resolve();
      } else {
        reject(new Problem(STOPPED));
      }
    };
    transfer.responseType = "json";
    transfer.open("POST", `api/files/${role}?${new URLSearchParams({ name: file.name })}`);
    transfer.send(file);
  }).finally(() => fill(place));
}

/** Fills the element `<role>-files`, and returns the function that updates its list. */
export function dropZone(role, { prompt, hint, takesMany = false, listsFiles = true }) {
  const list = el("ul", { class: "files" });
  const status = el("div");
  const input = el("input", { type: "file", id: `${role}-input`, class: "unseen", multiple: takesMany });
  const zone = el("label", { class: "drop" }, input, el("b", {}, prompt), el("small", {}, hint));

  async function take(files) {
    await attempt(status, async () => {
      if (files.length > 1 && !takesMany) {
        throw new Problem({ message: "Drop one file here, not several." });
      }
      // The order of the names is the order of time, when the rows have no dates.
      for (const file of files.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))) {
        await upload(role, file, status);
      }
    });
    input.value = "";
    await refresh();
  }

  input.addEventListener("change", () => take([...input.files]));
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    event.stopPropagation();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    take([...event.dataTransfer.files]);
  });
  fill(byId(`${role}-files`), listsFiles && list, zone, status);

  function item(file) {
    const remove = async () => {
      await attempt(status, () => post("files/remove", { stored: file.stored }));
      input.focus();
    };
    const attributes = { class: "link", "aria-label": `Remove ${file.name}` };
    return el("li", {}, el("span", {}, file.name), button("Remove", remove, attributes));
  }

  return whenChanged((files) => {
    const own = files.filter((file) => file.role === role);
    zone.classList.toggle("slim", own.length > 0 || !listsFiles);
    fill(list, own.map(item));
  });
}

/** The first rows of a file, or nothing when it holds no table. Its headings are offered in the forms. */
export async function preview(file) {
  const { header, roles, rows } = await get("preview", { stored: file.stored });
  const label = `First rows of ${file.name}`;
  const headings = header.map((name, column) => [name, roles[column] && el("span", { class: "tag" }, roles[column])]);
  const columns = el("datalist", { id: `${file.role}-columns` }, header.map((value) => el("option", { value })));
  return rows.length > 0 && [el("h3", {}, label), table(label, headings, rows), columns];
}
