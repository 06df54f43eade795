// The page's end of the web worker, which does all that would freeze the page. `src/site/workshop.rs` is the other end.

/** @typedef {import("./loading.js").NamedBytes} NamedBytes */
/** @typedef {{ seed: string, layout: string, size: number, branchiness: number, combat: number, treasure: number }} Settings */
/** @typedef {{ kind: "mistake" | "guess" | "remark", line: number, message: string, fix: string }} Note */
/** @typedef {{ notes: Note[], story?: string, title?: string, text?: string | null, settings?: Settings }} Reading */
/** @typedef {{ story: string, settings: Settings }} Link */

/** A promise of its methods is rejected with a message for the user. */
export class Workshop {
  /** @type {{ code: WebAssembly.Module, lore: NamedBytes[] }} */
  #opening;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Promise<unknown>} */
  #lastRequest = Promise.resolve();

  /**
   * @param {WebAssembly.Module} code
   * @param {NamedBytes[]} lore
   */
  constructor(code, lore) {
    this.#opening = { code, lore };
    this.#started();
  }

  /**
   * @param {NamedBytes[]} files
   * @returns {Promise<Reading>}
   */
  async read(files) {
    return JSON.parse(await this.#queue("read", files));
  }

  /**
   * @param {string} job
   * @returns {Promise<string>}
   */
  make(job) {
    return this.#queue("make", job);
  }

  /**
   * @param {string} world
   * @param {string} stem
   * @param {string} ending
   * @returns {Promise<Uint8Array<ArrayBuffer>>}
   */
  export(world, stem, ending) {
    return this.#queue("export", world, stem, ending);
  }

  /**
   * @param {string} text
   * @returns {Promise<Link>}
   */
  async readLink(text) {
    return JSON.parse(await this.#queue("readLink", text));
  }

  /**
   * @param {Link} link
   * @returns {Promise<string>}
   */
  writeLink(link) {
    return this.#queue("writeLink", JSON.stringify(link));
  }

  /** @returns {Worker} */
  #started() {
    if (!this.#worker) {
      this.#worker = new Worker("worker.js", { type: "module" });
      this.#worker.postMessage(this.#opening);
    }
    return this.#worker;
  }

  /**
   * One request is out at a time, so a crash loses only that one.
   * @param {string} method
   * @param {unknown[]} given
   * @returns {Promise<any>}
   */
  #queue(method, ...given) {
    const request = this.#lastRequest.then(() => this.#ask(method, given));
    this.#lastRequest = request.catch(() => null);
    return request;
  }

  /**
   * @param {string} method
   * @param {unknown[]} given
   * @returns {Promise<unknown>}
   */
  #ask(method, given) {
    const worker = this.#started();
    return new Promise((resolve, reject) => {
      const crash = (/** @type {string} */ why) => {
        worker.terminate();
        this.#worker = null;
        reject(`The work has stopped, for lack of memory or through a bug (${why}).`);
      };
      worker.onerror = (event) => crash(event.message ?? "its script did not load");
      worker.onmessage = ({ data }) => {
        if (data.hasCrashed) {
          crash(data.refusal);
        } else if ("refusal" in data) {
          reject(data.refusal);
        } else {
          resolve(data.answer);
        }
      };
      worker.postMessage({ method, given });
    });
  }
}
