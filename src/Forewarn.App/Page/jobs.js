// Shows long work with its progress, and failures with their cause and remedy.
import { Problem, post } from "./api.js";
import { button, el, fill, whenChanged } from "./dom.js";

export function problemBox(problem, ...remedies) {
  const trace = problem.trace && el("details", {}, el("summary", {}, "Details"), el("pre", {}, problem.trace));
  const actions = remedies.some(Boolean) && el("div", { class: "actions" }, remedies);
  return el("div", { class: "problem", role: "alert" }, el("p", {}, problem.message), trace, actions);
}

/** Runs an action, and shows in the place given why it failed. Returns whether it worked. */
export async function attempt(place, action) {
  fill(place);
  try {
    await action();
    return true;
  } catch (error) {
    if (error instanceof Problem) {
      fill(place, problemBox(error.details));
      place.scrollIntoView({ block: "nearest" });
    } else if (error.name !== "AbortError") {
      throw error;
    }
    return false;
  }
}

/** A bar with a Cancel button. Without a fraction, it only shows that work goes on. */
export function progressBox(title, cancel) {
  const bar = el("progress", { "aria-label": title });
  const stageText = el("span", { class: "muted", "aria-hidden": "true" });
  const words = el("span", {}, el("b", { role: "status" }, title), " ", stageText);
  const element = el("div", { class: "busy" }, words, bar, button("Cancel", cancel));
  const update = (stage, fraction) => {
    stageText.textContent = stage ?? "";
    if (fraction > 0) {
      bar.value = fraction;
    } else {
      bar.removeAttribute("value");
    }
  };
  return { element, update };
}

function questionBox(name, question) {
  const choices = question.choices.map(({ label, value }) =>
    button(label, () => post(`jobs/${name}/answer`, { setting: question.setting, value })),
  );
  return el(
    "fieldset",
    { class: "question" },
    el("legend", {}, question.text),
    el("div", { class: "actions" }, choices),
  );
}

/**
 * Keeps a place on the page in step with one of the server's jobs, and returns the function that updates it.
 * `remedy` may give one more button for a problem.
 */
export function jobView(place, name, title, remedy = () => null) {
  const progress = progressBox(title, () => post(`jobs/${name}/cancel`));
  const retry = (label) => button(label, () => post(`jobs/${name}/retry`));

  const draw = whenChanged((isBusy, wasCancelled, problem) => {
    if (isBusy) {
      fill(place, progress.element);
    } else if (wasCancelled) {
      fill(place, el("div", { class: "busy" }, el("span", { role: "status" }, "Cancelled."), retry("Start again")));
    } else if (problem?.question) {
      const why = el("details", {}, el("summary", {}, "Why Forewarn asks"), el("p", {}, problem.message));
      fill(place, el("div", { class: "asking", role: "alert" }, questionBox(name, problem.question), why));
    } else {
      fill(place, problem && problemBox(problem, remedy(problem), retry("Try again")));
    }

    if (problem) {
      place.scrollIntoView({ block: "nearest" });
    }
  });

  return (job) => {
    draw(job.isBusy, job.wasCancelled, job.problem);
    progress.update(job.stage, job.fraction);
  };
}
