// Talks to the server, and tells the page whenever the case changes.

const BUSY_POLL_MS = 100;
const IDLE_POLL_MS = 2000;

export const STOPPED = {
  message:
    "Forewarn has stopped. Everything that was shown as saved is safe. Start Forewarn again, and use its new link.",
};

const listeners = [];
let timer;
let latestRequest = 0;

/** The case as the server last described it. */
export let state;

/** A failure that the user should read about. */
export class Problem extends Error {
  constructor(details) {
    super(details.message);
    this.details = details;
  }
}

export const onState = (listener) => listeners.push(listener);

/** Fetches, and throws a Problem unless the server agrees. */
export async function request(path, options = {}) {
  let response;
  try {
    response = await fetch(path, options);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Problem(STOPPED);
  }
  if (response.headers.has("Forewarn-Problem")) {
    throw new Problem(await response.json());
  }
  if (!response.ok) {
    throw new Problem(response.status === 403 ? STOPPED : { message: "That did not work. Reload the page." });
  }
  return response;
}

export const get = async (path, query = {}) => (await request(`api/${path}?${new URLSearchParams(query)}`)).json();

/** Makes a change, and returns once the page shows it. */
export async function post(path, body = {}) {
  const headers = { "Content-Type": "application/json", "Forewarn-Case": state.caseId };
  await request(`api/${path}`, { method: "POST", headers, body: JSON.stringify(body) });
  await refresh();
}

export async function refresh() {
  const number = ++latestRequest;
  clearTimeout(timer);
  const fresh = await get("state");
  if (state && fresh.caseId !== state.caseId) {
    // Nothing that was typed or shown for one case may stay on the page of another.
    location.replace(location.pathname);
  } else if (number === latestRequest) {
    state = fresh;
    const isBusy = Object.values(state.jobs).some((job) => job.isBusy);
    timer = setTimeout(refresh, isBusy ? BUSY_POLL_MS : IDLE_POLL_MS);
    listeners.forEach((listener) => listener(state));
  }
}
