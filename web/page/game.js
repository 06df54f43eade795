// The page's end of the game. `src/site/game.rs` is the other end.

import { element, showCurtain } from "./dom.js";
import { gathered } from "./loading.js";
import load, * as rust from "./storyworld.js";
import { offerTouchControls } from "./touch.js";

/** @typedef {import("./loading.js").NamedBytes} NamedBytes */
/** @typedef {import("./workshop.js").Settings} Settings */

/**
 * @typedef {object} World
 * @property {string} title
 * @property {string | null} text That of its story. A saved game has none.
 * @property {Settings} settings
 * @property {ImageData} map At one pixel a tile.
 * @property {{ name: string, x: number, y: number }[]} places
 */

/** @returns {boolean} */
export function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

/**
 * A browser keeps a page silent until the player does something, and the engine does not then try again.
 * @returns {void}
 */
function resumeSoundOnInput() {
  window.AudioContext = class extends AudioContext {
    /** @param {AudioContextOptions} [options] */
    constructor(options) {
      super(options);
      for (const input of ["pointerup", "keydown"]) {
        element("main", HTMLElement).addEventListener(input, () => this.resume(), { capture: true });
      }
    }
  };
}

/**
 * The game gets Tab, F1, F5 and the keys that would scroll. The browser keeps its shortcuts, which copy and paste among others.
 * @param {KeyboardEvent} event
 * @returns {void}
 */
function keepFromBrowser(event) {
  const isShortcut = (event.ctrlKey || event.metaKey) && event.code !== "KeyS";
  if (!isShortcut && event.code !== "F11" && event.code !== "F12") {
    event.preventDefault();
  }
}

export class Game {
  /** @type {(world: World) => void} */
  onWorld = () => {};
  /** @type {(reason: string) => void} */
  onFailure = () => {};

  /**
   * @param {WebAssembly.Module} code
   * @param {import("./workshop.js").Workshop} workshop
   * @param {{ name: string, lore: NamedBytes[], translation: NamedBytes[], hasPanel: boolean }} options
   * @returns {Promise<Game>}
   */
  static async start(code, workshop, { name, lore, translation, hasPanel }) {
    await load({ module_or_path: code });
    const game = new Game();
    const page = {
      make: (/** @type {string} */ job) => workshop.make(job),
      // Rust is in the middle of a frame when it calls these, and must not be called back until that is over.
      failed: (/** @type {string} */ reason) => queueMicrotask(() => game.onFailure(reason)),
      generated: (/** @type {string} */ json, /** @type {Uint8Array} */ pixels) => {
        const { width, height, ...summary } = JSON.parse(json);
        const map = new ImageData(new Uint8ClampedArray(pixels), width, height);
        queueMicrotask(() => game.onWorld({ ...summary, map }));
      },
    };
    const stop = (/** @type {string} */ why) => showCurtain(`The game has stopped: ${why}.\n\nReload the page to go on from your last save.`);
    addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && stop("it has met a bug or run out of memory"));
    element("#game", HTMLCanvasElement).addEventListener("webglcontextlost", () => stop("the browser has taken its graphics away"));
    element("#game", HTMLCanvasElement).addEventListener("keydown", keepFromBrowser);
    resumeSoundOnInput();
    rust.start(page, name, gathered(rust.Files, lore), gathered(rust.Files, translation), hasPanel);
    offerTouchControls(rust);
    element("#curtain", HTMLElement).hidden = true;
    element("#invitation", HTMLElement).hidden = false;
    return game;
  }

  /**
   * @param {string} story As the workshop has read it.
   * @param {string | null} text
   * @param {Settings} settings
   * @returns {void}
   */
  playStory(story, text, settings) {
    rust.play_story(story, text, JSON.stringify(settings));
  }

  /**
   * @param {Uint8Array} bytes
   * @returns {void}
   */
  playWorld(bytes) {
    rust.play_world(bytes);
  }

  /** @returns {string | undefined} */
  worldJson() {
    return rust.world_json();
  }

  /** @returns {Float32Array} */
  heroAt() {
    return rust.hero_at();
  }
}
