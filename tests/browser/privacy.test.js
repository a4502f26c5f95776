// Nothing leaves the page, nothing stays in the browser, and a case's text is only ever text.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { BUNDLE, download, click, levelize, open, pageTest, sees, serve, write } from "./browser.js";
import { tour } from "./tour.js";

/** Loads the hosted page, and records from then on. */
async function watch(page, t) {
  const { origin, requests } = await serve(t, { "/": readFileSync(BUNDLE) });
  await page.addInitScript(() => {
    globalThis.refused = [];
    addEventListener("securitypolicyviolation", (event) => globalThis.refused.push(event.blockedURI));
  });
  await page.goto(origin);
  const seen = [];
  page.context().on("request", (request) => !/^(blob|data):/.test(request.url()) && seen.push(request.url()));
  page.on("websocket", (socket) => seen.push(socket.url()));
  page.context().on("page", (other) => seen.push(other.url()));
  const found = async () => ({
    requests: [...seen, ...requests.slice(1)],
    cookies: await page.context().cookies(),
    ...(await page.evaluate(async () => {
      const files = [];
      for await (const name of (await navigator.storage.getDirectory()).keys()) files.push(name);
      const stores = [Object.keys(localStorage), Object.keys(sessionStorage), await indexedDB.databases(), await caches.keys(), files];
      const traces = [location.search, location.hash, history.state, window.name].filter(Boolean);
      return { refused: globalThis.refused, stored: [...stores.flat(), ...(await navigator.serviceWorker.getRegistrations()), ...traces] };
    })),
  });
  return { origin, found };
}

const NOTHING = { requests: [], cookies: [], refused: [], stored: [] };

pageTest("every view, import and export makes no request and stores nothing", async (page, t) => {
  const { found } = await watch(page, t);
  await tour(page, async () => {});
  assert.deepEqual(await found(), NOTHING);
}, { url: null });

pageTest("the policy refuses a fetch, and the watch above would notice one", async (page, t) => {
  const { origin, found } = await watch(page, t);
  assert.equal(await page.evaluate((url) => fetch(url).then(() => "fetched", () => "refused"), `${origin}/leak`), "refused");
  await page.evaluate(() => localStorage.setItem("bid", "1"));
  const { refused, stored } = await found();
  assert.deepEqual([refused, stored], [[`${origin}/leak`], ["bid"]]);
}, { url: null, mayFail: true });

/** Every calculator in one case, with markup after each name, note and title. */
function hostileCase(markup) {
  const examples = ["nj-2018", "lbl-1993", "capacity-market"].map((name) => JSON.parse(levelize("canonical", write("case.toml", levelize("example", name)))));
  const whole = Object.assign({}, ...examples, { portfolios: [{ name: "All", projects: ["Example Wind"] }] });
  Object.assign(whole.projects[0], { exclusive_group: "Lease" }).output.hourly.file = "wind";
  const texts = ["title", "note", "assumed", "name", "zone", "exclusive_group", "file", "index", "deflator", "scenario", "projects"];
  const mark = (value, key) => {
    if (typeof value === "string") return texts.includes(key) ? value + markup : value;
    if (Array.isArray(value)) return value.map((item) => mark(item, key));
    if (typeof value !== "object") return value;
    const suffix = ["zones", "indices", "blend", "rates"].includes(key) ? markup : "";
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name + suffix, mark(item, name)]));
  };
  return write("hostile.json", JSON.stringify(mark(whole)));
}

pageTest("markup in every text of a case runs nothing and loads nothing", async (page, t) => {
  const { origin, found } = await watch(page, t);
  const markup = `"'></text></svg><img class=x src=${origin}/x onerror=ran=1><script>ran=1</script>`;
  await open(page, hostileCase(markup));
  await sees(page, `Example Wind${markup}`);
  await tour(page, async (name) => assert.equal(await page.locator("img, #app script").count(), 0, name));
  assert.equal(await page.evaluate(() => globalThis.ran), undefined);
  assert.deepEqual(await found(), NOTHING);
  await click(page, "Contract curves");
  assert.doesNotMatch(readFileSync(await download(page, /^SVG of/), "utf8"), /<img|<script/);
}, { url: null });
