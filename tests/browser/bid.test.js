// The Bid view's form, results and files.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { at, button, chartsFit, choose, click, control, dollars, download, eventually, expected, fill, headlineIs, open, pageTest, paste, rows, run, sees, unfold, worked, write } from "./browser.js";

const FLAT = worked("flat.toml");
const SERIES = ["synthetic-prices-2023.csv", "synthetic-wind-2023.csv", "synthetic-prices-2021-22.csv", "synthetic-share-2021-22.csv"].map(worked);

for (const name of ["flat", "standardized", "hourly", "shapes"]) {
  pageTest(`each bid of ${name} shows its expected figures`, async (page) => {
    await open(page, worked(`${name}.toml`), ...SERIES);
    for (const [index, project] of expected(name).projects.entries()) {
      if (index > 0) await control(page, "Bid on show").selectOption({ label: project.name });
      await headlineIs(page, dollars(project.lnoc_nominal), dollars(project.lnoc_real));
    }
  });
}

pageTest("bad input is explained at its field, withdraws the figures, and can be undone", async (page) => {
  await open(page, FLAT);
  for (const [path, text, words] of [
    ["projects[0].phases[0].mw", "-5", /-5 MW/],
    ["projects[0].phases[0].mw", "NaN", /NaN/],
    ["projects[0].term_years", "100000", /100,?000/],
    ["projects[0].phases[0].start", "2025-02-30", /2025-02-30/],
    ["projects[0].price.from", "2030", /2030/],
    ["projects[0].output.capacity_factor", "300", /300%/],
    ["evaluation.discount_rate", "", /discount rate/],
  ]) {
    const before = await page.locator(at(path)).inputValue();
    await fill(page, path, text);
    await headlineIs(page, "—", "—", "—");
    await sees(page.locator(".field", { has: page.locator(at(path)) }), words);
    assert.equal(await page.locator(".results .guarded.stale").count(), 1);
    await click(page, "Undo");
    await headlineIs(page, "$50.33");
    assert.equal(await page.locator(at(path)).inputValue(), before);
  }
  await click(page, "Redo");
  await headlineIs(page, "—");
  await click(page, /discount rate/);
  assert.equal(await page.locator(":focus").getAttribute("data-path"), "evaluation.discount_rate");
});

pageTest("a grid takes a block from a spreadsheet, and refuses one that does not fit", async (page) => {
  await open(page, FLAT);
  const corner = control(page, "Jan, On-peak price, $/MWh");
  await paste(corner, "$40.00\t$40.00\r\n".repeat(12));
  await headlineIs(page, "$40.33");
  await paste(corner, "1\t2\t3\n".repeat(13));
  await sees(page, "The block was not pasted.");
  await headlineIs(page, "$40.33");
});

pageTest("the allowance, the adder and the inflation adjustment are entered in the form", async (page) => {
  await open(page, FLAT);
  await unfold(page, "Allowance, adders");
  await control(page, "An adder on top of the price").check();
  await fill(page, "projects[0].price_adder.values[0]", "2");
  await headlineIs(page, "$52.33");
  await control(page, "A one-time inflation adjustment").check();
  for (const [key, text] of [["index_at_bid", 100], ["index_at_adjustment", 130], ["cap", 15]]) {
    await fill(page, `projects[0].inflation_adjustment.${key}`, text);
  }
  await headlineIs(page, "$67.33");
  // 50,000 MWh in each of two energy years: 117 - 30 - 13, less 160 x 365 x 30 / 100,000 for capacity.
  await fill(page, "projects[0].annual_allowance_mwh", "50,000");
  await headlineIs(page, "$56.48");
  await sees(page, "162,800 MWh are above the allowance");
});

pageTest("what differs from the preset is marked, and one click restores it", async (page) => {
  const before = await page.locator(".headline strong").first().textContent();
  await fill(page, "evaluation.discount_rate", "9");
  await sees(page, "You have changed the discount rate from the preset's.");
  await sees(page.locator(".results"), "the discount rate (9%, not 7%)");
  await click(page, "Restore the discount rate");
  await headlineIs(page, before);
  await page.getByLabel("Market inputs", { exact: true }).selectOption("New Jersey 2018 solicitation");
  await page.getByLabel("Zone", { exact: true }).selectOption("Atlantic Electric");
  await headlineIs(page, "—");
  await sees(page.locator(".todo"), /on-peak ratio/i);
});

pageTest("a year opens to its months, a figure explains itself, and a table copies and downloads", async (page) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, FLAT);
  await click(page, /2025$/);
  await eventually(async () => assert.equal((await rows(page, "Flat: by year")).length, 14));
  await click(page, "1.75");
  await sees(page.getByRole("dialog"), "$1,752,000");
  await click(page, "Close");
  await click(page, /^Nominal LNOC/);
  await sees(page.getByRole("dialog"), /= \$50\.33\/MWh/);
  await click(page, "Close");
  assert.match(readFileSync(await download(page, "CSV of Flat: by year"), "utf8"), /^2025,262800,26\.28/m);
  await click(page, "Copy Flat: by year");
  await sees(page, "Copied.");
  assert.match(await page.evaluate(() => navigator.clipboard.readText()), /^2025\t262800\t26\.28/m);
  await page.getByRole("application").first().focus();
  await sees(page.locator(".tip"), "$100.00/MWh");
});

pageTest("a file that fails to open leaves the work alone", async (page) => {
  await open(page, FLAT);
  await fill(page, "projects[0].price.values[0]", "110");
  const text = readFileSync(FLAT, "utf8");
  for (const [content, words] of [
    [text.replace("term_years", "term_yaers"), /term_yaers.*term_years/],
    [text.replace("format = 1", "format = 99"), /later version/],
    [text.slice(0, text.indexOf("[13]") + 2), /line/i],
    ["", /empty/],
  ]) {
    await choose(page, "Open", write("bad.toml", content));
    await sees(page.locator(".notice.error"), words);
    await headlineIs(page, "$60.33");
  }
  await choose(page, "Open", write("percent.toml", text.replace("0.07", "7")));
  await click(page, "Cancel");
  await headlineIs(page, "$60.33");
});

pageTest("unsaved work is not replaced or left without asking", async (page) => {
  await fill(page, "projects[0].name", "Mine");
  await click(page, "New bid");
  await click(page, "Cancel");
  assert.equal(await page.locator(at("projects[0].name")).inputValue(), "Mine");
    const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  const dialog = await asked;
  await dialog.dismiss();
  assert.equal(dialog.type(), "beforeunload");
  assert.equal(await page.locator(at("projects[0].name")).inputValue(), "Mine");
});

pageTest("an internal fault leaves a plain message, and the work can still be saved", async (page) => {
  await open(page, worked("hourly.toml"), ...SERIES);
  await headlineIs(page, dollars(expected("hourly").projects[0].lnoc_nominal));
  await page.evaluate(() => setTimeout(() => reportError(new WebAssembly.RuntimeError("unreachable")), 100));
  await sees(page, "Levelize has met an internal fault");
  const rescued = run(await download(page, "Save my work"));
  assert.equal(rescued.case_sha256, run(worked("hourly.toml")).case_sha256);
}, { mayFail: true });

pageTest("a browser without WebAssembly gets a plain message", async (page) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.reload();
  await sees(page, "It needs WebAssembly");
  assert.equal(await button(page, "Save").count(), 0);
});

pageTest("a chart that is out of sight catches up once the typing pauses", async (page) => {
  await click(page, "Cash flow");
  const chart = page.locator("figure", { hasText: "The cash flow by year" }).locator("svg");
  await chart.waitFor();
  await chartsFit(page);
  const before = await chart.innerHTML();
  assert.ok((await chart.boundingBox()).y > 900);
  await fill(page, "projects[0].finance.capital_cost_per_kw", 7000);
  await eventually(async () => assert.notEqual(await chart.innerHTML(), before));
  assert.equal(await page.locator(".resting").count(), 0);
});

for (const event of ["scroll", "beforeprint"]) {
  pageTest(`a chart that is out of sight is current before the first frame after "${event}"`, async (page) => {
    await click(page, "Cash flow");
    const chart = page.locator("figure", { hasText: "The cash flow by year" }).locator("svg");
    await chart.waitFor();
    await chartsFit(page);
    const before = await chart.innerHTML();
    const [atRest, woken] = await chart.evaluate(async (svg, [box, event]) => {
      const host = svg.parentElement;
      // Only promises are awaited, so no timer runs and no frame is painted meanwhile.
      const drawn = async () => {
        for (let turn = 0; turn < 1000; turn++) await null;
        return host.firstElementChild.innerHTML;
      };
      Object.assign(document.querySelector(box), { value: 7000 }).dispatchEvent(new Event("input", { bubbles: true }));
      const atRest = await drawn();
      dispatchEvent(new Event(event));
      return [atRest, await drawn()];
    }, [at("projects[0].finance.capital_cost_per_kw"), event]);
    assert.equal(atRest, before);
    assert.notEqual(woken, before);
  });
}

pageTest("a chart follows the width of its frame, also when the window keeps its size", async (page) => {
  const chart = page.locator(".chart svg").first();
  await chart.waitFor();
  await chartsFit(page);
  const before = Number(await chart.getAttribute("width"));
  await page.locator(".results").evaluate((results) => (results.style.maxWidth = "600px"));
  await chartsFit(page);
  assert.ok(Number(await chart.getAttribute("width")) < before - 200);
});
