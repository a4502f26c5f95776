// The Contract curves and Capacity market views.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { click, control, dollars, download, eventually, expected, fill, headlineIs, open, pageTest, rows, run, sees, unfold, worked } from "./browser.js";

pageTest("the eleven contracts stand within a tenth of a cent of the published table", async (page) => {
  await click(page, "Contract curves");
  await unfold(page, "Prices at each capacity factor");
  const ranking = await rows(page, /rank/i);
  assert.equal(ranking.length, 11);
  const published = readFileSync(worked("lbl-table-4.csv"), "utf8").trim().split(/\r?\n/).map((line) => line.split(","));
  const column = published[0].findIndex((name) => /85/.test(name));
  for (const line of published.filter((line) => line.includes("base"))) {
    const row = ranking.find((row) => row.some((cell) => line.slice(0, 2).includes(cell)));
    assert.ok(row.some((cell) => Math.abs(cell - line[column]) < 0.1 && cell.includes(".")), `${line} against ${row}`);
  }
  await control(page, "Show the published points").check();
  await sees(page.locator(".legend"), "Published");
  assert.equal(run(await download(page, "Save")).contracts.length, 22);
});

pageTest("a contract entered from blank, and its common horizon", async (page) => {
  await click(page, "Contract curves");
  await click(page, "Start a blank study");
  for (const [path, text] of [
    ["contracts[0].start", "2030-01-01"],
    ["contracts[0].term_years", 10],
    ["contracts[0].charges[0].amounts[0]", 7.3],
    ["contracts[0].charges[1].amounts[0]", 3],
    ["contract_study.rank_at", 50],
    ["contract_study.discount_rate", 0],
    ["contract_study.date", "2030-01-01"],
    ["contract_study.indices.inflation.rate", 0],
  ]) {
    await fill(page, path, text);
  }
  // $87.60 a kW-year over 4,380 hours is 2 cents.
  const price = (cents) => eventually(async () => assert.ok((await rows(page, /rank/i))[0].includes(cents)));
  await price("5.00");
  await control(page, "Compare over a common horizon").check();
  await fill(page, "contract_study.horizon.replacement_price", 9);
  await fill(page, "contract_study.horizon.years", 20);
  await price("7.00");
  await fill(page, "contracts[0].term_years", -1);
  await sees(page.locator(".inputs .wrong"), "-1");
});

pageTest("the worked recovery factors and floor", async (page) => {
  const wanted = expected("capacity-market");
  await open(page, worked("capacity-market.toml"));
  await headlineIs(page, dollars(wanted.mopr[0].floor));
  await sees(page, /proposal of 2014. It is not a rule in force/);
  await click(page, "Offer cap");
  const factors = (await rows(page, /recovery factors/i)).map((row) => Number(row.at(-1)));
  wanted.crf.table.forEach(({ crf }, index) => assert.ok(Math.abs(factors[index] - crf) < 5e-4, `${factors[index]} for ${crf}`));
});

pageTest("an offer cap entered from blank", async (page) => {
  await click(page, "Capacity market");
  await click(page, "Start a blank offer cap");
  const unit = { installed_mw: 100, ucap_share: 80, delivery_year: 2025, "costs.aoml": "$4,000,000", handy_whitman: 0, "revenues.forecast": "1,480,000" };
  for (const [key, text] of Object.entries(unit)) await fill(page, `offer_caps[0].${key}`, text);
  // (1.1 x 4,000,000 - 1,480,000) / 80 MW / 365 days.
  await headlineIs(page, "$100.00", "$44,000");
});

pageTest("a bid supplies the payments of a floor", async (page) => {
  await open(page, worked("flat.toml"));
  await click(page, "Capacity market");
  await click(page, "Offer floor");
  await page.getByLabel("Project", { exact: true }).selectOption("Flat");
  // Each MW of UCAP gives 24 MWh a day: 1.3 x $100 x 24, less $30 x 24 of energy.
  await headlineIs(page, "$2,400.00");
});
