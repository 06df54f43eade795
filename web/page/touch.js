// A stick and buttons for a screen with no keys.

import { element } from "./dom.js";

/** @typedef {{ press(action: string, isDown: boolean): void, steer(x: number, y: number): void }} Controls */

/** The stick is fully over at this share of its pad's width, and at rest within the second share of that. */
const REACH = 0.35;
const DEAD_ZONE = 0.2;

/**
 * They show on a phone or after a touch, and hide when a key is pressed.
 * @param {Controls} controls
 * @returns {void}
 */
export function offerTouchControls(controls) {
  const touch = element("#touch", HTMLElement);
  const canvas = element("#game", HTMLCanvasElement);
  touch.hidden = !matchMedia("(pointer: coarse)").matches;
  canvas.addEventListener("pointerdown", (event) => event.pointerType === "touch" && (touch.hidden = false));
  canvas.addEventListener("keydown", () => (touch.hidden = true));
  touch.addEventListener("contextmenu", (event) => event.preventDefault());
  // The game slows down while its canvas lacks the focus.
  touch.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    canvas.focus();
  });
  touch.querySelectorAll("button").forEach((button) => wireButton(button, controls));
  wireStick(controls);
}

/**
 * @param {HTMLButtonElement} button
 * @param {Controls} controls
 * @returns {void}
 */
function wireButton(button, controls) {
  const set = (/** @type {boolean} */ isDown) => {
    button.classList.toggle("held", isDown);
    controls.press(button.dataset.action ?? "", isDown);
  };
  button.onpointerdown = (event) => {
    button.setPointerCapture(event.pointerId);
    set(true);
  };
  button.addEventListener("lostpointercapture", () => set(false));
}

/**
 * @param {Controls} controls
 * @returns {void}
 */
function wireStick(controls) {
  const pad = element("#stick", HTMLElement);
  const knob = element("#stick div", HTMLElement);
  const lean = (/** @type {number} */ x, /** @type {number} */ y) => {
    knob.style.translate = `${x * REACH * pad.clientWidth}px ${y * REACH * pad.clientWidth}px`;
    controls.steer(x, y);
  };
  const follow = (/** @type {PointerEvent} */ event) => {
    const { left, top, width } = pad.getBoundingClientRect();
    const x = ((event.clientX - left) / width - 0.5) / REACH;
    const y = ((event.clientY - top) / width - 0.5) / REACH;
    const length = Math.hypot(x, y);
    const scale = length < DEAD_ZONE ? 0 : 1 / Math.max(length, 1);
    lean(x * scale, y * scale);
  };
  pad.onpointerdown = (event) => {
    pad.setPointerCapture(event.pointerId);
    follow(event);
  };
  pad.onpointermove = (event) => pad.hasPointerCapture(event.pointerId) && follow(event);
  pad.addEventListener("lostpointercapture", () => lean(0, 0));
}
