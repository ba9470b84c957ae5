// Builds elements. Text only ever becomes text nodes, so no id or file name can turn into markup.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat(Infinity).filter((child) => child || child === 0);

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? "" : value);
    }
  }
  element.append(...present(children));
  return element;
}

export const el = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick, attributes = {}) =>
  el("button", { type: "button", onclick, ...attributes }, label);

/** Replaces the content. The keyboard's focus passes to the new element that has the same data-key. */
export function fill(element, ...children) {
  const key = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...present(children));
  if (key) {
    [...element.querySelectorAll("[data-key]")].find((other) => other.dataset.key === key)?.focus();
  }
}

/** Wraps a function so that it runs only when its arguments differ from the last time. */
export function whenChanged(draw) {
  let last;
  return (...values) => {
    const text = JSON.stringify(values);
    if (text !== last) {
      last = text;
      draw(...values);
    }
  };
}

/** A table that scrolls sideways by itself when it is too wide. */
export function table(label, header, rows) {
  const head = el("tr", {}, header.map((name) => el("th", { scope: "col" }, name)));
  const body = rows.map((row) => el("tr", {}, row.map((cell) => el("td", {}, cell))));
  return el(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": label },
    el("table", {}, el("thead", {}, head), el("tbody", {}, body)),
  );
}

export const bullets = (lines, kind) =>
  lines.length > 0 && el("ul", { class: kind }, lines.map((line) => el("li", {}, line)));

/** A holding's id, which opens its details. */
export const holdingLink = (id) =>
  el("button", { type: "button", class: "link holding", "data-holding": id, "data-key": `holding ${id}` }, id);
