// @ts-check
// Shows one screen at a time. A screen is a link in the bar, and a child of main with the id that the link names.
import { part } from "./controls.js";

const links = [...document.querySelectorAll("nav a")];
const names = links.map((link) => String(link.getAttribute("href")).slice(1));

/** @type {((name: string) => void)[]} */
const listeners = [];

/** @param {(name: string) => void} listener Told whenever a screen is shown. */
export const onScreen = (listener) => listeners.push(listener);

/** Shows the screen that the address names, or else Data. */
export function showScreen() {
  const shown = names.find((name) => location.hash === `#${name}`) ?? "data";
  for (const [index, name] of names.entries()) {
    part(name).hidden = name !== shown;
    links[index].ariaCurrent = name === shown ? "page" : null;
  }
  listeners.forEach((listener) => listener(shown));
  return part(shown);
}

/**
 * Shows a screen at once, so that the caller can move the focus into it.
 * @param {string} name
 */
export function goTo(name) {
  history.pushState(null, "", `#${name}`);
  showScreen();
}

addEventListener("hashchange", () => {
  showScreen().querySelector("h1")?.focus();
  scrollTo(0, 0);
});
