// Small helpers for the page. Text from a story or a link only ever goes into `textContent` or `value`.

/**
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @returns {Kind}
 */
export function element(selector, kind) {
  const found = document.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} text
 * @param {string} [className]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, text, className = "") {
  const made = document.createElement(tag);
  made.textContent = text;
  made.className = className;
  return made;
}

/**
 * Covers the game with a message, and with a bar if `share` is given.
 * @param {string} message
 * @param {number} [share] From 0 to 1.
 * @returns {void}
 */
export function showCurtain(message, share) {
  const bar = element("#curtain progress", HTMLProgressElement);
  bar.hidden = share === undefined;
  bar.value = share ?? 0;
  element("#curtain p", HTMLElement).textContent = message;
  element("#curtain", HTMLElement).hidden = false;
}

/**
 * @param {string} name
 * @param {BlobPart} content
 * @returns {void}
 */
export function download(name, content) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content]));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}
