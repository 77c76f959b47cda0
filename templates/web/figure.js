// Pointing at the figures: joints, pieces and arrows as buttons, and a dragged cut.
const SVG = "http://www.w3.org/2000/svg";
const tagged = (svg, tag) => [...svg.querySelectorAll("[data-tag]")].filter((node) => node.dataset.tag === tag);

function drawn(svg, name, attributes) {
  const node = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  return svg.appendChild(node);
}

// A wide, invisible copy of a shape, which can be clicked or reached with Tab.
export function makeButton(svg, tag, label, action) {
  const shapes = tagged(svg, tag).flatMap((node) => (node.tagName === "g" ? [node.firstElementChild] : [node]));
  const pin = shapes.find((shape) => shape.tagName === "circle");
  const lines = shapes.filter((shape) => shape.tagName === "polyline");
  if (!pin && !lines.length) return;
  const button = drawn(svg, "g", { class: "target", role: "button", tabindex: 0, "aria-label": label, "data-for": tag });
  if (pin) drawn(button, "circle", { cx: pin.getAttribute("cx"), cy: pin.getAttribute("cy"), r: 3.2 });
  for (const line of lines) {
    // As a filled outline rather than a thick line, so that a level arrow has a box to click in.
    const points = [...line.points];
    const [first, last] = [points[0], points.at(-1)];
    const length = Math.hypot(last.x - first.x, last.y - first.y) || 1;
    const [dx, dy] = [(2 * (first.y - last.y)) / length, (2 * (last.x - first.x)) / length];
    const side = (list, way) => list.map(({ x, y }) => `${x + way * dx},${y + way * dy}`);
    drawn(button, "polygon", { points: [...side(points, 1), ...side([...points].reverse(), -1)].join(" ") });
  }
  button.addEventListener("click", () => svg.dataset.dragged || action());
  button.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    action();
  });
  svg.setAttribute("role", "group");
}

export function light(svg, tags) {
  for (const node of tags.flatMap((tag) => tagged(svg, tag))) node.classList.add("culprit");
}

// Each solved bar gets a letter as well as a colour.
export function colourBars(svg, solved) {
  svg.querySelectorAll(".badge").forEach((badge) => badge.remove());
  for (const bar of svg.querySelectorAll('polyline[data-tag^="bar:"]')) {
    const sense = solved[bar.dataset.tag.slice(4)];
    bar.setAttribute("class", sense ? `solved ${sense}` : "");
    if (!sense) continue;
    const [a, b] = bar.points;
    const badge = drawn(svg, "text", { class: `badge ${sense}`, x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 + 1 });
    badge.textContent = { tension: "T", compression: "C", zero: "0", found: "✓" }[sense];
  }
}

export function onDrag(svg, finished) {
  let points = null;
  let trail = null;
  const place = (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    return [x, y];
  };
  const stop = () => {
    trail?.remove();
    points = trail = null;
    setTimeout(() => delete svg.dataset.dragged);
  };
  svg.addEventListener("pointerdown", (event) => (points = [place(event)]));
  svg.addEventListener("pointermove", (event) => {
    if (!points) return;
    if (!event.buttons) return stop();
    const [[x, y], [lastX, lastY]] = [place(event), points.at(-1)];
    if (Math.hypot(x - lastX, y - lastY) < (trail ? 1 : 3)) return;
    points.push([x, y]);
    if (!trail) svg.setPointerCapture(event.pointerId);
    svg.dataset.dragged = "yes";
    trail ??= drawn(svg, "polyline", { class: "trail" });
    trail.setAttribute("points", points.join(" "));
  });
  svg.addEventListener("pointerup", (event) => {
    if (trail) finished([...points, place(event)]);
    stop();
  });
  svg.addEventListener("pointercancel", stop);
}
