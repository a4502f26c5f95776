// Warnings: beside their fields, counted in the headline, and none lost between the command and the page.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { at, button, click, control, eventually, fill, headlineIs, levelize, open, pageTest, run, sees, worked, write } from "./browser.js";

const fieldOf = (page, path) => page.locator(".field", { has: page.locator(at(path)) });
const shown = (page) => page.locator("[data-warning]").evaluateAll((all) => all.map((it) => it.dataset.warning));

pageTest("a slip shows beside its field, and the headline counts it", async (page) => {
  await open(page, write("example.toml", levelize("example", "nj-2018")));
  await sees(page, /rest on \d+ assumptions/);
  assert.equal(await page.locator(".tally").count(), 0);
  await fill(page, "projects[0].price.values[0]", "9.65");
  await sees(fieldOf(page, "projects[0].price.values[0]"), /9\.65.* 96\.5/);
  await sees(page.locator(".headline"), /^1 warning$/);
  await sees(page.locator(".warnings"), "Example Wind › Bid price › First-year price");

  // The load is typed in GWh, and its warning stays in the count on every other tab.
  await click(page, "Ratepayers");
  await fill(page, "ratepayers.retail_load_mwh.values[0]", "75,000");
  await sees(fieldOf(page, "ratepayers.retail_load_mwh.values[0]"), /GWh/);
  await click(page, "Results");
  await click(page, "2 warnings");
  assert.ok(await page.locator(".warnings").evaluate((list) => list === document.activeElement));
  await click(page, /^Show the field: Ratepayers/);
  await eventually(async () => assert.equal(await page.locator(":focus").getAttribute("data-path"), "ratepayers.retail_load_mwh.values[0]"));
});

/** A case with every calculator, and a slip in each of its parts. */
function slipsEverywhere() {
  const examples = ["portfolios", "lbl-1993", "capacity-market"].map((name) => JSON.parse(levelize("canonical", write("case.toml", levelize("example", name)))));
  const whole = Object.assign({}, ...examples);
  whole.projects = whole.projects.slice(0, 2);
  delete whole.portfolios;
  whole.projects[1].price.values = [112, 50];
  whole.projects[1].target = { lnoc: 4000 };
  whole.evaluation.inflation = 0.2;
  whole.ratepayers = { retail_load_mwh: { from: 2020, values: [75000] }, household_kwh_per_month: 7800 };
  whole.sensitivity = { energy_price: [-0.002, 0.002] };
  whole.scenarios = [{ name: "Other", evaluation: { discount_rate: 0.6 } }];
  whole.uncertainty = { draws: 200, output: 0.0006 };
  whole.portfolio_search = { min_mw: 1, max_mw: 4000 };
  whole.contract_study.discount_rate = 0.001;
  whole.crf.cost_of_equity = 0.0012;
  whole.offer_caps[0].costs.aoml = 4;
  whole.mopr[0].reference_rate = 0.8;
  return write("slips.json", JSON.stringify(whole));
}

pageTest("every warning that the command gives reaches the page", async (page) => {
  const file = slipsEverywhere();
  const wanted = run(file).warning_details.map((it) => it.path);
  for (const part of ["projects[1].price", "projects[1].target", "evaluation", "ratepayers", "sensitivity", "scenarios", "uncertainty", "portfolio_search", "contract_study", "crf", "offer_caps", "mopr"]) {
    assert.ok(wanted.some((path) => path.startsWith(part)), `the command has no warning of ${part}`);
  }
  await open(page, file);
  const seen = new Set();
  const collect = (part) =>
    eventually(async () => {
      for (const path of await shown(page)) seen.add(path);
      assert.deepEqual(wanted.filter((path) => part.test(path) && !seen.has(path)), []);
    });
  await collect(/^(projects\[0\]|evaluation|ratepayers|sensitivity|scenarios|uncertainty)/);
  await control(page, "Bid on show").selectOption("1");
  await collect(/^projects\[1\]/);
  for (const [view, part] of [["Portfolios", /^portfolio/], ["Contract curves", /^contract/], ["Capacity market", /^(crf|offer_caps)/], ["Offer floor", /./]]) {
    await click(page, view);
    await collect(part);
  }
});

pageTest("a field's label, unit, default and help are those of the case format", async (page) => {
  await open(page, worked("flat.toml"));
  await headlineIs(page, "$50.33");
  const schema = readFileSync(new URL("../../schema/case.schema.json", import.meta.url), "utf8");
  const degradation = page.getByLabel("Degradation", { exact: true });
  assert.equal(await degradation.getAttribute("placeholder"), "0");
  await degradation.focus();
  const [, help] = (await page.locator(".help:visible").textContent()).match(/^Degradation\. (.*?\.) Usually/);
  assert.ok(schema.includes(help), help);
  await fill(page, "projects[0].phases[0].mw", "-5");
  assert.equal(await page.getByLabel("Size", { exact: true }).inputValue(), "-5");
  await button(page, /^Flat › Phase 1 › Size: /).waitFor();
});
