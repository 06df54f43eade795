// Loads the code, and then runs the playground or the one game that this site was built for.

import { element, showCurtain } from "./dom.js";
import { Game, hasWebGl2 } from "./game.js";
import { fetchCode, fetchFiles, fetchSite } from "./loading.js";
import { Workshop } from "./workshop.js";

const NO_WEBGL2 =
  "This game needs WebGL2, which this browser lacks or has switched off. " +
  "Turn on hardware acceleration in its settings, or try a current Firefox, Chrome or Safari.";

/** @returns {Promise<void>} */
async function main() {
  showCurtain("Loading…", 0);
  const site = await fetchSite();
  const isPlayground = site.story.length === 0;
  const canPlay = hasWebGl2();
  if (!canPlay && !isPlayground) {
    return showCurtain(NO_WEBGL2);
  }
  const [code, lore, translation] = await Promise.all([
    fetchCode(site.code_bytes, (share) => showCurtain("Loading…", share)),
    fetchFiles("lore", site.lore),
    fetchFiles("translation", site.translation),
  ]);
  showCurtain("Starting…", 1);
  const workshop = new Workshop(code, lore);
  const game = canPlay ? await Game.start(code, workshop, { name: site.name, lore, translation, hasPanel: isPlayground }) : null;
  if (!game) {
    showCurtain(`${NO_WEBGL2}\n\nYou can still write a story, check it and share it.`);
  }
  if (isPlayground) {
    const { Playground } = await import("./playground.js");
    await new Playground(workshop, game).open(await fetchFiles("examples", site.examples));
  } else if (game) {
    await playAlone(game, workshop, await fetchFiles("story", site.story));
  }
}

/**
 * @param {Game} game
 * @param {Workshop} workshop
 * @param {import("./loading.js").NamedBytes[]} files
 * @returns {Promise<void>}
 */
async function playAlone(game, workshop, files) {
  game.onWorld = (world) => (document.title = world.title || document.title);
  element("#game", HTMLCanvasElement).focus();
  if (/\.(world|json)$/i.test(files[0].name)) {
    return game.playWorld(files[0].bytes);
  }
  const { story, settings, notes } = await workshop.read(files);
  if (!story || !settings) {
    throw notes.map((note) => `Line ${note.line}: ${note.message}; ${note.fix}`).join("\n");
  }
  game.playStory(story, null, settings);
}

main().catch((/** @type {unknown} */ why) => showCurtain(`The game cannot start.\n\n${why}`));
