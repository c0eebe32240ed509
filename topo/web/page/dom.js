// Building the page. `html`, `svg` and `mathml` describe elements, and `patch` makes the document match.
// Strings only ever become text nodes, so that a user's names and titles stay text.

const described = new WeakMap();

const describer =
  (namespace) =>
  (tag, attributes, ...children) => ({ namespace, tag, attributes, children });

export const html = describer("http://www.w3.org/1999/xhtml");
export const svg = describer("http://www.w3.org/2000/svg");
export const mathml = describer("http://www.w3.org/1998/Math/MathML");

export const byId = (id) => document.getElementById(id);

export const classes = (...names) => names.filter(Boolean).join(" ");

/** A labelled drop-down list of [value, words] pairs. */
export function choice(label, options, current, choose) {
  const items = options.map(([value, words]) => html("option", { value }, words));
  const onchange = (event) => choose(event.target.value);
  const list = html("select", { "aria-label": label, value: current, onchange }, items);
  return html("label", {}, html("span", {}, label), list);
}

/**
 * Give an element these children; lists are flattened, and what is false or empty is left out. An element of the same
 * tag and `data-key` is kept and brought up to date, which is quick, and keeps the focus and whatever is being typed.
 */
export function patch(parent, ...children) {
  let node = parent.firstChild;
  for (const child of children.flat(Infinity).filter(Boolean)) {
    if (!node || !fits(node, child)) {
      const made = child.tag ? document.createElementNS(child.namespace, child.tag) : document.createTextNode("");
      if (node) node.replaceWith(made);
      else parent.append(made);
      node = made;
    }
    if (child.tag) patchElement(node, child);
    else if (node.data !== child) node.data = child;
    node = node.nextSibling;
  }
  while (node) {
    const next = node.nextSibling;
    node.remove();
    node = next;
  }
}

function fits(node, child) {
  if (!child.tag) return node.nodeType === Node.TEXT_NODE;
  return node.localName === child.tag && described.get(node)["data-key"] === child.attributes["data-key"];
}

function patchElement(element, { tag, attributes, children }) {
  const before = described.get(element) ?? {};
  described.set(element, attributes);
  for (const name in before) if (!(name in attributes)) setAttribute(element, name, null);
  for (const name in attributes) if (attributes[name] !== before[name]) setAttribute(element, name, attributes[name]);
  patch(element, children);
  if (tag !== "input" && tag !== "select") return;
  if ("checked" in attributes) element.checked = attributes.checked;
  const typing = tag === "input" && element === document.activeElement && attributes.value === before.value;
  if ("value" in attributes && !typing) element.value = attributes.value;
}

function setAttribute(element, name, value) {
  if (name.startsWith("on")) element[name] = value;
  else if (value === false || value === null || value === undefined) element.removeAttribute(name);
  else element.setAttribute(name, value === true ? "" : value);
}
