// The five forms of contract in the page.
//
// The flat case is paid $100/MWh, and its energy, capacity and RECs are worth $30, $6.667 and $13.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { at, click, control, dollars, download, eventually, expected, fill, headlineIs, open, pageTest, report, rows, run, sees, unfold, worked } from "./browser.js";

const FLAT = worked("flat.toml");
const term = (key) => `projects[0].settlement.${key}`;
const chooseForm = (page, form) => page.locator(at(term("form"))).selectOption(form);
const shown = (page) =>
  page.locator(":is(input, select)[data-path^='projects[0].settlement']").evaluateAll((all) => all.map((it) => it.dataset.path));

pageTest("each form settles anew, and shows only its own fields", async (page) => {
  await open(page, FLAT);
  for (const [form, lnoc, keys, risk] of [
    ["orec", "$50.33", [], "ratepayers carry all market risk"],
    ["ppa", "$57.00", [], "The seller keeps the capacity"],
    ["fixed-rec", "$87.00", [], "the certificate alone"],
    ["index", "$50.33", ["reference_zone", "floor"], "each month's reference prices"],
    ["cfd", "$57.00", ["reference_zone"], "each hour's reference price"],
  ]) {
    await chooseForm(page, form);
    await page.locator(".inputs .hint", { hasText: risk }).waitFor();
    await headlineIs(page, lnoc);
    assert.deepEqual(await shown(page), ["form", ...keys].map(term));
  }
});

pageTest("a term goes with its form and comes back, and a return to the OREC restores the hash", async (page) => {
  await open(page, FLAT);
  await chooseForm(page, "index");
  await fill(page, term("floor"), 70);
  await headlineIs(page, "$57.00");
  await sees(page.locator(".headline"), "Levelized payment");
  await chooseForm(page, "fixed-rec");
  await headlineIs(page, "$87.00");
  await chooseForm(page, "index");
  await headlineIs(page, "$57.00");
  await chooseForm(page, "orec");
  await unfold(page, "Allowance, adders");
  await page.getByRole("checkbox", { name: "Curtail at negative prices" }).check();
  assert.match(readFileSync(await download(page, "Save"), "utf8"), /curtail_negative = true/);
  await page.getByRole("checkbox", { name: "Curtail at negative prices" }).uncheck();
  assert.equal(run(await download(page, "Save")).case_sha256, run(FLAT).case_sha256);
});

pageTest("a reference zone follows its new name, and its prices are charted", async (page) => {
  const files = ["settlement.toml", "synthetic-wind-2023.csv", "synthetic-prices-2023.csv", "synthetic-prices-2021-22.csv"];
  await open(page, ...files.map(worked));
  const { name, lnoc_nominal } = expected("settlement").projects[5];
  await control(page, "Bid on show").selectOption({ label: name });
  await headlineIs(page, dollars(lnoc_nominal));
  await sees(page, /against a reference price of \$\d/);
  await eventually(async () => assert.ok((await page.locator("figure:has(svg)", { hasText: /reference price/i }).count()) >= 2));
  const box = page.locator("details", { hasText: "Prices at City" }).getByLabel("Zone name");
  await box.fill("Zone J");
  await box.blur();
  await eventually(async () => assert.equal(await page.locator(at("projects[5].settlement.reference_zone")).inputValue(), "Zone J"));
  await headlineIs(page, dollars(lnoc_nominal));
});

pageTest("the five forms are compared at equal revenue, in the page and in the report", async (page) => {
  const prices = ["$100.00", "$93.33", "$63.33", "$100.00", "$93.33"].map((price) => [price, "$50.33"]);
  const compared = async () => (await rows(page, "the same revenue under each form")).map((row) => row.slice(1, 3));
  await open(page, FLAT);
  await click(page, "Compare forms");
  assert.deepEqual(await compared(), prices);
  await control(page, "Put this comparison in the workbook and the report").check();
  await report(page);
  assert.deepEqual(await compared(), prices);
});
