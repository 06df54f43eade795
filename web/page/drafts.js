// The writer's stories, in the browser's local storage. Each has a key of its own, so two tabs do not undo each other.

/**
 * @typedef {object} Draft
 * @property {string} story
 * @property {Partial<import("./workshop.js").Settings>} chosen The settings that overrule the story's own.
 * @property {string} [key] It has none until it is first stored.
 */

/** The number is the format's. */
const PREFIX = "storyworld:draft-1:";

/** @returns {Draft[]} The one that was changed last comes first. */
export function storedDrafts() {
  /** @type {(Draft & { changed: number })[]} */
  const drafts = [];
  for (const key of keys()) {
    try {
      const { story, chosen, changed } = JSON.parse(localStorage[key]);
      drafts.push({ story: String(story), chosen: { ...chosen }, changed, key });
    } catch {
      // A damaged one stays where it is.
    }
  }
  return drafts.sort((one, other) => other.changed - one.changed);
}

/**
 * A draft that has been emptied is removed.
 * @param {Draft} draft
 * @returns {boolean} Whether the browser has taken it.
 */
export function store(draft) {
  draft.key ??= `${PREFIX}${Date.now()}`;
  try {
    if (draft.story.trim() === "") {
      localStorage.removeItem(draft.key);
    } else {
      localStorage.setItem(draft.key, JSON.stringify({ story: draft.story, chosen: draft.chosen, changed: Date.now() }));
    }
    return true;
  } catch {
    return false;
  }
}

/** @returns {string[]} */
function keys() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}
