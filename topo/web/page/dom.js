// Building the page. Strings only ever become text nodes, so that a user's names and titles stay text.

const EVENTS = ["onclick", "onchange", "oninput", "onsubmit"];

export const byId = (id) => document.getElementById(id);

export const html = (tag, attributes, ...children) => build(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const mathml = (tag, attributes, ...children) =>
  build(document.createElementNS("http://www.w3.org/1998/Math/MathML", tag), attributes, children);

export const classes = (...names) => names.filter(Boolean).join(" ");

/** A labelled drop-down list of [value, words] pairs. */
export function choice(label, options, current, choose) {
  const items = options.map(([value, words]) => html("option", { value, selected: value === current }, words));
  const list = html("select", { "aria-label": label, onchange: (event) => choose(event.target.value) }, items);
  return html("label", {}, html("span", {}, label), list);
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (EVENTS.includes(name)) element[name] = value;
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  for (const node of nodes(children)) element.append(node);
  return element;
}

function nodes(children) {
  const present = children.flat(Infinity).filter(Boolean);
  return present.map((child) => (child instanceof Node ? child : document.createTextNode(child)));
}

export function replace(parent, ...children) {
  const fragment = document.createDocumentFragment();
  for (const node of nodes(children)) fragment.append(node);
  parent.replaceChildren(fragment);
}

/** Like `replace`, but keeps the elements that it can, and so the focus and whatever is being typed. */
export function patch(parent, ...children) {
  const wanted = nodes(children);
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
  wanted.forEach((node, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(node);
    else if (old.nodeName !== node.nodeName || old.dataset?.key !== node.dataset?.key) old.replaceWith(node);
    else if (node instanceof Element) patchElement(old, node);
    else if (old.data !== node.data) old.data = node.data;
  });
}

function patchElement(old, node) {
  const { value, checked } = node;
  for (const name of old.getAttributeNames()) {
    if (!node.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  const typing = old === document.activeElement && old.defaultValue === node.defaultValue;
  for (const { name, value } of node.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  for (const name of EVENTS) old[name] = node[name];
  patch(old, [...node.childNodes]);
  if (old instanceof HTMLSelectElement) old.value = value;
  if (old instanceof HTMLInputElement && !old.form?.dataset.keep) {
    old.checked = checked;
    if (!typing && old.value !== value) old.value = value;
  }
}
