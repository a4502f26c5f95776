// The short way from the opening example to a first LNOC, and what follows the user's later changes.

import assert from "node:assert/strict";
import { at, button, choose, click, control, dollars, download, eventually, fill, headlineIs, levelize, needsShared, open, pageTest, run, sees, shared, worked, write } from "./browser.js";

const canonical = (path) => JSON.parse(levelize("canonical", path));
const example = () => canonical(write("example.toml", levelize("example", "nj-2026")));
const valueIs = (page, path, text) => eventually(async () => assert.equal(await page.locator(at(path)).inputValue(), text));
const prices = (year) =>
  write(`prices-${year}.csv`, `time,price\n${Array.from({ length: 8760 }, (_, hour) => `${new Date(Date.UTC(year, 0, 1, hour + 5)).toISOString()},40\n`).join("")}`);

pageTest("it opens on today's market, says whose the inputs are, and gives the source of each", async (page) => {
  const path = write("example.toml", levelize("example", "nj-2026"));
  const [result] = run(path).projects;
  await headlineIs(page, ...[result.lnoc_nominal, result.lnoc_real, result.levelized_price].map(dollars));
  await sees(page, "The bid and its wind are made up.");
  await sees(page.locator(".inputs"), "our compilation of public figures, not the state's");
  const { evaluation, rec, zones } = canonical(path);
  const said = (table) => Object.entries(table).flatMap(([key, value]) => (key === "note" ? value : key === "assumed" ? `Assumed: ${value}` : typeof value === "object" ? said(value) : []));
  const sentences = [evaluation, rec, zones["PSE&G"]].flatMap(said);
  assert.ok(sentences.length >= 10);
  for (const sentence of sentences) await sees(page.locator(".inputs"), sentence);
  await sees(page.locator(".results"), /rest on \d+ assumptions/);
  assert.equal(await page.locator(".tally").count(), 0);
});

/** Enters a bid as a user with a mouse would, and gives the number of clicks. */
async function enter(page, output, priceFile, use = "Use this series") {
  await page.evaluate(() => addEventListener("pointerdown", () => (globalThis.clicks = (globalThis.clicks ?? 0) + 1), true));
  await click(page, "Start a blank bid");
  await page.locator(`${at("projects[0].phases[0].mw")}:focus`).waitFor();
  const needed = await page.locator(".todo button").allTextContents();
  assert.deepEqual(needed.map((line) => line.match(/Size|First delivery|Bid price|Output/)?.[0]).sort(), ["Bid price", "First delivery", "Output", "Size"]);
  await page.keyboard.type("1,100");
  for (const [path, text] of [["phases[0].start", "June 2031"], ["price.values[0]", "131"], ["price.escalation", "3"]]) {
    await page.locator(at(`projects[0].${path}`)).click();
    await page.keyboard.type(text);
  }
  await choose(page.getByRole("group", { name: "Hourly output" }), /^Choose/, output);
  await click(page, use);
  if (priceFile) {
    await choose(page, "Use my own price file", priceFile);
    await click(page, "Use this series");
    await page.getByRole("group", { name: "Hourly prices" }).waitFor();
  }
  await sees(page.locator(".headline"), /\$\d/);
  return page.evaluate(() => globalThis.clicks);
}

for (const [kind, output, priceFile, options] of [
  ["made-up", worked("synthetic-wind-2023.csv"), worked("synthetic-prices-2023.csv")],
  ["real", shared("files/pjm_wind_gen_midatl_2025-26.csv"), shared("files/pjm_rt_aldene_pseg_2025-26.csv"), needsShared],
]) {
  pageTest(`a first LNOC from two ${kind} files takes 8 clicks`, async (page) => {
    assert.equal(await enter(page, output, priceFile), 8);
    const saved = await download(page, "Save");
    await headlineIs(page, dollars(run(saved).projects[0].lnoc_nominal));
    // The price file has replaced the energy prices, and nothing else.
    const [mine, preset] = [canonical(saved), example()];
    const [zone, given] = [mine, preset].map((it) => it.zones["PSE&G"]);
    assert.deepEqual([mine.evaluation, mine.rec, zone.capacity_price], [preset.evaluation, preset.rec, given.capacity_price]);
    assert.deepEqual(Object.keys(zone.energy).sort(), ["growth", "hourly", "year"]);
    assert.deepEqual(zone.energy.growth, { ...given.energy.growth, from: zone.energy.year + 1 });
    assert.deepEqual(mine.projects[0].price, { escalation: 0.03, from: 2032, values: [131] });
  }, options);
}

pageTest("a file of wind speeds alone gives an LNOC in 6 clicks", async (page) => {
  assert.equal(await enter(page, write("speeds.csv", `Wind speed (m/s)\n${"8\n9\n".repeat(4380)}`), null, "Use this estimate"), 6);
});

pageTest("the year of the price follows the first delivery until it is typed", async (page) => {
  const [start, year] = ["projects[0].phases[0].start", "projects[0].price.from"];
  await fill(page, "projects[0].price.values[0]", 175);
  await fill(page, "projects[0].price.escalation", 2);
  await fill(page, start, "2035-06-01");
  await valueIs(page, year, "2036");
  for (const view of ["Portfolios", "Bid"]) await click(page, view);
  await fill(page, start, "2031-05-");
  await fill(page, start, "2031-05-01");
  await valueIs(page, year, "2031");
  await sees(page, "$175.00 in energy year 2031");
  await fill(page, year, "2030");
  await fill(page, year, "2031");
  await fill(page, start, "2032-07-01");
  await sees(page, "$182.07 in energy year 2033");
  await valueIs(page, year, "2031");
  // Undoing the typing lets it follow again.
  for (let step = 0; step < 2; step++) await click(page, "Undo");
  await fill(page, start, "2034-07-01");
  await valueIs(page, year, "2035");
});

pageTest("the years of the prices follow the price file until they are typed", async (page) => {
  const [year, from] = ["year", "growth.from"].map((key) => `zones."PSE&G".energy.${key}`);
  const use = async (view, name, file) => {
    await choose(view, name, file);
    await click(page, "Use this series");
  };
  const series = page.getByRole("group", { name: "Hourly prices" });
  await use(page, "Use my own price file", prices(2025));
  await use(series, /^Choose/, prices(2022));
  await valueIs(page, year, "2022");
  await valueIs(page, from, "2023");
  await sees(page.locator(".headline"), /\$\d/);
  await fill(page, year, "2024");
  await use(series, /^Choose/, prices(2021));
  await sees(page, "The middle of your price file falls in 2021.");
  await valueIs(page, year, "2024");
  await valueIs(page, from, "2025");
});

pageTest("a year in an opened file stays as its author wrote it", async (page) => {
  await open(page, worked("flat.toml"));
  await fill(page, "projects[0].phases[0].start", "2026-01-01");
  await sees(page, "Not saved");
  await valueIs(page, "projects[0].price.from", "2025");
});

pageTest("choosing a preset asks for the zone, and then all of it applies", async (page) => {
  await open(page, worked("flat.toml"));
  await fill(page, "projects[0].phases[0].start", "2027-06-01");
  const presets = page.getByLabel("Market inputs", { exact: true });
  await presets.selectOption({ label: example().preset });
  await click(page, "Cancel");
  assert.equal(await presets.inputValue(), "");
  await presets.selectOption({ label: example().preset });
  await sees(page.getByRole("dialog"), /our compilation of public figures/);
  await sees(page.getByRole("dialog"), "Flat claims a UCAP share that starts at 30%.");
  await control(page, /no zone "PSEG"/).selectOption("JCP&L");
  await click(page, "Use the preset");
  await button(page, "Use the preset").waitFor({ state: "detached" });
  const saved = await download(page, "Save");
  const [{ zone, ucap }] = canonical(saved).projects;
  assert.deepEqual([zone, ucap.rule, ucap.share], ["JCP&L", "share", undefined]);
  assert.deepEqual(run(saved).warning_details.filter((it) => it.code === "departs"), []);
  await click(page, "Undo");
  await valueIs(page, "projects[0].zone", "PSEG");
});
