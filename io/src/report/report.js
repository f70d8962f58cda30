// Fills report.html from its data. Names only ever become text nodes.
"use strict";

/** @typedef {[name: string, offset: number, length: number, reversed: boolean]} Slot */
/** @typedef {[slot: number, start: number, end: number]} Place */
/** @typedef {[reference: Place, query: Place, reversed: boolean, detail: number | string]} Pair */
/** @typedef {[x: number, y: number]} Point */
/** @typedef {[from: number, to: number]} Span */
/** @typedef {Record<string, number> & {name: string}} Genome */
/** @typedef {Record<string, number> & {reference: Genome, query: Genome, related: boolean}} Figures */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @type {{figures: Figures, axes: Slot[][], blocks: Pair[], rearrangements: Pair[], unaligned: Place[][]}} */
const data = JSON.parse(byId("data").textContent || "");
const figures = data.figures;
const genomes = [figures.reference, figures.query];
const roles = ["Reference", "Query"];
const area = { left: 100, top: 28, side: 660 };
/** @type {Span[]} The letters in sight, across and up. */
let view = [];

/** @param {number} value */
function commas(value) {
  return value.toLocaleString("en-US");
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${commas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Never rounds up to 100.
 * @param {number} value
 */
function percent(value) {
  return `${(value < 100 ? Math.min(value, 99.99) : 100).toFixed(2)}%`;
}

/** @param {number} axis @param {Place} place */
function placeText(axis, [slot, start, end]) {
  return `${data.axes[axis][slot][0]}:${commas(start + 1)}-${commas(end)}`;
}

/**
 * Where its start and its end lie along the axis.
 * @param {number} axis @param {Place} place @returns {Span}
 */
function spanOf(axis, [slot, start, end]) {
  const [, offset, length, reversed] = data.axes[axis][slot];
  return reversed ? [offset + length - start, offset + length - end] : [offset + start, offset + end];
}

/**
 * Pixels from the origin.
 * @param {number} axis @param {number} offset
 */
function pixelOf(axis, offset) {
  return ((offset - view[axis][0]) / (view[axis][1] - view[axis][0])) * area.side;
}

/** @param {number} axis @param {number} pixel */
function offsetOf(axis, pixel) {
  return view[axis][0] + (pixel / area.side) * (view[axis][1] - view[axis][0]);
}

/**
 * The part of a block's line that is in sight, if any.
 * @param {Pair} block @returns {Point[]}
 */
function lineOf([reference, query, reversed]) {
  const ends = [spanOf(0, reference), spanOf(1, query)].map((span, axis) =>
    span.map((offset) => pixelOf(axis, offset)));
  if (reversed) ends[1].reverse();
  let [first, last] = [0, 1];
  for (const [from, to] of ends) {
    const crossings = [-from / (to - from), (area.side - from) / (to - from)];
    first = Math.max(first, Math.min(...crossings));
    last = Math.min(last, Math.max(...crossings));
  }
  const at = (/** @type {number} */ share) =>
    /** @type {Point} */ (ends.map(([from, to]) => from + share * (to - from)));
  return first <= last ? [at(first), at(last)] : [];
}

/** @param {string} name @param {Record<string, string | number>} attributes @param {string} [text] */
function addToAxes(name, attributes, text) {
  const element = document.createElementNS(byId("plot").namespaceURI, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.textContent = text || "";
  byId("axes").append(element);
}

/**
 * Centred at a pixel of an axis.
 * @param {number} axis @param {number} pixel @param {number} aside @param {string} text @param {number} room
 */
function addLabel(axis, pixel, aside, text, room) {
  const most = Math.floor(room / 7);
  const place = axis === 0 ? `translate(${area.left + pixel} ${aside})`
    : `translate(${aside} ${area.top + area.side - pixel}) rotate(-90)`;
  addToAxes("text", { transform: place, "text-anchor": "middle" },
    text.length > most ? `${text.slice(0, most - 1)}…` : text);
}

/**
 * Within one sequence, ticks are its own positions.
 * @param {number} axis
 */
function drawTicks(axis) {
  const [from, to] = view[axis];
  const only = data.axes[axis].find(([, offset, length]) => offset <= from && to <= offset + length);
  const sign = only && only[3] ? -1 : 1;
  const origin = only ? only[1] + (only[3] ? only[2] : 0) : 0;
  const [least, most] = [from, to].map((offset) => sign * (offset - origin)).sort((a, b) => a - b);
  const power = 10 ** Math.max(0, Math.floor(Math.log10((to - from) / 7)));
  const step = power * ([1, 2, 5].find((factor) => to - from <= 7 * power * factor) || 10);
  const unit = step >= 1e5 ? 1e6 : step >= 100 ? 1e3 : 1;
  for (let at = Math.ceil(least / step) * step; at <= most; at += step) {
    const pixel = pixelOf(axis, origin + sign * at);
    const text = at === 0 ? "0" : `${commas(at / unit)} ${unit > 1e3 ? "Mb" : unit > 1 ? "kb" : "bp"}`;
    const [x, y] = [area.left + (axis ? 0 : pixel), area.top + area.side - (axis ? pixel : 0)];
    addToAxes("path", { d: `M${x} ${y}${axis ? "h-5" : "v5"}`, stroke: "#222" });
    addToAxes("text", axis ? { x: x - 8, y: y + 4, "text-anchor": "end" }
      : { x, y: y + 19, "text-anchor": "middle" }, text);
  }
}

/**
 * Names the sequences in sight, and returns the lines between them.
 * @param {number} axis
 */
function drawSequences(axis) {
  let [borders, last] = ["", 0];
  for (const [name, offset, length, reversed] of data.axes[axis]) {
    const start = Math.max(pixelOf(axis, offset), 0);
    const room = Math.min(pixelOf(axis, offset + length), area.side) - start;
    if (room > 0 && start - last >= 4) {
      borders += axis ? `M0 ${area.side - start}h${area.side}` : `M${start} 0v${area.side}`;
      last = start;
    }
    if (room < 36) continue;
    addLabel(axis, start + room / 2, axis ? area.left + area.side + 16 : area.top - 7,
      (reversed ? "(-) " : "") + name, room);
  }
  addLabel(axis, area.side / 2, axis ? 12 : area.top + area.side + 42,
    `${roles[axis]}: ${genomes[axis].name}`, area.side);
  return borders;
}

/**
 * Shows these letters, as far as there are any.
 * @param {Span[]} wanted
 */
function show(wanted) {
  view = wanted.map(([one, other], axis) => {
    const all = Math.max(genomes[axis].letters, 1);
    const size = Math.min(Math.max(Math.abs(other - one), 20), all);
    const from = Math.min(Math.max((one + other - size) / 2, 0), all - size);
    return [from, from + size];
  });
  byId("axes").textContent = "";
  byId("borders").setAttribute("d", drawSequences(0) + drawSequences(1));
  drawTicks(0);
  drawTicks(1);
  const paths = { rising: "", falling: "" };
  for (const block of data.blocks) {
    const line = lineOf(block);
    if (line.length === 0) continue;
    const falls = block[2] !== data.axes[1][block[1][0]][3];
    paths[falls ? "falling" : "rising"] +=
      `M${line.map(([x, y]) => `${x.toFixed(1)} ${(area.side - y).toFixed(1)}`).join("L")}`;
  }
  for (const [id, path] of Object.entries(paths)) byId(id).setAttribute("d", path);
}

function showAll() {
  show(genomes.map((genome) => [0, genome.letters]));
}

/** @param {number} factor @param {Point} fixed */
function zoom(factor, fixed = [area.side / 2, area.side / 2]) {
  show(fixed.map((pixel, axis) =>
    [offsetOf(axis, pixel - pixel / factor), offsetOf(axis, pixel + (area.side - pixel) / factor)]));
}

/** @param {MouseEvent} event @returns {Point} */
function pointOf(event) {
  const box = byId("plot").getBoundingClientRect();
  const scale = 800 / box.width;
  return [(event.clientX - box.left) * scale - area.left,
    area.top + area.side - (event.clientY - box.top) * scale];
}

/** @param {Point} point @param {Point[]} line */
function distanceTo([x, y], [[x0, y0], [x1, y1]]) {
  const [across, up] = [x1 - x0, y1 - y0];
  const along = ((x - x0) * across + (y - y0) * up) / (across ** 2 + up ** 2 || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(x0 + share * across - x, y0 + share * up - y);
}

/** @param {Point} point */
function describe(point) {
  const lines = point.map((pixel, axis) => {
    const at = Math.floor(offsetOf(axis, pixel));
    const slot = data.axes[axis].find(([, offset, length]) => at < offset + length);
    if (!slot) return "";
    const [name, offset, length, reversed] = slot;
    return `${roles[axis]} ${name}:${commas(reversed ? offset + length - at : at - offset + 1)}`;
  });
  let [nearest, about] = [6, ""];
  for (const block of data.blocks) {
    const line = lineOf(block);
    if (line.length === 0 || distanceTo(point, line) >= nearest) continue;
    nearest = distanceTo(point, line);
    about = `\n\nBlock of ${percent(Number(block[3]))} identity${block[2] ? ", reversed" : ""}` +
      `\n${placeText(0, block[0])}\n${placeText(1, block[1])}`;
  }
  return lines.join("\n") + about;
}

/** @param {PointerEvent} event */
function hover(event) {
  const [tip, point] = [byId("tip"), pointOf(event)];
  tip.hidden = point.some((pixel) => pixel < 0 || pixel > area.side);
  if (tip.hidden) return;
  tip.textContent = describe(point);
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight)}px`;
}

/** @param {Point} one @param {Point} other */
function markSelection([x0, y0], [x1, y1]) {
  const box = { x: Math.min(x0, x1), y: area.side - Math.max(y0, y1),
    width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
  for (const [key, value] of Object.entries(box)) byId("selection").setAttribute(key, String(value));
}

function listen() {
  const plot = byId("plot");
  /** @type {Point | null} */
  let grip = null;
  plot.onpointerdown = (event) => {
    if (event.button !== 0) return;
    grip = pointOf(event);
    plot.setPointerCapture(event.pointerId);
  };
  plot.onpointermove = (event) => {
    const point = pointOf(event);
    if (grip && event.shiftKey) {
      show(grip.map((pixel, axis) =>
        [offsetOf(axis, pixel - point[axis]), offsetOf(axis, pixel - point[axis] + area.side)]));
      grip = point;
    }
    if (grip) markSelection(grip, point);
    hover(event);
  };
  plot.onpointerup = plot.onpointercancel = (event) => {
    const point = pointOf(event);
    if (event.type === "pointerup" && grip && grip.every((pixel, axis) => Math.abs(pixel - point[axis]) > 4)) {
      show(grip.map((pixel, axis) => [offsetOf(axis, pixel), offsetOf(axis, point[axis])]));
    }
    grip = null;
    markSelection(point, point);
    hover(event);
  };
  plot.onpointerleave = () => { byId("tip").hidden = true; };
  plot.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, pointOf(event));
  }, { passive: false });
  plot.ondblclick = byId("reset").onclick = showAll;
  byId("zoom-in").onclick = () => zoom(2);
  byId("zoom-out").onclick = () => zoom(0.5);
}

/** @param {string} id @param {string[]} headings @param {(string | Node)[][]} rows */
function fillTable(id, headings, rows) {
  const table = /** @type {HTMLTableElement} */ (byId(id));
  table.hidden = rows.length === 0;
  const head = table.createTHead().insertRow();
  for (const heading of headings) head.appendChild(document.createElement("th")).append(heading);
  for (const cells of rows) {
    const row = table.tBodies[0].insertRow();
    for (const cell of cells) row.insertCell().append(cell);
  }
}

/** @param {Pair} pair */
function showButton([reference, query]) {
  const button = document.createElement("button");
  button.textContent = "Show";
  button.onclick = () => {
    show([spanOf(0, reference), spanOf(1, query)].map(([from, to]) => [2 * from - to, 2 * to - from]));
    byId("plot").scrollIntoView({ block: "center" });
  };
  return button;
}

function verdict() {
  if (!figures.related) return "These genomes look unrelated: less than 5% of either aligns.";
  const query = figures.query;
  const which = (/** @type {number} */ count, /** @type {string} */ what) => count === 0 ? ""
    : ` ${query.sequences === 1 ? "The query is" : `${counted(count, "sequence")} of the query ${count === 1 ? "is" : "are"}`} ${what}.`;
  return `${counted(figures.blocks, "one-to-one block")}, with ${percent(figures.identity_percent)} identity: ` +
    `${counted(figures.snps, "SNP")}, ${counted(figures.insertions, "insertion")} and ` +
    `${counted(figures.deletions, "deletion")}. ${counted(figures.inversions, "inversion")}, ` +
    `${counted(figures.relocations, "relocation")} and ${counted(figures.translocations, "translocation")}.` +
    which(query.reversed_sequences, "given on the other strand") +
    which(query.sequences_across_origin, "across the reference's origin, as a circle that is cut elsewhere");
}

/** @param {string} id @param {number} listed @param {number} all */
function noteRows(id, listed, all) {
  byId(id).textContent = all === 0 ? "None." : listed === all ? "The longest first."
    : `The longest ${commas(listed)} of ${commas(all)}; summary.json has them all.`;
}

function fillPage() {
  document.title = byId("title").textContent = `${figures.query.name} against ${figures.reference.name}`;
  byId("verdict").textContent = verdict();
  fillTable("genomes", ["", "Name", "Sequences", "Letters", "Aligned", "Unaligned stretches"],
    genomes.map((genome, axis) => [roles[axis], genome.name, commas(genome.sequences),
      commas(genome.letters), percent(genome.aligned_percent), commas(genome.unaligned_stretches)]));
  byId("plot-note").textContent =
    (figures.query.sequences > 1 ? "The query's sequences are in the reference's order; (-) marks one that was turned round. " : "") +
    (data.blocks.length < figures.blocks ? `The longest ${counted(data.blocks.length, "block")} are drawn.` : "");
  fillTable("rearrangements", ["Kind", "Letters", "Reference", "Query", "Strand", ""],
    data.rearrangements.map((pair) => [String(pair[3]), commas(pair[1][2] - pair[1][1]),
      placeText(0, pair[0]), placeText(1, pair[1]), pair[2] ? "-" : "+", showButton(pair)]));
  noteRows("rearrangements-note", data.rearrangements.length,
    figures.inversions + figures.relocations + figures.translocations);
  const stretches = data.unaligned.flatMap((places, axis) =>
    places.map((place) => ({ axis, place, size: place[2] - place[1] })));
  fillTable("unaligned", ["Only in", "Letters", "Place"], stretches.sort((a, b) => b.size - a.size)
    .map(({ axis, place, size }) => [roles[axis], commas(size), placeText(axis, place)]));
  noteRows("unaligned-note", stretches.length,
    figures.reference.unaligned_stretches + figures.query.unaligned_stretches);
}

fillPage();
showAll();
listen();
