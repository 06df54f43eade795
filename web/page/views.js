// What the playground shows of a story and its world.

import { create, element } from "./dom.js";

/** @typedef {import("./workshop.js").Note} Note */

/** With more places than this, their marks would hide the map. */
const MAX_MARKED_PLACES = 40;

const field = element("#story", HTMLTextAreaElement);
const marks = element("#marks", HTMLElement);
field.addEventListener("scroll", () => (marks.scrollTop = field.scrollTop));

/**
 * Marks each on its line, and lists them, mistakes first.
 * @param {Note[]} notes
 * @returns {void}
 */
export function showNotes(notes) {
  const lines = document.createDocumentFragment();
  const worst = new Map(sorted(notes).reverse().map((note) => [note.line, note.kind]));
  field.value.split("\n").forEach((text, index) => lines.append(create("div", text, worst.get(index + 1))));
  marks.replaceChildren(lines);
  marks.scrollTop = field.scrollTop;
  element("#notes", HTMLElement).replaceChildren(...sorted(notes).map(listed));
}

/**
 * @param {Note[]} notes
 * @returns {Note[]}
 */
function sorted(notes) {
  return ["mistake", "guess", "remark"].flatMap((kind) => notes.filter((note) => note.kind === kind));
}

/**
 * @param {Note} note
 * @returns {HTMLElement}
 */
function listed(note) {
  const where = note.line > 0 ? `Line ${note.line}: ` : "";
  const button = create("button", `${where}${note.message}; ${note.fix}`, note.kind);
  button.onclick = () => goToLine(Math.max(note.line, 1));
  const item = document.createElement("li");
  item.append(button);
  return item;
}

/**
 * @param {number} line Counted from 1.
 * @returns {void}
 */
function goToLine(line) {
  const end = field.value.split("\n", line).join("\n").length;
  field.focus();
  field.setSelectionRange(end, end);
  const marked = marks.children[line - 1];
  if (marked instanceof HTMLElement) {
    field.scrollTop = marked.offsetTop - field.clientHeight / 2;
  }
}

/**
 * @param {string} text
 * @param {"" | "busy" | "mistake"} [kind]
 * @returns {void}
 */
export function showStatus(text, kind = "") {
  const status = element("#status", HTMLElement);
  status.textContent = text;
  status.className = kind;
}

/**
 * It stays until the next. An empty one hides it.
 * @param {string} text
 * @returns {void}
 */
export function showMessage(text) {
  const message = element("#message", HTMLElement);
  message.textContent = text;
  message.hidden = text === "";
  if (text !== "") {
    document.body.dataset.view = "write";
  }
}

/**
 * @param {import("./game.js").World} world
 * @returns {void}
 */
export function showMap({ map, places }) {
  const canvas = element("#map canvas", HTMLCanvasElement);
  canvas.width = map.width;
  canvas.height = map.height;
  canvas.getContext("2d")?.putImageData(map, 0, 0);
  element("#map", HTMLElement).style.setProperty("--ratio", String(map.width / map.height));
  const dots = places.slice(0, MAX_MARKED_PLACES).map(({ name, x, y }, index) => {
    const dot = create("span", String(index + 1));
    dot.title = name;
    dot.style.left = `${(100 * x) / map.width}%`;
    dot.style.top = `${(100 * y) / map.height}%`;
    return dot;
  });
  // The earlier of two places in one building lies on top.
  element("#places", HTMLElement).replaceChildren(...dots.reverse());
}

/**
 * @param {Float32Array} at In tiles. It is 0, 0 until there is a world.
 * @returns {void}
 */
export function showHero([x, y]) {
  const hero = element("#hero", HTMLElement);
  const map = element("#map canvas", HTMLCanvasElement);
  hero.hidden = x === 0 && y === 0;
  hero.style.left = `${(100 * x) / map.width}%`;
  hero.style.top = `${(100 * y) / map.height}%`;
}
