// Uses the sites as a visitor would. `run` builds them and starts this.

const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { address, shoot, until, visit } = require("./visit.cjs");

const { SITES, STORYWORLD } = process.env;
const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true };

const worldJson = (page) => page.evaluate(async () => (await import("./storyworld.js")).world_json());
const heroAt = (page) => page.evaluate(async () => [...(await import("./storyworld.js")).hero_at()]);
const stored = (page, key) => page.evaluate((key) => localStorage.getItem(key), `storyworld:${key}`);
const hasWorld = (page) => page.locator("#status", { hasText: "The world has" }).waitFor({ state: "attached" });
const distance = ([x, y], [u, v]) => Math.hypot(x - u, y - v);

async function frames(page, count) {
  for (let frame = 0; frame < count; frame++) {
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

async function press(page, key, held = 1) {
  await page.keyboard.down(key);
  await frames(page, held);
  await page.keyboard.up(key);
  await frames(page, 2);
}

async function openPlayground(page, link = address("playground")) {
  await page.goto(link);
  await hasWorld(page);
  await frames(page, 15);
}

/** Does something, and waits for the world that comes of it. */
async function remake(page, change) {
  const old = await worldJson(page);
  await change();
  await until("the world changes", async () => (await worldJson(page)) !== old);
  await hasWorld(page);
}

async function download(page, ending) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.selectOption("#download", ending)]);
  const kept = path.join(SITES, "downloads", file.suggestedFilename());
  await file.saveAs(kept);
  return kept;
}

/** Turns the pages of whatever is said, and walks. */
async function walk(page, turnPage, step) {
  const start = await heroAt(page);
  await until("the hero walks", async () => {
    await turnPage();
    await step();
    return distance(await heroAt(page), start) > 2;
  });
}

test("the code is at most 10 MB", (t) => {
  const { size } = fs.statSync(path.join(SITES, "playground/storyworld.bin"));
  t.diagnostic(`${size} bytes`);
  assert.ok(size <= 10e6);
});

test("the hero walks, and a save survives a reload", () =>
  visit(async (page) => {
    await openPlayground(page);
    await shoot(page, "1-title");
    const start = await heroAt(page);
    // "New game" is the first entry of the title's menu.
    await page.click("#game", { position: { x: 390, y: 480 }, delay: 100 });
    await walk(page, async () => {}, () => press(page, "s", 6));
    await press(page, "F5");
    await until("the game is saved", () => stored(page, "playground.save"));
    const saved = await heroAt(page);
    await shoot(page, "2-walked");

    await page.reload();
    await hasWorld(page);
    await frames(page, 5);
    assert.ok(distance(await heroAt(page), start) < 0.5);
    await page.click("#game", { position: { x: 20, y: 20 } });
    await press(page, "Enter");
    await until("the hero is where they were", async () => distance(await heroAt(page), saved) < 0.5);
    await press(page, "F1", 10);
    await shoot(page, "3-continued-with-panel");
  }));

test("a mistake is marked, an edit and a slider change the world, and the text outlasts a reload", () =>
  visit(async (page) => {
    await openPlayground(page);
    const first = await worldJson(page);
    await page.click("#story");
    await page.keyboard.press("Control+End");
    await page.keyboard.type("7. Talk (knight, troll, cave)");
    await page.locator("#notes .mistake", { hasText: "Line 19" }).waitFor();
    assert.match(await page.textContent("#marks .mistake"), /knight, troll/);
    assert.ok((await worldJson(page)) === first);
    await shoot(page, "4-mistake");

    await remake(page, async () => {
      await page.keyboard.press("Shift+Home");
      await page.keyboard.type("7. Take (knight, pie, bakery)");
    });
    assert.ok(JSON.parse(await worldJson(page)).places.some((place) => place.name === "bakery"));
    await remake(page, () => page.locator("[name=size]").press("End"));
    const last = await worldJson(page);
    assert.equal(JSON.parse(last).preferences.size, 1);
    await frames(page, 15);
    await shoot(page, "5-edited");

    await page.reload();
    await hasWorld(page);
    assert.ok((await worldJson(page)) === last);
  }));

test("the designer's panel takes pasted text, keeps the world, and downloads the story", () =>
  visit(async (page) => {
    await openPlayground(page);
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate(() => navigator.clipboard.writeText("7. Take (knight, pie, bakery)\n"));
    const click = async (x, y) => {
      await page.mouse.click(x, y, { delay: 200 });
      await frames(page, 4);
    };
    const first = JSON.parse(await worldJson(page));
    await click(600, 20);
    await press(page, "F1", 4);
    await click(1140, 574);
    await click(700, 500);
    await press(page, "Control");
    await page.keyboard.press("Control+V");
    await until("the page has the panel's text", async () => (await page.inputValue("#story")).includes("bakery"));
    const { places } = JSON.parse(await worldJson(page));
    assert.deepEqual(places.map((place) => place.name), [...first.places.map((place) => place.name), "bakery"]);
    await frames(page, 10);
    await shoot(page, "5-panel-editor");
    const [file] = await Promise.all([page.waitForEvent("download"), click(510, 20)]);
    assert.equal(fs.readFileSync(await file.path(), "utf8"), await page.inputValue("#story"));
  }));

test("a seed gives the world that it gives natively, and frames go on while it is made", (t) =>
  visit(async (page) => {
    await openPlayground(page);
    for (const [name, layout] of [["lantern", "overworld"], ["fair", "rooms"], ["isle", "open"], ["cheese", "dungeon"]]) {
      const label = /^Title: (.*)/m.exec(fs.readFileSync(`assets/stories/${name}.story`, "utf8"))[1];
      await remake(page, () => page.selectOption("#stories", { label }));
      await page.selectOption("[name=layout]", layout);
      await page.fill("[name=seed]", "18446744073709551615");
      const native = path.join(SITES, "native.json");
      execFileSync(STORYWORLD, ["generate", name, "--layout", layout, "--seed", "18446744073709551615", "-o", native], { stdio: "ignore" });
      await until(`${name} is the same`, async () => (await worldJson(page)) === fs.readFileSync(native, "utf8"));
    }
    // The search for this story's map is the longest work of any that ships.
    const label = /^Title: (.*)/m.exec(fs.readFileSync("assets/stories/fair.story", "utf8"))[1];
    await page.selectOption("#stories", { label });
    const counted = await page.evaluate(async () => {
      const isMaking = () => document.querySelector("#status").textContent.startsWith("Making");
      let count = 0;
      while (isMaking() || count === 0) {
        await new Promise(requestAnimationFrame);
        count += isMaking() ? 1 : 0;
      }
      return count;
    });
    t.diagnostic(`${counted} frames were drawn while the world was made`);
    // A page that made it by itself would draw one.
    assert.ok(counted > 3);
  }));

test("worlds and exports can be downloaded, and are those of the command line", () =>
  visit(async (page) => {
    await openPlayground(page);
    const story = await download(page, "story");
    for (const ending of ["world", "json", "png", "tmx", "tmj", "ldtk"]) {
      const [ours, native] = ["ours", "native"].map((name) => fs.mkdtempSync(path.join(SITES, "downloads", name)));
      const file = await download(page, ending);
      if (file.endsWith(".zip")) {
        execFileSync("unzip", ["-q", file, "-d", ours]);
      } else {
        fs.copyFileSync(file, path.join(ours, path.basename(file)));
      }
      execFileSync(STORYWORLD, ["generate", story, "-o", path.join(native, `the-borrowed-crown.${ending}`)], { stdio: "ignore" });
      execFileSync("diff", ["-r", ours, native]);
    }
  }));

test("a link gives the same world, its text stays text, and a bad link gets a message", async () => {
  const markup = "<img src=x onerror=document.title=1><script>document.title=1</script>";
  const story = `Title: ${markup}\nName (cave, "<b>Deep</b>")\n1. Take (elf, bow, forest)\n2. Rest (elf, cave)\n`;
  let link, world;
  await visit(async (page) => {
    await openPlayground(page);
    await remake(page, () => page.fill("#story", story));
    await remake(page, () => page.fill("[name=seed]", "41"));
    await remake(page, () => page.locator("[name=combat]").press("Home"));
    await page.click("#share");
    await page.locator("#link").waitFor();
    link = await page.inputValue("#link");
    world = await worldJson(page);
  });
  await visit(async (page) => {
    await openPlayground(page, link);
    assert.ok((await worldJson(page)) === world);
    assert.equal(await page.inputValue("#story"), story);
    await page.fill("#story", `${story}3. Take (${markup}`);
    await page.locator("#notes .mistake").first().waitFor();
    assert.equal(await page.locator("body img, body script, body b").count(), 0);
    assert.equal(await page.title(), "Storyworld");

    const draft = await page.inputValue("#story");
    for (const [bad, message] of [[link.slice(0, -9), "damaged"], [link + "A".repeat(70_000), "larger"], [link.replace("#1.", "#9."), "newer"]]) {
      await page.goto(bad);
      await page.locator("#message", { hasText: message }).waitFor();
      assert.equal(await page.inputValue("#story"), draft);
    }
    await shoot(page, "6-bad-link");
  });
});

test("a bar shows the loading, and a missing WebGL2 is explained", () =>
  visit(async (page) => {
    await page.addInitScript(() => {
      const getContext = HTMLCanvasElement.prototype.getContext;
      HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
        return kind === "webgl2" ? null : getContext.call(this, kind, ...rest);
      };
    });
    const network = await page.context().newCDPSession(page);
    await network.send("Network.emulateNetworkConditions", { offline: false, latency: 0, downloadThroughput: 3e6, uploadThroughput: -1 });
    await page.goto(address("playground"));
    await page.waitForFunction(() => Math.abs(document.querySelector("progress").value - 0.5) < 0.3);
    await shoot(page, "7-loading");
    await page.locator("#status", { hasText: "no mistakes" }).waitFor();
    assert.match(await page.innerText("#curtain"), /needs WebGL2/);
    await shoot(page, "8-no-webgl");
    await page.goto(address("alone"));
    await page.locator("#curtain", { hasText: "needs WebGL2" }).waitFor();
  }));

test("on a phone the stick and the buttons play the game", () =>
  visit(async (page) => {
    await openPlayground(page);
    const screen = await page.context().newCDPSession(page);
    const touch = async (selector, down, held) => {
      const { x, y, width, height } = await page.locator(selector).boundingBox();
      await screen.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: x + width / 2, y: y + height * down }] });
      await frames(page, held);
      await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await frames(page, 2);
    };
    await touch("[data-action=Use]", 0.5, 1);
    await walk(page, async () => {}, () => touch("#stick", 0.95, 6));
    await shoot(page, "9-phone");
    for (const view of ["write", "world", "play"]) {
      await page.tap(`#tabs [data-view=${view}]`);
      await shoot(page, `9-phone-${view}`);
    }
    await page.setViewportSize({ width: 760, height: 360 });
    await frames(page, 10);
    await shoot(page, "9-phone-wide");
  }, PHONE));

test("a game alone has its own story and lore, and no playground", () =>
  visit(async (page) => {
    await page.goto(address("alone"));
    await until("there is a world", async () => (await page.title()) !== "Storyworld");
    const native = path.join(SITES, "native.json");
    execFileSync(STORYWORLD, ["generate", "cheese", "--lore", "examples/theme/assets", "-o", native], { stdio: "ignore" });
    assert.ok((await worldJson(page)) === fs.readFileSync(native, "utf8"));
    assert.ok(await page.isHidden("#desk"));
    await frames(page, 15);
    await shoot(page, "10-alone-title");
    await press(page, "Enter");
    await walk(page, () => press(page, "e"), () => press(page, "s", 6));
    await shoot(page, "11-alone");
  }));
