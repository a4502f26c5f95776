// Servers and sites that are slower or stricter than ours.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { BUNDLE, at, click, dollars, download, eventually, fill, headlineIs, inProject, needs, open, pageTest, run, sees, serve, worked, write } from "./browser.js";
import { HOST_PAGE, NO_WORKERS, ON_HOSTS_MARKET, flatAtCoast, serveSite } from "./site.js";

const PRICE = "projects[0].price.values[0]";
const LOCKED = /Example Procurement Office .* locked/;
const hosted = async (t, policy) => (await serve(t, { "/": readFileSync(BUNDLE) }, { "content-security-policy": policy })).origin;
const lnocOf = (path) => dollars(run(path).projects[0].lnoc_nominal);
const isUnsaved = (view) => view.locator("header").getByText("Not saved").isVisible();

pageTest("a server's policy that blocks the page gets a message, whose directives then work", async (page, t) => {
  let directives;
  for (const policy of ["default-src 'self'", "script-src 'unsafe-inline'", "style-src 'self'"]) {
    await page.goto(await hosted(t, policy));
    await sees(page, /Content-Security-Policy/);
    [directives] = (await page.locator("body").innerText()).match(/script-src.*img-src data: blob:/);
  }
  assert.ok(readFileSync(inProject("docs/embedding.md"), "utf8").includes(directives));
  await page.goto(await hosted(t, `default-src 'self'; ${directives}`));
  await Promise.all([page.waitForEvent("worker"), open(page, worked("flat.toml"))]);
  assert.equal(await page.getByText(/Content-Security-Policy/).count(), 0);
}, { url: null, mayFail: true });

pageTest("with no workers, opening, saving and exporting still work", async (page, t) => {
  await page.goto(await hosted(t, NO_WORKERS));
  await open(page, worked("flat.toml"));
  await fill(page, PRICE, 110);
  assert.equal(lnocOf(await download(page, "Save")), "$60.33");
  assert.ok(readFileSync(await download(page, "Workbook")).includes("xl/workbook.xml"));
}, { url: null, mayFail: true });

pageTest("a host whose listener comes late still gets its inputs in", async (page, t) => {
  // The order of the first release's snippet, with a stylesheet that holds the script up until the page has started.
  const [frameTag] = HOST_PAGE.match(/<iframe.*<\/iframe>/s);
  const host = HOST_PAGE.replace(frameTag, "").replace("<script>", `${frameTag}<link rel="stylesheet" href="/slow.css"><script>`);
  let release;
  const { site } = await serveSite(t, { host, pages: { "/slow.css": new Promise((resolve) => (release = resolve)) } });
  await page.goto(site.origin, { waitUntil: "commit" });
  const frame = await eventually(() => page.frames()[1] ?? assert.fail("no frame"));
  await frame.locator(".headline").waitFor({ state: "attached" });
  release(" ");
  await sees(frame, LOCKED);

  // Once the host has answered, the frame says no more. Its own timer outlasts one that would say it again.
  const pause = () => frame.evaluate(() => new Promise((resolve) => setTimeout(resolve, 1500)));
  await pause();
  await page.evaluate(() => addEventListener("message", () => (globalThis.heardMore = true)));
  await pause();
  assert.equal(await page.evaluate(() => globalThis.heardMore), undefined);
}, { url: null, mayFail: true });

pageTest("settings with a NaN are refused, and hours in a Float64Array are taken", async (page, t) => {
  await page.goto((await serveSite(t)).site.origin);
  const frame = page.frames()[1];
  await sees(frame, LOCKED);
  await open(frame, flatAtCoast());
  await click(frame, "Close");
  const send = (slip) =>
    page.evaluate((slip) => {
      const hourly = { use: "repeat", values: new Float64Array(8760).fill(50).fill(NaN, 30, 31) };
      const track = { from: 2024, values: Float64Array.of(200), escalation: 0 };
      const zones = { Coast: { capacity_price: track, energy: { year: 2024, growth: { from: 2025, values: [0] }, hourly } } };
      if (slip === "number") track.escalation = NaN;
      if (slip === "list") track.values[0] = NaN;
      if (slip === "hour") hourly.values[7] = Infinity;
      if (slip === "map") zones.Coast.energy.growth = new Map();
      const inputs = { format: 1, zones };
      frames[0].postMessage({ type: "levelize:configure", name: undefined, lock: true, inputs }, "*");
    }, slip);
  for (const [slip, words] of [
    ["number", "inputs.zones.Coast.capacity_price.escalation: This is NaN"],
    ["list", "capacity_price.values[0]: This is NaN"],
    ["hour", "hourly.values[7]: This is Infinity"],
    ["map", "growth: This is of type Map"],
  ]) {
    await send(slip);
    await sees(frame.locator(".notice.error"), words);
    await headlineIs(frame, ON_HOSTS_MARKET);
  }
  await send("none");
  // Energy is now worth $50 in place of $40.
  await headlineIs(frame, "$21.67");
}, { url: null });

pageTest("a frame that cannot download keeps the work, and its warning, until the user has the case", async (page, t) => {
  await page.goto((await serveSite(t, { host: HOST_PAGE.replace(" allow-downloads", "") })).site.origin);
  const frame = page.frames()[1];
  await sees(frame, LOCKED);
  await open(frame, flatAtCoast());
  await click(frame, "Close");
  await fill(frame, PRICE, 110);
  await click(frame, "New bid");
  await click(frame, "Save it first");
  await sees(frame, "No file? Copy the case");
  assert.doesNotMatch(await frame.locator(".notice").innerText(), /Saved/);
  assert.ok(await isUnsaved(frame));
  await headlineIs(frame, "$41.67");

  await click(frame, "No file? Copy the case");
  assert.equal(lnocOf(write("copied.toml", await frame.locator("dialog textarea").inputValue())), "$41.67");
  await click(frame, "I have saved it");
  await headlineIs(frame, "—");
  await click(frame, "Undo");
  await headlineIs(frame, "$41.67");

  await click(frame, "Save");
  await click(frame, "I have the file");
  await eventually(async () => assert.equal(await isUnsaved(frame), false));
}, { url: null, mayFail: true });

test("in Firefox, a download that the host's frame-src blocks is not called saved", needs("FIREFOX"), async (t) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, timeout: 120_000 });
  t.after(() => firefox.close());
  const page = await firefox.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  await page.goto((await serveSite(t, { policy: (product) => `frame-src ${product}` })).site.origin);
  const inFrame = (work, ...args) => eventually(() => page.frames()[1].evaluate(work, ...args));
  const shows = (words) => eventually(async () => assert.match(await inFrame(() => document.body.innerText), words));
  await shows(LOCKED);
  await inFrame((selector) => {
    Object.assign(document.querySelector(selector), { value: "111" }).dispatchEvent(new Event("input", { bubbles: true }));
    [...document.querySelectorAll("button")].find((button) => button.textContent === "Save").click();
  }, at(PRICE));
  await shows(/Not saved[^]*No file\? Copy the case/);
});
