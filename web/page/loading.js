// Fetches what `web/build` has written.

/**
 * @typedef {object} Site What `site.json` holds. Each list names the files of the folder of that name in `content`.
 * @property {string} name For the saves.
 * @property {number} code_bytes
 * @property {string[]} story Empty in the playground.
 * @property {string[]} lore
 * @property {string[]} translation
 * @property {string[]} examples
 */

/** @typedef {{ name: string, bytes: Uint8Array }} NamedBytes */

/**
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function get(path) {
  const response = await fetch(path).catch(() => null);
  if (!response?.ok) {
    throw `${path} could not be fetched (${response?.status ?? "no connection"}).`;
  }
  return response;
}

/** @returns {Promise<Site>} */
export async function fetchSite() {
  return (await get("site.json")).json();
}

/**
 * @param {string} folder
 * @param {string[]} names
 * @returns {Promise<NamedBytes[]>}
 */
export function fetchFiles(folder, names) {
  return Promise.all(
    names.map(async (name) => {
      const response = await get(["content", folder, ...name.split("/")].map(encodeURIComponent).join("/"));
      return { name, bytes: new Uint8Array(await response.arrayBuffer()) };
    }),
  );
}

/**
 * The code is gzipped on disk, so it is small whether or not the server compresses it.
 * @param {number} length
 * @param {(share: number) => void} report
 * @returns {Promise<WebAssembly.Module>}
 */
export async function fetchCode(length, report) {
  let loaded = 0;
  const counter = new TransformStream({
    transform(chunk, output) {
      loaded += chunk.length;
      report(loaded / length);
      output.enqueue(chunk);
    },
  });
  const { body } = await get("storyworld.bin");
  const code = body?.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compileStreaming(new Response(code, { headers: { "Content-Type": "application/wasm" } }));
}

/**
 * For the Rust side, whose class is `kind`.
 * @template {{ add(name: string, bytes: Uint8Array): void }} Files
 * @param {new () => Files} kind
 * @param {NamedBytes[]} list
 * @returns {Files}
 */
export function gathered(kind, list) {
  const files = new kind();
  for (const { name, bytes } of list) {
    files.add(name, bytes);
  }
  return files;
}
