// Describing elements, and painting them. The files of this folder are joined into one module, so they share their
// top-level names. Text goes in only as text nodes, never as markup: vertex names come from users.

const BASE_FONT_SIZE = 16;

/** Children may be nested in arrays. A `false` or `undefined` one shows nothing, but keeps the others in their places. */
function describer(namespace) {
  return (tag, attributes = {}, ...children) => ({ namespace, tag, attributes, children });
}

const html = describer("http://www.w3.org/1999/xhtml");
const svg = describer("http://www.w3.org/2000/svg");

/** Makes the parent's children match the descriptions. Elements are reused, so they keep the focus and the pointer. */
function paint(parent, ...children) {
  const present = [...parent.childNodes].reverse();
  for (const child of children.flat(Infinity)) {
    const old = present.pop();
    const create = () => (child?.tag ? document.createElementNS(child.namespace, child.tag) : new Text());
    const node = old && old.localName === child?.tag ? old : create();
    if (!old) parent.append(node);
    else if (node !== old) old.replaceWith(node);
    const text = child?.tag || child === false ? "" : String(child ?? "");
    if (child?.tag) update(node, child);
    else if (node.data !== text) node.data = text;
  }
  for (const old of present) old.remove();
}

/** A function among the attributes handles the event of its name. */
function update(element, { attributes, children }) {
  const before = element.painted ?? {};
  for (const name in { ...before, ...attributes }) {
    const value = attributes[name];
    if (value === before[name]) continue;
    if (typeof (value ?? before[name]) === "function") element[`on${name}`] = value;
    else if (name === "value")
      element.value = value; // a slider that has been moved ignores the attribute
    else if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
  element.painted = attributes;
  if (!attributes.draw) paint(element, children);
}

/** An SVG that fills a panel. `draw` gives its shapes, once the panel is on the page and has a size. */
function figure(description, draw) {
  return svg("svg", { role: "group", "aria-label": description, draw });
}

/** A figure is measured once. One unit is a pixel at the base font size, so drawings grow with the text. */
function drawFigure(root) {
  const zoom = parseFloat(getComputedStyle(root).fontSize) / BASE_FONT_SIZE;
  root.canvas ??= { root, width: root.parentNode.clientWidth / zoom, height: root.parentNode.clientHeight / zoom };
  root.setAttribute("viewBox", `0 0 ${root.canvas.width} ${root.canvas.height}`);
  paint(root, root.ondraw(root.canvas));
}

function label(x, y, text, classes, attributes = {}) {
  return svg("text", { x, y, class: classes, ...attributes }, text);
}

function line(x1, y1, x2, y2, classes) {
  return svg("line", { x1, y1, x2, y2, class: classes });
}

function box(x, y, width, height, classes) {
  return svg("rect", { x, y, width: Math.max(width, 0), height: Math.max(height, 0), class: classes });
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}

/** A group as the address writes it. */
function groupFrom(text) {
  return new Set(text && text !== "none" ? text.split("-").map(Number) : []);
}

function groupText(members) {
  return [...members].sort((a, b) => a - b).join("-");
}

function shortened(name, length) {
  const letters = [...name];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : name;
}
