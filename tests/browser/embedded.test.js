// The example host page on one loopback origin, and the product in its frame from another.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { BUNDLE, at, button, click, dollars, download, eventually, fill, headlineIs, open, pageTest, run, sees } from "./browser.js";
import { ON_HOSTS_MARKET, flatAtCoast, serveSite } from "./site.js";

async function embed(page, t) {
  const { product, site } = await serveSite(t, { pages: { "/other": "<p>Another frame</p>" } });
  await page.addInitScript(() => {
    if (window === top) addEventListener("message", ({ data }) => (globalThis.heard ??= []).push(data));
  });
  await page.goto(site.origin);
  const frame = page.frames()[1];
  await sees(frame, `Example Procurement Office (${site.origin}) has set the market inputs and locked them`);
  return { frame, product };
}

const send = (from, message) => from.evaluate((message) => top.frames[0].postMessage(message, "*"), message);

pageTest("the host sets and locks the market, and learns nothing of the bid", async (page, t) => {
  const { frame, product } = await embed(page, t);
  const size = await page.locator("iframe").boundingBox();
  assert.deepEqual(await frame.locator(".views button").allTextContents(), ["Bid", "Portfolios"]);
  assert.equal(await frame.locator("h1").evaluate((it) => getComputedStyle(it).color), "rgb(11, 93, 70)");
  assert.ok(await frame.locator(at("evaluation.discount_rate")).isDisabled());

  await open(frame, flatAtCoast());
  await sees(frame.getByRole("dialog"), /Discount rate: was 7% a year, is now 6% a year/);
  await click(frame, "Close");
  await headlineIs(frame, ON_HOSTS_MARKET);
  await fill(frame, "projects[0].price.values[0]", 110);
  await headlineIs(frame, "$41.67");
  assert.equal(dollars(run(await download(frame, "Save")).projects[0].lnoc_nominal), "$41.67");
  assert.ok(readFileSync(await download(frame, "Workbook")).includes("xl/workbook.xml"));
  assert.match(readFileSync(await download(frame, /^CSV of/), "utf8"), /262800/);
  assert.ok(readFileSync(await download(frame, "Save for offline use")).equals(readFileSync(BUNDLE)));

  assert.deepEqual(new Set(await page.evaluate(() => globalThis.heard.map((it) => JSON.stringify(it)))), new Set(['{"type":"levelize:ready"}']));
  assert.equal(await page.evaluate(() => document.querySelector("iframe").contentDocument), null);
  await assert.rejects(page.evaluate(() => frames[0].document.body.textContent), /SecurityError/);
  assert.deepEqual(await page.locator("iframe").boundingBox(), size);
  assert.deepEqual(product.requests, ["/levelize.html"]);
}, { url: null });

pageTest("a host cannot tell from the focus whether its inputs replaced the user's", async (page, t) => {
  const { frame } = await embed(page, t);
  await fill(frame, "projects[0].name", "Mine");
  await page.evaluate(() => document.body.appendChild(document.createElement("input")).focus());
  await send(page, { type: "levelize:configure", lock: true, inputs: { format: 1, evaluation: { discount_rate: 0.05, inflation: 0.02, base_year: 2024 } } });
  await sees(frame, /was 6% a year, is now 5% a year/);
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "INPUT");
}, { url: null });

pageTest("malformed settings are refused, and other windows are ignored", async (page, t) => {
  const { frame } = await embed(page, t);
  await open(frame, flatAtCoast());
  await click(frame, "Close");
  const type = "levelize:configure";
  for (const [message, words] of [
    [{ type, views: [] }, /no views/],
    [{ type, views: ["secrets"] }, /secrets/],
    [{ type, accent: "red; background: url(x)" }, /accent/],
    [{ type, lock: "yes" }, /yes/],
    [{ type, inputs: { format: 1, projects: [] } }, /only evaluation, rec and zones/],
    [{ type, lock: true, inputs: { format: 1, evaluation: { discount_rate: 7 } } }, /0\.07/],
  ]) {
    await send(page, message);
    await sees(frame.locator(".notice.error"), words);
    await headlineIs(frame, ON_HOSTS_MARKET);
  }
  await page.evaluate(() => document.body.append(Object.assign(document.createElement("iframe"), { src: "/other", name: "other" })));
  await sees(page.frameLocator("[name=other]"), "Another frame");
  await send(page.frame("other"), { type, views: ["contracts"] });
  for (const junk of [null, 7, "text", [type], { type: "other" }]) await send(page, junk);
  // Messages arrive in order, so once this one is refused the others have been heard.
  await send(page, { type, last: true });
  await sees(frame.locator(".notice.error"), /last/);
  assert.equal(await button(frame, "Contract curves").count(), 0);
  await headlineIs(frame, ON_HOSTS_MARKET);
}, { url: null });

pageTest("inputs that are not locked replace the example, but never the user's work", async (page, t) => {
  const { frame } = await embed(page, t);
  const rate = frame.locator(at("evaluation.discount_rate"));
  const offer = (discount_rate) => send(page, { type: "levelize:configure", inputs: { format: 1, evaluation: { discount_rate, inflation: 0.02, base_year: 2024 } } });
  await offer(0.05);
  await eventually(async () => assert.equal(await rate.inputValue(), "5"));
  await fill(frame, "projects[0].name", "Mine");
  await offer(0.04);
  await sees(frame, "your case does not use them");
  assert.equal(await rate.inputValue(), "5");
}, { url: null });
