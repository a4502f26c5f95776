// Series files in the page: the preview, pasting, wind speeds and templates.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { button, choose, click, control, download, drop, fill, headlineIs, needsShared, open, pageTest, paste, run, sees, shared, worked, write } from "./browser.js";

const group = (page, name) => page.getByRole("group", { name });
const shown = (value) => value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const hours = (year, value) =>
  Array.from({ length: 8760 }, (_, hour) => `${new Date(Date.UTC(year, 0, 1, hour + 5)).toISOString()},${value}\n`).join("");

pageTest("every real file loads, with the figures that are expected of it", async (page) => {
  await click(page, "Start a blank bid");
  await page.getByLabel("Energy prices", { exact: true }).selectOption("hourly");
  for (const row of JSON.parse(readFileSync(shared("files/expected.json")))) {
    const dialog = page.getByRole("dialog");
    await choose(group(page, /wind/.test(row.file) ? "Hourly output" : "Hourly prices"), "Choose a file", shared(`files/${row.file}`));
    for (let index = 0; index < row.args.length; index += 2) {
      await dialog.getByLabel(new RegExp(`^${row.args[index].slice(2)}$`, "i")).selectOption(row.args[index + 1]);
    }
    await sees(dialog, new RegExp(`^${row.hours.toLocaleString("en-US")} hours.* Mean ${shown(row.mean)}`));
    await click(page, "Use this series");
    await sees(page.locator(".drop"), row.file);
  }
}, needsShared);

pageTest("a guess can be changed in the preview, and a failed import changes nothing", async (page) => {
  await open(page, worked("flat.toml"));
  for (const [name, content, words] of [
    ["empty.csv", "", /empty/],
    ["picture.csv", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), /picture|image|not a/i],
    ["words.csv", `time,price\n${hours(2025, 30).replace(",30\n", ",thirty\n")}`, /thirty/],
  ]) {
    await drop(page, "main", write(name, content));
    await click(page, /^Energy prices at/);
    await sees(page.locator("dialog .callout"), words);
    assert.ok(await button(page, "Use this series").isDisabled());
    await click(page, "Cancel");
    await headlineIs(page, "$50.33");
  }
  await drop(page, "main", write("two.csv", `time,East price,West price\n${hours(2025, "35,45")}`));
  await click(page, /^Energy prices at/);
  await control(page, "Column").selectOption("West price");
  await sees(page, "Mean 45.00");
  await click(page, "Use this series");
  await headlineIs(page, "$35.33");
});

pageTest("a column that is named as a running total is read only once it is chosen", async (page) => {
  await open(page, worked("flat.toml"));
  await drop(page, "main", write("meter.csv", `time,Accumulated output (MWh)\n${hours(2025, 60)}`));
  await click(page, /^Output/);
  await sees(page.locator("dialog .callout"), "running total");
  assert.ok(await button(page, "Use this series").isDisabled());
  await control(page, "Column").selectOption("Accumulated output (MWh)");
  await click(page, "Use this series");
  await headlineIs(page, "$53.67");
});

pageTest("a pasted column becomes the output, once its unit is chosen", async (page) => {
  await open(page, worked("flat.toml"));
  await control(page, "Net output").selectOption("hourly");
  await click(page, "Paste");
  await paste(control(page, "Paste here"), "60\n".repeat(8760));
  await page.getByRole("dialog").getByLabel("Unit").selectOption("MW");
  await click(page, "Use this series");
  // Twice the output halves the capacity value of $6.67/MWh.
  await headlineIs(page, "$53.67");
});

pageTest("wind speeds and a power curve give an output that is called a screening estimate", async (page) => {
  await open(page, worked("flat.toml"));
  await control(page, "Net output").selectOption("hourly");
  await click(page, "Estimate from wind speeds");
  await choose(page, "Choose wind speeds", write("speeds.csv", `Wind speed (m/s)\n${"9\n".repeat(8760)}`));
  await choose(page, "Choose a power curve", write("curve.csv", "Wind speed (m/s),Power (kW)\n3,0\n11,10000\n25,10000\n"));
  await control(page, "Losses").fill("20");
  // 9 m/s is three quarters of the way up the curve.
  await sees(page, "With 10 turbines of 10 MW, less losses of 20%, the capacity factor is 60.0%.");
  await click(page, "Use this estimate");
  await headlineIs(page, "$53.67");
  await sees(page.locator(".results"), /screening estimate/);
});

pageTest("each shape offers a template, and a filled one loads", async (page) => {
  await open(page, worked("flat.toml"));
  const names = new Set();
  for (const [label, section, shapes] of [
    ["Net output", "Output", ["hourly", "monthly", "month_hour"]],
    ["Energy prices", "Market", ["hourly", "build_up", "year_month", "monthly", "month_hour"]],
  ]) {
    const within = page.locator(".section", { has: page.getByRole("heading", { name: section, exact: true }) });
    for (const shape of shapes) {
      await page.getByLabel(label, { exact: true }).selectOption(shape);
      names.add(readFileSync(await download(within, /^Blank template/), "utf8"));
    }
  }
  assert.equal(names.size, 8);
  await control(page, "Net output").selectOption("capacity_factor");
  const filled = [...names].at(-1).replace(/,(?=,|\r?$)/gm, ",20");
  await choose(page, "Load a file", write("filled.csv", filled));
  await headlineIs(page, "$60.33");
});

pageTest("wind and prices of different dates can be cut to the years that they share", async (page) => {
  await open(page, worked("flat.toml"));
  await drop(page, "main", write("wind.csv", `time,MW\n${hours(2021, 60)}${hours(2022, 30)}`), write("prices.csv", `time,price\n${hours(2022, 30)}`));
  for (const what of [/^Output of/, /^Energy prices at/]) {
    await click(page, what);
    await click(page, "Use this series");
  }
  await fill(page, "zones.PSEG.energy.year", 2025);
  await sees(page, /may not be paired/);
  await headlineIs(page, "$53.67");
  await click(page, /^Cut wind and prices/);
  await headlineIs(page, "$50.33");
  // All that is left to doubt is that prices of 2022 are said to be for 2025.
  const doubts = run(await download(page, "Save")).warning_details.map(({ path, code }) => [path, code]);
  assert.deepEqual(doubts, [["zones.PSEG.energy.year", "disagrees"]]);
});
