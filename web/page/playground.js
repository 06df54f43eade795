// The playground: the world follows the story's text and the sliders, and a link holds both.

import { create, download, element } from "./dom.js";
import { store, storedDrafts } from "./drafts.js";
import { showHero, showMap, showMessage, showNotes, showStatus } from "./views.js";

/** @typedef {import("./drafts.js").Draft} Draft */
/** @typedef {import("./workshop.js").Settings} Settings */

/** The text is read when nothing has been typed for so many milliseconds. */
const PAUSE = 400;
/** The milliseconds between two looks at where the hero is. */
const HERO_INTERVAL = 250;
const MAX_ROLLED_SEED = 100_000;
const ARCHIVES = ["tmx", "tmj", "ldtk"];

const field = element("#story", HTMLTextAreaElement);
const form = element("#settings", HTMLFormElement);
const picker = element("#stories", HTMLSelectElement);
const linkField = element("#link", HTMLInputElement);

/**
 * @param {string} story
 * @returns {string}
 */
function titleOf(story) {
  return /^Title:(.*)/im.exec(story)?.[1].trim() || story.trim().split("\n", 1)[0].slice(0, 60);
}

export class Playground {
  /** @type {import("./workshop.js").Workshop} */
  #workshop;
  /** @type {import("./game.js").Game | null} */
  #game;
  /** @type {string[]} */
  #examples = [];
  /** @type {Draft} */
  #draft = { story: "", chosen: {} };
  /** @type {import("./workshop.js").Reading & { source?: string }} */
  #reading = { notes: [] };
  /** @type {string | null | undefined} The text that the game was last given, or has said that it has. */
  #playedText;
  /** @type {Settings | undefined} Those that the draft gave itself when it last had no mistakes. */
  #ownSettings;
  /** @type {(() => void) | null} Called when the game has made the world that it was asked for, or has failed to. */
  #answered = null;
  /** @type {boolean} */
  #isBusy = false;
  /** @type {boolean} Whether the draft has changed since the work under way began. */
  #isStale = false;

  /**
   * @param {import("./workshop.js").Workshop} workshop
   * @param {import("./game.js").Game | null} game
   */
  constructor(workshop, game) {
    this.#workshop = workshop;
    this.#game = game;
    if (game) {
      game.onWorld = (world) => this.#takeWorld(world);
      game.onFailure = (reason) => this.#takeFailure(reason);
    }
  }

  /**
   * Shows the story of the page's link, or else the last draft, or else the first example.
   * @param {import("./loading.js").NamedBytes[]} examples
   * @returns {Promise<void>}
   */
  async open(examples) {
    this.#examples = examples.map(({ bytes }) => new TextDecoder().decode(bytes));
    this.#listen();
    element("#desk", HTMLElement).hidden = false;
    element("#tabs", HTMLElement).hidden = false;
    this.#turnTo((await this.#linked()) ?? storedDrafts()[0] ?? { story: this.#examples[0], chosen: {} });
  }

  /** @returns {void} */
  #listen() {
    // The game's panel listens to the whole document for these.
    for (const kind of ["cut", "copy", "paste", "keydown", "keyup"]) {
      element("#desk", HTMLElement).addEventListener(kind, (event) => event.stopPropagation());
    }
    let pause = 0;
    field.oninput = () => {
      this.#change({ story: field.value });
      clearTimeout(pause);
      pause = setTimeout(() => this.#follow(), PAUSE);
    };
    form.onsubmit = (event) => event.preventDefault();
    form.oninput = ({ target }) => {
      const { name, type, value } = /** @type {HTMLInputElement} */ (target);
      this.#choose({ [name]: type === "range" ? Number(value) : value.trim() });
    };
    element("#roll", HTMLElement).onclick = () => this.#choose({ seed: String(Math.floor(Math.random() * MAX_ROLLED_SEED)) });
    element("#share", HTMLElement).onclick = () => this.#share().catch((why) => showMessage(String(why)));
    const formats = element("#download", HTMLSelectElement);
    formats.onchange = () => {
      this.#download(formats.value).catch((why) => showMessage(String(why)));
      formats.value = "";
    };
    for (const tab of element("#tabs", HTMLElement).querySelectorAll("button")) {
      tab.onclick = () => (document.body.dataset.view = tab.dataset.view);
    }
    addEventListener("hashchange", async () => this.#turnTo((await this.#linked()) ?? this.#draft));
    setInterval(() => this.#game && showHero(this.#game.heroAt()), HERO_INTERVAL);
  }

  /**
   * The link is taken out of the address, so that a reload keeps what has been written since.
   * @returns {Promise<Draft | undefined>}
   */
  async #linked() {
    const text = location.hash.slice(1);
    history.replaceState(null, "", location.pathname + location.search);
    showMessage("");
    const link = text === "" ? undefined : await this.#workshop.readLink(text).catch((why) => showMessage(String(why)));
    return link ? this.#kept({ story: link.story, chosen: link.settings }) : undefined;
  }

  /**
   * Stores a draft that has come from outside, in the place of one with the same text if there is one.
   * @param {Draft} draft
   * @returns {Draft}
   */
  #kept(draft) {
    draft.key = storedDrafts().find((known) => known.story === draft.story)?.key;
    store(draft);
    return draft;
  }

  /**
   * @param {Draft} draft
   * @returns {void}
   */
  #turnTo(draft) {
    this.#draft = draft;
    this.#ownSettings = undefined;
    this.#reading = { notes: [] };
    field.value = draft.story;
    linkField.hidden = true;
    this.#listStories();
    this.#follow();
  }

  /** @returns {void} */
  #listStories() {
    const own = storedDrafts();
    const examples = this.#examples.map((story) => ({ story, chosen: {} }));
    const group = (/** @type {string} */ label, /** @type {Draft[]} */ drafts) => {
      const made = document.createElement("optgroup");
      made.label = label;
      made.append(...drafts.map((draft) => create("option", titleOf(draft.story))));
      return drafts.length > 0 ? [made] : [];
    };
    picker.replaceChildren(create("option", "Open a story…"), ...group("Yours", own), ...group("Examples", examples));
    picker.onchange = () => {
      showMessage("");
      this.#turnTo([...own, ...examples][picker.selectedIndex - 1] ?? this.#draft);
    };
  }

  /**
   * @param {Partial<Draft>} change
   * @returns {void}
   */
  #change(change) {
    Object.assign(this.#draft, change);
    linkField.hidden = true;
    const isMereExample = !this.#draft.key && this.#examples.includes(this.#draft.story);
    if (!isMereExample && !store(this.#draft)) {
      showMessage("This browser does not store your story. Download it before you leave.");
    }
    this.#listStories();
  }

  /**
   * @param {Partial<Settings>} settings
   * @returns {void}
   */
  #choose(settings) {
    this.#change({ chosen: { ...this.#draft.chosen, ...settings } });
    this.#follow();
  }

  /** @returns {Settings | undefined} None until the story has been read without a mistake. */
  #settings() {
    return this.#reading.settings && { ...this.#reading.settings, ...this.#draft.chosen };
  }

  /**
   * Work under way is left to finish, so that the world keeps changing during a long drag.
   * @returns {Promise<void>}
   */
  async #follow() {
    this.#isStale = true;
    if (this.#isBusy) {
      return;
    }
    this.#isBusy = true;
    while (this.#isStale) {
      this.#isStale = false;
      await this.#remake().catch((why) => showStatus(String(why), "mistake"));
    }
    this.#isBusy = false;
  }

  /** @returns {Promise<void>} */
  async #remake() {
    await this.#read();
    const { story, text } = this.#reading;
    const settings = this.#settings();
    if (!story || !settings) {
      return showStatus("The story has mistakes, so the world stays as it is.", "mistake");
    }
    for (const [name, value] of Object.entries(settings)) {
      form[name].value = value;
    }
    if (!this.#game) {
      return showStatus("The story has no mistakes.");
    }
    showStatus("Making the world…", "busy");
    this.#game.playStory(story, text ?? null, settings);
    this.#playedText = text;
    await new Promise((resolve) => (this.#answered = () => resolve(null)));
  }

  /** @returns {Promise<void>} */
  async #read() {
    const source = this.#draft.story;
    if (this.#reading.source !== source) {
      showStatus("Reading the story…", "busy");
      const reading = await this.#workshop.read([{ name: "my.story", bytes: new TextEncoder().encode(source) }]);
      this.#reading = { ...reading, source };
      this.#heedStory(reading.settings);
      showNotes(reading.notes);
    }
  }

  /**
   * A line such as `Seed: 7` that has just been changed overrules the control for it.
   * @param {Settings | undefined} own
   * @returns {void}
   */
  #heedStory(own) {
    const before = new Map(Object.entries(this.#ownSettings ?? {}));
    const changed = Object.entries(own ?? {}).filter(([name, value]) => before.has(name) && before.get(name) !== value);
    if (changed.length > 0) {
      const kept = Object.entries(this.#draft.chosen).filter(([name]) => !changed.some(([other]) => other === name));
      this.#change({ chosen: Object.fromEntries(kept) });
    }
    this.#ownSettings = own ?? this.#ownSettings;
  }

  /**
   * @param {import("./game.js").World} world
   * @returns {void}
   */
  #takeWorld(world) {
    showMap(world);
    const count = world.places.length;
    showStatus(`The world has ${count} ${count === 1 ? "place" : "places"}, and the story can be finished in it.`);
    if (!this.#answered && world.text !== null) {
      this.#takeChanges(world.text, world.settings);
    }
    this.#answered?.();
    this.#answered = null;
  }

  /**
   * The game's own panel and its ending can change the story and the settings too.
   * @param {string} text
   * @param {Settings} settings
   * @returns {void}
   */
  #takeChanges(text, settings) {
    if (text !== this.#playedText) {
      field.value = text;
      this.#change({ story: text });
      this.#read().then(() => showStatus("The story has been changed in the game's panel."));
    }
    for (const [name, value] of Object.entries(settings)) {
      if (String(value) !== form[name].value) {
        form[name].value = value;
        this.#change({ chosen: { ...this.#draft.chosen, [name]: value } });
      }
    }
    this.#playedText = text;
  }

  /**
   * @param {string} reason
   * @returns {void}
   */
  #takeFailure(reason) {
    showStatus(`There is no new world: ${reason}`, "mistake");
    this.#answered?.();
    this.#answered = null;
  }

  /** @returns {Promise<void>} */
  async #share() {
    const settings = this.#settings();
    if (!settings) {
      throw "Mend the story's mistakes first, so that the link gives a world.";
    }
    const text = await this.#workshop.writeLink({ story: this.#draft.story, settings });
    linkField.value = new URL(`#${text}`, location.href).href;
    linkField.hidden = false;
    linkField.select();
    const isCopied = await navigator.clipboard?.writeText(linkField.value).then(() => true, () => false);
    showStatus(isCopied ? "The link has been copied." : "Copy the link from its field.");
  }

  /**
   * @param {string} ending
   * @returns {Promise<void>}
   */
  async #download(ending) {
    const stem = this.#reading.title?.toLowerCase().match(/[\p{L}\p{N}]+/gu)?.join("-").slice(0, 60) || "my";
    if (ending === "story") {
      return download(`${stem}.story`, this.#draft.story);
    }
    const world = this.#game?.worldJson();
    if (!world) {
      throw "There is no world to download yet.";
    }
    const name = ARCHIVES.includes(ending) ? `${stem}.${ending}.zip` : `${stem}.${ending}`;
    showStatus(`Writing ${name}…`, "busy");
    download(name, await this.#workshop.export(world, stem, ending));
    showStatus(`${name} has been downloaded.`);
  }
}
