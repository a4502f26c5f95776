// What every browser test stands on: the bundle in Chromium, loopback servers, and the command to compare with.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const BUNDLE = inProject("dist/levelize.html");
export const BUNDLE_URL = pathToFileURL(BUNDLE).href;
export const worked = (name) => inProject(`tests/cases/${name}`);
export const expected = (name) => JSON.parse(readFileSync(worked(`${name}.expected.json`)));
export const shared = (path) => inProject(`../shared/${path}`);
export const needsShared = { skip: !existsSync(shared("files")) && "the real files in ../shared are not here" };
/** Set-up leaves a browser's variable empty on a system that cannot have that browser. */
export const needs = (variable) => ({ skip: process.env[variable] === "" && `this system has no program for ${variable}` });
export const dollars = (value) => `$${value.toFixed(2)}`;

const scratch = mkdtempSync(join(tmpdir(), "levelize-"));
let browser;
after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

export function write(name, content) {
  const path = join(mkdtempSync(join(scratch, "file-")), name);
  writeFileSync(path, content);
  return path;
}

export const levelize = (...words) =>
  execFileSync(inProject("target/debug/levelize"), words, { encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
export const run = (path) => JSON.parse(levelize("run", path, "--json"));

/** A test with a page that is open on the bundle, offline. An error in the page fails it. */
export function pageTest(name, body, { skip, url = BUNDLE_URL, mayFail = false, ...settings } = {}) {
  test(name, { skip: skip || needs("CHROMIUM").skip }, async (t) => {
    browser ??= await chromium.launch({ executablePath: process.env.CHROMIUM });
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, offline: url === BUNDLE_URL, ...settings });
    context.setDefaultTimeout(30_000);
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    try {
      if (url) await page.goto(url);
      await body(page, t);
      if (!mayFail) assert.deepEqual(errors, []);
    } catch (error) {
      await page.screenshot({ path: inProject(`test-results/${name.replace(/\W+/g, "-")}.png`) }).catch(() => {});
      throw error;
    } finally {
      await context.close();
    }
  });
}

/** Serves `pages`, by path and with `headers`, on a free loopback port until the test ends. A page may be a promise. */
export async function serve(t, pages, headers = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(request.url);
    const page = await pages[request.url];
    response.writeHead(page ? 200 : 404, { "content-type": "text/html; charset=utf-8", ...headers }).end(page);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}

/** Retries a check until the page has caught up. */
export async function eventually(check) {
  for (const end = Date.now() + 30_000; ; await new Promise((resolve) => setTimeout(resolve, 40))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

// In what follows, `view` is a page or a frame.

export const button = (view, name) => view.getByRole("button", { name, exact: typeof name === "string" });
export const click = (view, name) => button(view, name).first().click();
/** By its label. A warning's link to a field has that label in its name too, and appears only once the typing pauses. */
export const control = (view, label) => view.getByLabel(label).and(view.locator(":not(button)"));
export const at = (path) => `:is(input, select)[data-path='${path}']`;
export const fill = (view, path, text) => view.locator(at(path)).fill(String(text));
export const sees = (view, text) => view.getByText(text).filter({ visible: true }).first().waitFor();
export const unfold = (view, summary) => view.locator("summary", { hasText: summary }).first().click();
const pageOf = (view) => view.page?.() ?? view;

export const headlineIs = (view, ...figures) =>
  eventually(async () => assert.deepEqual((await view.locator(".headline strong").allTextContents()).slice(0, figures.length), figures));

/** Waits until the view is whole, and each chart is awake and drawn at the width of its frame. */
export const chartsFit = (page) =>
  page.waitForFunction(() => {
    const fits = (frame) => frame.querySelector("svg")?.width.baseVal.value === frame.clientWidth;
    return !document.querySelector(".later, .resting") && [...document.querySelectorAll(".chart")].every(fits);
  });

/** The cells of the table with this title, once it is current. */
export async function rows(view, title) {
  const table = view.locator(".results, .report, dialog").getByRole("group", { name: title }).and(view.locator(":not(.stale *)"));
  await table.first().waitFor();
  return table.first().locator("tbody tr").evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
}

export async function choose(view, name, files) {
  const [chooser] = await Promise.all([pageOf(view).waitForEvent("filechooser"), click(view, name)]);
  await chooser.setFiles(files);
}

/** Opens a case, with the series files that it names. */
export async function open(view, ...files) {
  await choose(view, "Open", files);
  await sees(view, `Opened "${basename(files[0])}"`);
}

export async function download(view, name) {
  const [file] = await Promise.all([pageOf(view).waitForEvent("download"), click(view, name)]);
  const path = write(file.suggestedFilename(), "");
  await file.saveAs(path);
  return path;
}

export async function drop(view, selector, ...paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path, "base64")]);
  await view.locator(selector).first().evaluate((target, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

export const paste = (locator, text) =>
  locator.evaluate((target, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);

const SHEETS = "import sys, zipfile; z = zipfile.ZipFile(sys.argv[1]); print([z.read(n) for n in z.namelist() if n.startswith('xl/')])";
/** The text of every part of a workbook. */
export const sheets = (path) => execFileSync("python3", ["-c", SHEETS, path], { encoding: "utf8", maxBuffer: 1e8 });

/** Opens the report, and gives its text once it is ready to print. */
export async function report(page) {
  await click(page, "Report");
  await button(page, "Print or save as PDF").and(page.locator(":enabled")).waitFor();
  return page.locator(".report .sections").first().innerText();
}
