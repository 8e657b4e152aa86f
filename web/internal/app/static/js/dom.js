// Views describe elements with h, and patch makes the page match. Patching in
// place keeps focus and scrolling. A string is only ever text: nothing here parses HTML.

/** @typedef {Record<string, unknown>} Attributes */
/** @typedef {View | string | number | false | null | undefined} Child */
/** @typedef {Child | (Child | (Child | Child[])[])[]} Children */

export class View {
  /** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
  constructor(tag, attributes, children) {
    this.tag = tag;
    this.attributes = attributes;
    this.children = children;
  }
}

/**
 * Describes an element, as in h("td.number", { title }, text). The attributes may be left out.
 * @param {string} selector @param {Attributes | Children} [first] @param {...Children} rest
 */
export function h(selector, first, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const given = first?.constructor === Object;
  const attributes = /** @type {Attributes} */ (given ? { ...Object(first) } : {});
  attributes.class = [...classes, attributes.class].filter(Boolean).join(" ") || undefined;
  return new View(tag, attributes, flatten(given ? rest : [/** @type {Children} */ (first), ...rest]));
}

/** @param {Children[]} children @returns {Child[]} */
const flatten = (children) => children.flat(4);

/** @type {WeakMap<Node, View>} */
const shown = new WeakMap();

/** Makes the children of an element match some views. @param {Element} parent @param {Children} children */
export function patch(parent, children) {
  const wanted = flatten([children]);
  wanted.forEach((child, i) => {
    const old = parent.childNodes[i];
    const node = child instanceof View ? patchElement(parent, old, child) : patchText(old, child);
    if (!old) parent.append(node);
    else if (node !== old) old.replaceWith(node);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

/** An absent child is empty text, so that its siblings keep their places. @param {Node | undefined} old @param {Child} child */
function patchText(old, child) {
  const text = child === false ? "" : String(child ?? "");
  if (!(old instanceof Text)) return new Text(text);
  if (old.data !== text) old.data = text;
  return old;
}

/** @param {Element} parent @param {Node | undefined} old @param {View} view */
function patchElement(parent, old, view) {
  const before = old && shown.get(old);
  const same = before?.tag === view.tag && before.attributes.key === view.attributes.key;
  const namespace = view.tag === "svg" ? "http://www.w3.org/2000/svg" : parent.namespaceURI;
  const element = /** @type {HTMLElement} */ (same ? old : document.createElementNS(namespace, view.tag));
  const was = same ? before.attributes : {};
  patch(element, view.children);
  for (const name of Object.keys({ ...was, ...view.attributes })) assign(element, name, view.attributes[name], was[name]);
  shown.set(element, view);
  return element;
}

/** @param {HTMLElement} element @param {string} name @param {unknown} value @param {unknown} was */
function assign(element, name, value, was) {
  if (name === "value" && element instanceof HTMLInputElement) {
    const typing = element === document.activeElement && (value === was || Number(element.value) === value);
    if (!typing && element.value !== String(value ?? "")) element.value = String(value ?? "");
  } else if (name.startsWith("on") || name === "checked" || name === "value") {
    Object.assign(element, { [name]: value ?? null });
  } else if (value === was || name === "key") {
    return;
  } else if (name === "style") {
    element.style.cssText = String(value ?? ""); // the page's policy forbids the attribute
  } else if (value == null || (value === false && !name.startsWith("aria-"))) {
    element.removeAttribute(name);
  } else {
    element.setAttribute(name, String(value));
  }
}

/** Makes an element that is not patched again. @param {View} view */
export const build = (view) => patchElement(document.body, undefined, view);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
