// @ts-check
// Finds the page's elements by their type, and makes buttons that act once.
import { button } from "./dom.js";

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) {
    throw new TypeError(`The page has no ${type.name} #${id}.`);
  }
  return element;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/**
 * Wraps an action so that it ignores the second click of a double click, and any click while it is under way. The
 * second click may land on another button, which has taken the place of the first.
 * @param {() => unknown} act
 * @returns {(event: MouseEvent) => Promise<void>}
 */
export function once(act) {
  let isActing = false;
  return async (event) => {
    if (isActing || event.detail > 1) {
      return;
    }
    isActing = true;
    try {
      await act();
    } finally {
      isActing = false;
    }
  };
}

/**
 * @param {string} label
 * @param {() => unknown} act
 * @param {Record<string, unknown>} [attributes]
 * @returns {HTMLButtonElement}
 */
export const actionButton = (label, act, attributes = {}) => button(label, once(act), attributes);
