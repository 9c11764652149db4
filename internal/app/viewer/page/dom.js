// Small helpers for the document. Text only ever goes in as text, never as markup.

/**
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);

/** @param {string} id */
export const button = (id) => find(id, HTMLButtonElement);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {(Node | string)[]} children
 */
export function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return /** @type {HTMLElementTagNameMap[K]} */ (element);
}

/**
 * Leaves equal text alone, so that a selection stays and nothing is read out twice.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/**
 * @param {string} id
 * @param {Record<string, number | string>} attributes
 */
export function setShape(id, attributes) {
  for (const [name, value] of Object.entries(attributes)) find(id, SVGElement).setAttribute(name, String(value));
}

/** @param {HTMLElement} toggle */
export const isPressed = (toggle) => toggle.ariaPressed === "true";

/**
 * Makes a button a toggle, whose state is its aria-pressed attribute.
 * @param {HTMLElement} toggle
 * @param {() => void} changed
 */
export function makeToggle(toggle, changed) {
  toggle.addEventListener("click", () => {
    toggle.ariaPressed = String(!isPressed(toggle));
    changed();
  });
}

/** @param {number} x */
export const figure = (x) => x.toLocaleString("en", { maximumSignificantDigits: 5 });
