// @ts-check
// Sends a file to the server, where it waits to be accepted.
import { Problem, STOPPED, state } from "./api.js";
import { fill } from "./dom.js";
import { progressBox } from "./jobs.js";

const GIGABYTE = 2 ** 30;

/**
 * @param {string} role
 * @param {File} file
 * @param {HTMLElement} place Shows the progress.
 * @returns {Promise<unknown>}
 */
export function upload(role, file, place) {
  if (file.size > state.mostUploadBytes) {
    const limit = state.mostUploadBytes / GIGABYTE;
    throw new Problem({ message: `${file.name} is over the limit of ${limit} GB. Pack it as ZIP, or split it.` });
  }

  // Unlike fetch, XMLHttpRequest reports how much has been sent.
  const transfer = new XMLHttpRequest();
  const progress = progressBox(`Copying ${file.name}`, () => transfer.abort());
  fill(place, progress.element);
  return new Promise((resolve, reject) => {
    const unreadable = `${file.name} could not be copied. Check that it is a file, and that Forewarn still runs.`;
    transfer.upload.onprogress = (event) => progress.update("", event.loaded / event.total);
    transfer.onabort = () => reject(new DOMException("Cancelled", "AbortError"));
    transfer.onerror = () => reject(new Problem({ message: unreadable }));
    transfer.onload = () => {
      if (transfer.status === 200) {
        resolve(null);
      } else {
        reject(new Problem(transfer.getResponseHeader("Forewarn-Problem") ? transfer.response : STOPPED));
      }
    };
    transfer.responseType = "json";
    transfer.open("POST", `api/arrivals/${role}?${new URLSearchParams({ name: file.name })}`);
    transfer.setRequestHeader("Forewarn-Case", state.caseId);
    transfer.send(file);
  }).finally(() => fill(place));
}
