// Finding and making elements. Users' text goes in only as text; HTML comes only from the engine, which escapes it.

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export function find(selector, within) {
  return /** @type {HTMLElement} */ (within.querySelector(selector));
}

/** @param {string} id */
export function element(id) {
  return find(`#${id}`, document);
}

/** @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (element(id));
}

/**
 * @param {string} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * The outer circle of each state in a drawing. An accepting state has a second one.
 * @param {ParentNode} drawing
 */
export function circles(drawing) {
  const all = [...drawing.querySelectorAll("circle")];
  const centres = all.map((circle) => `${circle.getAttribute("cx")} ${circle.getAttribute("cy")}`);
  return all.filter((_, place) => centres[place] !== centres[place - 1]);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string[]} symbols */
export function spelled(symbols) {
  const gap = symbols.some((symbol) => [...symbol].length > 1) ? " " : "";
  return symbols.length === 0 ? "the empty word" : `“${symbols.join(gap)}”`;
}
