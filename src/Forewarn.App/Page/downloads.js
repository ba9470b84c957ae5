// The files to hand over, and the command that repeats them.
import { request } from "./api.js";
import { byId, el, fill } from "./dom.js";
import { attempt, progressBox } from "./jobs.js";

const KEEP_BLOB_MS = 60_000;

let list;

/** Points the buttons at the list that is on the page. */
export function offerDownloads(shown) {
  list = shown;
  byId("downloads").hidden = !list;
  byId("risk-layer").hidden = !list?.hasPlaces;
  byId("zone-layer").hidden = !list?.hasZones;
  byId("command-text").textContent = list?.command ?? "";
}

/** Fetches a file that may take a while to write, and hands it to the browser. */
export function download(path, name, place) {
  return attempt(place, async () => {
    const stop = new AbortController();
    fill(place, progressBox(`Preparing ${name}`, () => stop.abort()).element);
    try {
      const response = await request(path, { method: "POST", signal: stop.signal });
      const href = URL.createObjectURL(await response.blob());
      el("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_BLOB_MS);
    } finally {
      fill(place);
    }
  });
}

byId("outbreak").addEventListener("click", ({ target }) => {
  const file = target.dataset.file;
  if (file) {
    const name = `${list.today.replaceAll(":", "")}-${file === "risk.xlsx" ? "visit-list.xlsx" : file}`;
    download(`api/downloads/${file}`, name, byId("download-job"));
  }
});

byId("show-command").addEventListener("click", () => {
  fill(byId("command-copied"));
  byId("command").showModal();
});

byId("copy-command").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(list.command);
    byId("command-copied").textContent = "Copied.";
  } catch {
    getSelection().selectAllChildren(byId("command-text"));
    byId("command-copied").textContent = "Press Ctrl+C to copy it.";
  }
});
