// The user's work is never changed behind their back, nor mixed with what is not theirs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { at, chartsFit, choose, click, control, download, drop, eventually, fill, headlineIs, levelize, open, pageTest, run, sees, unfold, worked, write } from "./browser.js";

const FLAT = worked("flat.toml");
const flatWith = (from, to) => write("changed.toml", readFileSync(FLAT, "utf8").replace(from, to));

pageTest("an example that is only looked at stays out of the saved case and its report", async (page) => {
  const { case_sha256 } = run(FLAT);
  await open(page, FLAT);
  await fill(page, "projects[0].price.values[0]", 90);
  await click(page, "Contract curves");
  await click(page, "Undo");
  await sees(page, "Brooklyn Central");
  assert.equal(run(await download(page, "Save")).case_sha256, case_sha256);
  await click(page, "Report");
  await sees(page, case_sha256);
});

pageTest("an unfinished part can be left out of the work papers", async (page) => {
  await open(page, FLAT);
  await click(page, "Capacity market");
  await click(page, "Start a blank offer cap");
  await click(page, "Report");
  await sees(page, "Still needed");
  await control(page, "Capacity market").uncheck();
  await sees(page, run(FLAT).case_sha256);
});

pageTest("a shape that is put by comes back whole, and never in another bid", async (page) => {
  const series = `{ rated_mw = 200, hourly = { use = "repeat", unit = "MW", values = "${"60 ".repeat(8760)}" } }`;
  await open(page, flatWith("{ capacity_factor = 0.30 }", series));
  for (const [shape, figure] of [["capacity_factor", "—"], ["hourly", "$50.33"]]) {
    await control(page, "Net output").selectOption(shape);
    await headlineIs(page, figure);
  }
  await click(page, "Copy bid");
  await control(page, "Bid on show").selectOption("0");
  await unfold(page, "Allowance, adders");
  const adder = control(page, "An adder on top of the price");
  await adder.check();
  await fill(page, "projects[0].price_adder.values[0]", 9);
  await adder.uncheck();
  await click(page, "Remove bid");
  await adder.check();
  assert.equal(await page.locator(at("projects[0].price_adder.values[0]")).inputValue(), "");
});

pageTest("a 12 x 24 table in MW waits for the size of its plant", async (page) => {
  await open(page, FLAT);
  const months = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ").map((month) => `${month}${",120".repeat(24)}\n`);
  await drop(page, "main", write("table.csv", `MW,${[...Array(24).keys()]}\n${months.join("")}`));
  await click(page, /^Output of/);
  await page.getByRole("dialog").getByLabel("Unit").selectOption("MW");
  await sees(page, "Its peak is 120.0 MW, for a plant of 100 MW.");
  assert.ok(await page.locator("dialog .primary").isDisabled());
  await control(page, "Size of the plant in the file").fill("200");
  await click(page, "Use this series");
  await headlineIs(page, "$53.67");
});

pageTest("a problem leads to its field from anywhere, or to its removal", async (page) => {
  await open(page, write("contracts.toml", levelize("example", "lbl-1993")));
  await fill(page, "contracts[0].term_years", -1);
  await control(page, "Contract on show").selectOption("3");
  await click(page, /^Brooklyn A › Term/);
  await eventually(async () => assert.equal(await page.locator(":focus").getAttribute("data-path"), "contracts[0].term_years"));
  await click(page, "Undo");

  await choose(page, "Open", flatWith('name = "Flat"', 'name = "Flat"\nnote = 7'));
  await click(page, "Open it anyway");
  await click(page, /Note: /);
  await click(page, "Remove the value");
  await headlineIs(page, "$50.33");
});

pageTest("a chart that was changed in place equals one drawn afresh", async (page) => {
  const charts = async () => {
    await page.waitForFunction(() => document.querySelectorAll(".chart svg").length === 4);
    await chartsFit(page);
    return page.locator(".chart svg").evaluateAll((all) => all.map((svg) => svg.outerHTML));
  };
  const first = await charts();
  for (const price of [97, 120, 20, 101.5]) await fill(page, "projects[0].price.values[0]", price);
  const patched = await charts();
  await click(page, "Ratepayers");
  await click(page, "Results");
  assert.notDeepEqual(patched, first);
  assert.deepEqual(patched, await charts());
});

pageTest("a replaced case stays within reach of undo, however many edits follow", async (page) => {
  await open(page, FLAT);
  await fill(page, "projects[0].price.values[0]", 110);
  await choose(page, "Open", flatWith('name = "Flat"', 'name = "Other"'));
  await click(page, "Discard");
  await headlineIs(page, "$50.33");
  await page.evaluate((boxes) => {
    for (let edit = 0; edit < 210; edit++) {
      Object.assign(document.querySelector(boxes[edit % 2]), { value: 300 + edit }).dispatchEvent(new Event("input", { bubbles: true }));
    }
    // Of the 200 steps that are kept, two are the replaced cases, and the first of those is the page's own example.
    for (let step = 0; step < 199; step++) document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "z", ctrlKey: true, bubbles: true }));
  }, [at("projects[0].price.values[0]"), at("projects[0].phases[0].mw")]);
  await headlineIs(page, "$60.33");
  await sees(page, "Not saved");
});
