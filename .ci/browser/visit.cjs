// A static server for the sites, and a visitor who notes every error and every request to another address.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const { after, before } = require("node:test");
const { chromium } = require("playwright-core");

const { SITES, CHROMIUM } = process.env;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
/** In milliseconds. */
const PATIENCE = Number(process.env.PATIENCE ?? 120_000);
const DESKTOP = { viewport: { width: 1280, height: 720 } };

let server, browser;

before(async () => {
  server = http.createServer((request, response) => {
    const name = decodeURIComponent(new URL(request.url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    fs.readFile(path.join(SITES, path.normalize(name)), (error, bytes) => {
      response.writeHead(error ? 404 : 200, { "Content-Type": TYPES[path.extname(name)] ?? "application/octet-stream" });
      response.end(bytes);
    });
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--enable-unsafe-swiftshader", ...QUIET] });
});

after(async () => {
  await browser.close();
  server.close();
});

function address(site) {
  return `http://127.0.0.1:${server.address().port}/${site}/`;
}

/** Gives `use` a page in a new profile, and fails if that has logged an error or fetched from elsewhere. */
async function visit(use, options = DESKTOP) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  page.setDefaultTimeout(PATIENCE);
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  context.on("request", (request) => /^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()));
  try {
    await use(page);
  } catch (error) {
    await shoot(page, "failure");
    console.error(faults);
    throw error;
  } finally {
    await context.close();
  }
  assert.deepEqual(faults, []);
}

function shoot(page, name) {
  return page.screenshot({ path: path.join(SITES, `${name}.png`) });
}

/** Software rendering is slow and uneven, so a step is tried until it holds. */
async function until(what, holds) {
  const deadline = Date.now() + PATIENCE;
  while (!(await holds())) {
    assert.ok(Date.now() < deadline, `it never came true that ${what}`);
    await new Promise((done) => setTimeout(done, 200));
  }
}

module.exports = { address, shoot, until, visit };
