// The bidder's and the evaluator's questions.

import assert from "node:assert/strict";
import { click, control, download, eventually, expected, fill, headlineIs, levelize, open, pageTest, rows, run, sees, worked, write } from "./browser.js";

const FLAT = worked("flat.toml");
const rowsAre = (page, title, pick, wanted) => eventually(async () => assert.deepEqual((await rows(page, title)).map(pick), wanted));

pageTest("the price for a target LNOC, and a target out of reach", async (page) => {
  await open(page, FLAT);
  await click(page, "What may I bid?");
  await control(page, "Target LNOC").fill("-500");
  await sees(page, /cannot be reached/);
  await control(page, "Target LNOC").fill("soon");
  await sees(page.locator(".message.wrong"), "soon");
  await headlineIs(page, "$50.33");
  // The market is worth $49.667/MWh, so $89.67 would just miss 40.
  await control(page, "Target LNOC").fill("40");
  await sees(page.locator(".answer"), "$89.66/MWh");
  await click(page, "Use this price");
  await headlineIs(page, "$39.99");
});

pageTest("the tornado follows its ranges", async (page) => {
  await open(page, FLAT);
  await click(page, "What matters?");
  const energy = async () => (await rows(page, "what moves the nominal LNOC")).find((row) => row[0] === "Energy prices").slice(3);
  assert.deepEqual(await energy(), ["56.33", "44.33"]);
  await control(page, "Change of energy prices, high").fill("50");
  await eventually(async () => assert.deepEqual(await energy(), ["56.33", "35.33"]));
});

pageTest("the Monte Carlo gives what the command gives, for a bid and for portfolios", async (page) => {
  const path = write("six.toml", levelize("example", "portfolios"));
  const { simulation } = run(path);
  await open(page, path);
  await control(page, "Bid on show").selectOption("2");
  await click(page, "How sure?");
  const ninety = simulation.projects[2].percentiles.find((it) => it.chance === 0.9).lnoc_at_most;
  await sees(page, `90% chance of at most $${ninety.toFixed(2)}/MWh`);
  await sees(page, /no weather spread/);
  await click(page, "Portfolios");
  await rowsAre(page, "How often each portfolio", (row) => row[0].split(" (")[0], simulation.portfolios.map((it) => it.name));
  for (const [index, row] of (await rows(page, "How often each portfolio")).entries()) {
    assert.ok(Math.abs(parseFloat(row[1]) - simulation.portfolios[index].share * 100) <= 0.0501, row.join());
  }
});

pageTest("long work shows progress and can be cancelled", async (page) => {
  await open(page, write("six.toml", levelize("example", "portfolios").replace("[uncertainty]", "[uncertainty]\ndraws = 200000")));
  await click(page, "Portfolios");
  await click(page.locator(".progress", { hasText: "Drawing futures" }), "Cancel");
  await sees(page, "Cancelled.");
  await fill(page, "uncertainty.draws", 100);
  await sees(page, "100 draws from seed 1");
});

pageTest("an alternative valuation splits its change, and the cost-benefit table reaches a bill", async (page) => {
  await open(page, FLAT);
  await click(page, "Valuations");
  await click(page, "Add an alternative valuation");
  await control(page, "Another REC price").check();
  await fill(page, "scenarios[0].rec.price.values[0]", 20);
  await control(page, "Another capacity price").check();
  await fill(page, "scenarios[0].zones.PSEG.capacity_price.values[0]", 320);
  await rowsAre(page, "Flat: Alternative", (row) => row[4].replace("−", "-"), ["50.33", "-7.00", "-6.67", "0.00", "36.67"]);

  await click(page, "Workbook options");
  await page.getByLabel("Valuation", { exact: true }).selectOption("Alternative");
  assert.match(await download(page, "Download"), /alternative.*\.xlsx$/);

  await click(page, "Ratepayers");
  await control(page, "Show the effect on bills").check();
  await fill(page, "ratepayers.retail_load_mwh.values[0]", "2,628,000");
  await fill(page, "ratepayers.household_kwh_per_month", 600);
  // A tenth of the load pays $50.33/MWh.
  await eventually(async () => assert.deepEqual((await rows(page, "costs and benefits")).at(-1).slice(3), ["0.503", "$3.02"]));
});

pageTest("portfolios are ranked, ticked and searched", async (page) => {
  const wanted = expected("hourly");
  await open(page, ...["hourly.toml", "synthetic-prices-2023.csv", "synthetic-wind-2023.csv"].map(worked));
  await click(page, "Portfolios");
  await rowsAre(page, "Bids by nominal LNOC", (row) => row[0], ["East 1000", "North 800", "South 1200", "North 1200"]);
  const best = wanted.best_portfolios.map((it) => [it.projects.join(" + "), it.lnoc_nominal.toFixed(2)]);
  await rowsAre(page, "Best portfolios", (row) => [row[1], row[3]], best);
  await page.getByLabel("North 1200", { exact: true }).uncheck();
  await sees(page, /range in size/);
  await page.getByLabel("East 1000", { exact: true }).check();
  await rowsAre(page, "Your portfolios", (row) => [row[1], row[3]], [best[1]]);
  // On its way, the new name is for a moment that of another bid.
  for (const name of ["North 800", "North 800 B"]) await fill(page, "projects[3].name", name);
  await rowsAre(page, "Your portfolios", (row) => [row[1], row[3]], [["South 1200 + North 800 B", best[1][1]]]);
});
