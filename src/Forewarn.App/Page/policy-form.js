// @ts-check
// The form for the policies to compare. The server lists a policy's fields.
import { onState, post, state } from "./api.js";
import { part } from "./controls.js";
import { button, el } from "./dom.js";
import { attempt } from "./jobs.js";

/** @import { PolicyField, State } from "./types.js" */

const list = part("policy-list");
let made = 0;
let isFilled = false;

/** @param {Element} policy */
const cellsOf = (policy) =>
  Object.fromEntries([...policy.querySelectorAll("input")].map((input) => [input.name, input.value]));

// Messages name a policy by its place in the form.
function renumber() {
  for (const [index, legend] of [...list.querySelectorAll("legend")].entries()) {
    legend.textContent = `Policy ${index + 1}`;
  }
}

/**
 * @param {PolicyField} field
 * @param {string} value
 */
function fieldOf({ name, label, hint }, value) {
  const id = `policy-${made}-${name}`;
  const input = el("input", { id, name, value, "aria-describedby": `${id}-hint`, spellcheck: "false" });
  return el("div", { class: "field" }, el("label", { for: id }, label), input, el("small", { id: `${id}-hint` }, hint));
}

/**
 * @param {Record<string, string>} cells
 * @returns {HTMLElement}
 */
function add(cells) {
  made++;
  const fields = /** @type {State} */ (state).policyFields.map((field) => fieldOf(field, cells[field.name] ?? ""));
  const remove = button("Remove this policy", () => {
    policy.remove();
    renumber();
    part("policy-add").focus();
  });
  const policy = el("fieldset", { class: "policy" }, el("legend"), el("div", { class: "fields" }, fields), remove);
  list.append(policy);
  renumber();
  return policy;
}

part("policy-add").addEventListener("click", () => add({}).querySelector("input")?.focus());
part("policy-form").addEventListener("submit", (event) => {
  event.preventDefault();
  for (const policy of [...list.children]) {
    if (Object.values(cellsOf(policy)).every((cell) => !cell.trim())) {
      policy.remove();
    }
  }
  renumber();
  attempt(part("policy-problem"), () => post("policies", [...list.children].map(cellsOf)));
});

// Only once, so that nothing typed is ever overwritten.
onState((/** @type {State} */ fresh) => {
  if (!isFilled) {
    isFilled = true;
    fresh.policies.forEach(add);
  }
});
