// Other markets' files in the page: each guess, several files of one series, and wind speeds as output.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { button, choose, click, control, download, drop, fill, headlineIs, levelize, needsShared, open, pageTest, run, sees, shared, worked, write } from "./browser.js";

const output = (page) => page.getByRole("group", { name: "Hourly output" });
const shown = (value) => value.toLocaleString("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
const hours = (from, to, value, zone = "Z") =>
  Array.from({ length: to - from }, (_, hour) => `${new Date(Date.UTC(2025, 0, 1, from + hour)).toISOString().slice(0, 16)}${zone},${value}\n`).join("");

async function openFlat(page) {
  await open(page, worked("flat.toml"));
  await control(page, "Net output").selectOption("hourly");
}

pageTest("each file that invites a misreading is read right", async (page) => {
  await openFlat(page);
  const dialog = page.getByRole("dialog");
  for (const row of JSON.parse(readFileSync(worked("misread/expected.json")))) {
    const path = worked(`misread/${row.file}`);
    const found = row.expect ? {} : JSON.parse(levelize("inspect", "--json", path, ...row.args));
    if (row.expect) {
      await click(page, "Estimate from wind speeds");
      await choose(page, "Choose wind speeds", path);
      await sees(dialog, "No column is named as wind speeds");
      assert.ok(await button(page, "Use this estimate").isDisabled());
    } else {
      await drop(page, "main", path);
      await click(page, ["m/s", "MW", "MWh"].includes(found.unit) ? /^Output of/ : /^Energy prices at/);
      // The page needs none of the command's flags. It shows hours on Eastern Standard Time.
      const first = row.first_utc && new Date(Date.parse(row.first_utc) - 5 * 3600_000).toISOString().slice(0, 16).replace("T", " ");
      const length = (row.hours + found.missing).toLocaleString("en-US");
      await sees(dialog, new RegExp(`^${length} hours.* ${first ? `from ${first} EST` : "with no dates"}.* Mean ${shown(row.mean ?? found.mean)}`));
    }
    await click(page, "Cancel");
  }
});

pageTest("a guessed clock stays with the series as a warning, until the user chooses the clock", async (page) => {
  await openFlat(page);
  const [dialog, file] = [page.getByRole("dialog"), write("output.csv", `time,MW\n${hours(0, 8760, 60, "")}`)];
  await choose(output(page), "Choose a file", file);
  await sees(dialog.locator(".guess", { has: page.getByLabel("Clock", { exact: true }) }), "The file names no clock");
  await click(page, "Use this series");
  await sees(page.locator(".results"), "The file names no clock");
  assert.match(run(await download(page, "Save")).warnings.join(), /The file names no clock/);

  await choose(output(page), "Choose a file", file);
  await click(page, "That is right: Clock");
  await dialog.getByText("The file names no clock").waitFor({ state: "detached" });
  await dialog.getByLabel("Clock", { exact: true }).selectOption("America/Phoenix");
  await sees(dialog, "from 2025-01-01 02:00 EST");
  await click(page, "Use this series");
  await sees(output(page), "from 2025-01-01 02:00 EST");
  assert.doesNotMatch(run(await download(page, "Save")).warnings.join(), /clock/);
});

pageTest("several files of one series are chosen or dropped together", async (page) => {
  await openFlat(page);
  const parts = (mw) => [write("late.csv", `time,MW\n${hours(4000, 8765, mw)}`), write("early.csv", `time,MW\n${hours(5, 4000, mw)}`)];
  await choose(output(page), "Choose a file", parts(60));
  await click(page, "Use this series");
  await sees(output(page), "late.csv, early.csv");
  await headlineIs(page, "$53.67");
  await drop(page, "main", ...parts(30));
  for (const name of ["The 2 files are parts of one series", /^Output of/, "Use this series"]) await click(page, name);
  await headlineIs(page, "$50.33");
});

// This case's LNOC is $57 less its capacity value, which is $2 / capacity factor.
pageTest("wind speeds chosen as output lead to the estimate, and cannot be taken as MW", async (page) => {
  await openFlat(page);
  await choose(output(page), "Choose a file", write("site.csv", `time,Wind speed (m/s)\n${hours(5, 8765, 12)}`));
  await sees(page, "With 7 generic turbines of 15 MW, less losses of 15%, the capacity factor is 85.0%.");
  const units = await page.getByRole("dialog").getByLabel("Unit", { exact: true }).locator("option").allTextContents();
  assert.deepEqual(units, ["m/s", "km/h", "knots", "mph", "ft/s"]);
  await click(page, "Use this estimate");
  await headlineIs(page, "$54.65");
  assert.equal(await output(page).getByLabel("Unit", { exact: true }).count(), 0);
});

pageTest("the settings of an estimate are saved, and change without the file", async (page) => {
  await openFlat(page);
  await choose(output(page), "Choose a file", write("site.csv", `time,Wind speed (m/s)\n${hours(5, 8765, 12)}`));
  await click(page, "Use this estimate");
  await choose(output(page), "Choose a power curve", write("curve.csv", "m/s,MW\n2,0\n22,10\n"));
  await sees(output(page), "the capacity factor is 42.5%");
  const saved = await download(page, "Save");
  await page.reload();
  await open(page, saved);
  await sees(output(page), 'the power curve in "curve.csv"');
  await fill(page, "projects[0].output.hourly.wind.losses", 20);
  await headlineIs(page, "$52.00");
  await click(page, "Use the generic turbine");
  await headlineIs(page, "$54.50");
});

pageTest("the real NYISO files and the real wind file load with no question", async (page) => {
  await openFlat(page);
  await choose(output(page), "Choose a file", shared("files/wtk_nj_offshore_2013_140m_160m.srw"));
  await sees(page.getByRole("dialog"), "The clock is UTC");
  await click(page, "Use this estimate");
  await page.getByLabel("Energy prices", { exact: true }).selectOption("hourly");
  const files = ["2017-19", "2015-17"].map((years) => shared(`files/nyiso_da_nyc_${years}.csv`));
  await choose(page.getByRole("group", { name: "Hourly prices" }), "Choose a file", files);
  await click(page, "Use this series");
  await sees(page.locator(".drop"), "35,064 hours from 2015-11-13 00:00 EST");
}, needsShared);
