// The bidder's cash flow in the page, and the secrecy of its costs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { at, button, click, control, dollars, download, eventually, expected, fill, open, pageTest, report, rows, run, sees, sheets, unfold, worked, write } from "./browser.js";

const FILES = ["finance.toml", "synthetic-wind-2023.csv", "synthetic-prices-2023.csv"].map(worked);
const [EQUITY] = expected("finance").finance;
const cost = (key) => `projects[0].finance.${key}`;
const figure = async (page, label) => (await rows(page, "does the price pay?")).find((row) => row[0].startsWith(label))[1];

async function openCashFlow(page) {
  await open(page, ...FILES);
  await click(page, "Cash flow");
}

pageTest("nobody is asked for a cost until they open the tab and choose its one button", async (page) => {
  const costs = page.locator("[data-path*='.finance']");
  await sees(page, "Nominal LNOC");
  assert.equal((await costs.count()) + (await button(page, "Save a copy for filing").count()), 0);
  await open(page, worked("flat.toml"));
  await click(page, "Cash flow");
  await button(page, "Fill in public figures").waitFor();
  assert.equal(await costs.count(), 0);
  await click(page, "Fill in public figures");
  await sees(page, /^Public figures, not any bidder's/);
  await fill(page, cost("capital_cost_per_kw"), 6100);
  await sees(page, /^These figures have been changed/);
  await click(page, "Remove the costs");
  await button(page, "Fill in public figures").waitFor();
});

pageTest("the window gives the worked case's break-even price, and the room up to a target", async (page) => {
  await openCashFlow(page);
  assert.equal(await figure(page, "Break-even"), dollars(EQUITY.break_even_price));
  assert.equal(await figure(page, "Return on equity"), `${(EQUITY.equity_irr * 100).toFixed(2)}%`);
  assert.equal((await rows(page, "cash flow by operating year")).length, 21);
  // The bid of $150 has an LNOC of $71.0602, so that is the highest price which meets this target.
  await control(page, "Target LNOC").fill("71.065");
  const room = 150 - EQUITY.break_even_price;
  await sees(page, room < 0 ? `which is ${dollars(-room)}/MWh less` : `There is ${dollars(room)}/MWh of room`);
  await control(page, "Return on equity (IRR)").fill("8");
  await sees(page.locator(".answer"), `${dollars(EQUITY.break_even_price)}/MWh`);
  await click(page, "Use this price");
  await eventually(async () => assert.equal(await figure(page, "Return on equity"), "8.00%"));
  await control(page, "Return on equity (IRR)").fill("high");
  await sees(page, '"high" is not a number');
});

pageTest("a slip in a cost is named, an error leaves the LNOC alone, and a hopeless project says so", async (page) => {
  await openCashFlow(page);
  await fill(page, cost("capital_cost_per_kw"), 5.4);
  await sees(page.locator(".inputs"), /you mean 5,?400/);
  await fill(page, cost("capital_cost_per_kw"), 9_000_000);
  await sees(page, "There is no room: no price");
  assert.doesNotMatch(await page.locator(".results").innerText(), /NaN|inf\b/);
  await unfold(page, "Tax and credits");
  await fill(page, cost("federal_tax"), 2100);
  await sees(page.locator(".results"), "The federal tax rate is 2100%");
  await sees(page.locator(".headline"), "$71.06");
});

pageTest("the tornado, the draws and the comparison of forms take in the costs", async (page) => {
  await open(page, ...FILES);
  await control(page, "Bid on show").selectOption({ index: 1 });
  await click(page, "What matters?");
  await control(page, "Show what moves").selectOption("break-even");
  const drivers = (await rows(page, "what moves the break-even price")).map((row) => row[0]).join();
  for (const driver of [/Capital cost/, /Operating cost/, /Debt rate/, /Delay/i]) assert.match(drivers, driver);
  await click(page, "How sure?");
  await control(page, "Run a Monte Carlo").check();
  const [p10, p50, p90, plain] = (await rows(page, "return on equity under uncertainty")).map((row) => parseFloat(row[1]));
  const second = expected("finance").finance[1];
  assert.ok(p10 < p50 && p50 < p90);
  assert.equal(plain, Number((second.equity_irr * 100).toFixed(2)));
  await click(page, "Compare forms");
  assert.equal((await rows(page, "the same revenue under each form"))[0][3], dollars(second.break_even_price));
  await click(page, "Cash flow");
  await page.locator(at("projects[1].finance.debt.rate")).fill("x");
  await click(page, "Compare forms");
  await sees(page.locator(".results"), "Level debt, with the ITC");
});

const SECRETS = /5437|137\.3|61\.83|break-even|Equity cash|capital.cost/i;
const COSTLY = `${readFileSync(worked("flat.toml"), "utf8")}target = { lnoc = 61.83 }
[projects.finance]
capital_cost_per_kw = 5437
fixed_cost_per_kw_year = 137.3
life_years = 25
federal_tax = 0.21
state_tax = 0.09
depreciation = "macrs-15"
target_return = 0.1
`.replace("year = 2025\n", "year = 2025\ngrowth = { from = 2026, values = [0.02] }\n");

pageTest("filed files hold no cost and share one hash, and the user can ask for the costs", async (page) => {
  await open(page, write("costly.toml", COSTLY));
  const copy = await download(page, "Save a copy for filing");
  const { case_sha256 } = run(copy);
  const papers = [sheets(await download(page, "Workbook")), await report(page)];
  for (const text of [readFileSync(copy, "utf8"), ...papers]) assert.doesNotMatch(text, SECRETS);
  for (const text of papers) assert.ok(text.includes(case_sha256) && text.includes("These papers leave out the bidder"));

  await control(page, "Include my costs").check();
  await sees(page, "Do not file them.");
  assert.match(await report(page), /Equity cash/);
  assert.match(sheets(await download(page, "Workbook")), /5437/);
  assert.match(readFileSync(await download(page, "Save"), "utf8"), /capital_cost_per_kw = 5437/);

  // The choice belongs to the case, so the next one is safe again.
  await open(page, write("another.toml", COSTLY));
  assert.doesNotMatch(sheets(await download(page, "Workbook")), SECRETS);
});
