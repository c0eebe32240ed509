// A step's words and equations, which come as a tree of text and [tag, attributes, children].

import { html, mathml } from "../dom.js";

export function markup(nodes, make = html) {
  return nodes.map((node) => {
    if (typeof node === "string") return node;
    const [tag, attributes, children] = node;
    const maker = tag === "math" ? mathml : make;
    return maker(tag, attributes, markup(children, maker));
  });
}
