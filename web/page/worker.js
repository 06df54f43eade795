// The web worker. Its first message brings the code and the lore, and each later one is a request, which it answers in turn.

import { gathered } from "./loading.js";
import load, { Files, Workshop } from "./storyworld.js";

/**
 * @param {{ code: WebAssembly.Module, lore: import("./loading.js").NamedBytes[] }} message
 * @returns {Promise<Workshop>}
 */
async function open({ code, lore }) {
  await load({ module_or_path: code });
  return new Workshop(gathered(Files, lore));
}

/** @type {Record<string, (workshop: Workshop, ...given: any[]) => string | Uint8Array>} */
const METHODS = {
  read: (workshop, files) => workshop.read(gathered(Files, files)),
  make: (workshop, job) => workshop.make(job),
  export: (workshop, world, stem, ending) => workshop.export(world, stem, ending),
  readLink: (workshop, text) => workshop.read_link(text),
  writeLink: (workshop, link) => workshop.write_link(link),
};

/** @type {Promise<Workshop> | undefined} */
let opened;

onmessage = async (/** @type {MessageEvent} */ { data }) => {
  if (!opened) {
    opened = open(data);
    return;
  }
  try {
    postMessage({ answer: METHODS[data.method](await opened, ...data.given) });
  } catch (why) {
    // Rust's refusals are strings. Anything else has left its memory in no state to go on from.
    postMessage({ refusal: String(why), hasCrashed: typeof why !== "string" });
  }
};
