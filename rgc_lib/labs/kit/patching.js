// Brings the SVG on show up to date, touching only the shapes that have changed.

// Setting an attribute costs a restyle, even if its value stays the same.
function set(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, value);
}

const sources = new WeakMap(); // for a shape on show, the text that it was made from

// Make `shown` equal to `wanted` in place. That is faster than replacing it, and keeps the focus.
function patch(shown, wanted) {
  if (shown.isEqualNode(wanted)) return;
  sources.delete(shown);
  if (shown.nodeName !== wanted.nodeName) return shown.replaceWith(wanted);
  if (shown.nodeType === Node.TEXT_NODE) return void (shown.data = wanted.data);
  for (const name of shown.getAttributeNames()) {
    if (name !== "tabindex" && !wanted.hasAttribute(name)) shown.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) set(shown, name, wanted.getAttribute(name));
  if (wanted.hasAttribute("data-shapes")) return; // `fill` sees to them
  const have = [...shown.childNodes];
  const want = [...wanted.childNodes];
  want.forEach((node, at) => (at < have.length ? patch(have[at], node) : shown.append(node)));
  have.slice(want.length).forEach((node) => node.remove());
}

function parsed(source) {
  const template = document.createElement("template");
  template.innerHTML = source;
  return template.content.firstChild;
}

// Most shapes outlive a click. They are neither parsed again nor touched, so their text stays set.
function fill(group, shapes) {
  const unclaimed = new Map([...group.children].map((shape) => [sources.get(shape), shape]));
  const kept = shapes.map((source) => {
    const shape = unclaimed.get(source);
    unclaimed.delete(source);
    return shape;
  });
  const keeping = new Set(kept);
  const fresh = [...parsed(`<svg>${shapes.filter((_, at) => !kept[at]).join("")}</svg>`).children];
  let next = group.firstChild;
  const isSpare = () => next && !keeping.has(next);
  const dropSpares = () => {
    while (isSpare()) {
      const spare = next;
      next = spare.nextSibling;
      spare.remove();
    }
  };
  shapes.forEach((source, at) => {
    let shape = kept[at] ?? fresh.shift();
    if (kept[at]) dropSpares();
    else if (isSpare() && next.nodeName === shape.nodeName) {
      patch(next, shape);
      shape = next;
    }
    sources.set(shape, source);
    if (shape === next) next = next.nextSibling;
    else group.insertBefore(shape, next);
  });
  dropSpares();
}

// A group with no group in it, and one of its shapes. No text or attribute has a bare < or >.
const GROUP = /<g\b([^>]*)>((?:<(?!\/?g\b)[^<]*)*)<\/g>/g;
const SHAPE = /<[^>]*\/>|<(\w+).*?<\/\1>/gs;

function show(sheet, svg) {
  const lists = [];
  const outline = svg.replace(GROUP, (_, attributes, shapes) => {
    lists.push(shapes.match(SHAPE) ?? []);
    return `<g${attributes} data-shapes=""></g>`;
  });
  if (sheet.firstChild) patch(sheet.firstChild, parsed(outline));
  else sheet.append(parsed(outline));
  sheet.querySelectorAll("[data-shapes]").forEach((group, at) => fill(group, lists[at]));
}

// The picture that edits.py describes.
function edited(base, edits) {
  const pieces = base.split("><");
  return edits.flatMap((edit) => (Array.isArray(edit) ? pieces.slice(...edit) : edit)).join("><");
}
