// The forms of settings. The server lists their fields, and uses the same labels in its messages.
import { post, state } from "./api.js";
import { button, byId, el, fill, whenChanged } from "./dom.js";
import { attempt } from "./jobs.js";

const controlId = (field) => `${field.group}-${field.name}`;

// How a file is read is set for that file, when it waits.
const isOffered = (field) => field.kind !== "elsewhere" && (field.group !== "reading" || field.name === "undirected");

const fieldsOf = (group) => state.fields.filter((field) => field.group === group && isOffered(field));

function row(field) {
  const id = controlId(field);
  if (field.kind === "switch") {
    const box = el("input", { id, type: "checkbox", checked: field.value === "true", "data-key": id });
    return el("label", { class: "field switch" }, box, " ", field.label);
  }

  const attributes = { id, "aria-describedby": `${id}-hint`, "data-key": id, spellcheck: "false" };
  const control = field.kind === "lines" ? el("textarea", { ...attributes, rows: 1 }) : el("input", attributes);
  control.value = field.value;
  if (field.columnsOf) {
    control.setAttribute("list", `${field.group === "import" ? "waiting" : field.columnsOf}-columns`);
  }
  const hint = el("small", { id: `${id}-hint` }, field.hint);
  return el("div", { class: "field" }, el("label", { for: id }, field.label), control, hint);
}

function typedValue(field) {
  const control = byId(controlId(field));
  if (field.kind === "switch") {
    return control.checked ? "true" : "";
  }
  return control.value;
}

/** Fills the form `<group>-form`, and returns the function that updates it. */
export function settingsForm(group) {
  const form = byId(`${group}-form`);
  const status = el("div");

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const values = Object.fromEntries(fieldsOf(group).map((field) => [field.name, typedValue(field)]));
    attempt(status, () => post(`settings/${group}`, values));
  });

  const draw = whenChanged((fields) => {
    const apply = el("button", { class: "primary", "data-key": "apply" }, "Apply");
    fill(form, el("div", { class: "fields" }, fields.map(row)), el("p", {}, apply), status);
  });
  return () => draw(fieldsOf(group));
}

function reveal(field) {
  const control = byId(controlId(field));
  const screen = control.closest("main > div");
  control.closest("details").open = true;
  if (screen?.hidden) {
    addEventListener("hashchange", () => control.focus(), { once: true });
    location.hash = screen.id;
  }
  control.focus();
}

/** Gives, for a problem, buttons that lead to the fields of these groups that it mentions. */
export const leadToField =
  (...groups) =>
  (problem) =>
    problem.settings
      .flatMap((name) => groups.flatMap(fieldsOf).filter((field) => field.name === name))
      .map((field) => {
        const switchOn = () => post(`settings/${field.group}`, { [field.name]: "true" });
        return field.kind === "switch" && !field.value
          ? button(field.label, switchOn)
          : button(`Change “${field.label}”`, () => reveal(field));
      });
