// Follows the tutorial in the page. Its words must match what the page shows, and what the command then finds.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { follow } from "../../scripts/lib/tutorial.js";
import { dollars, download, pageTest, run, sees } from "../browser/browser.js";
import { blocksOf, folderWith, printed, proseOf } from "./pages.js";

const PAGE = "docs/tutorial.md";
const prose = proseOf(PAGE).replace(/\s+/g, " ");
const [sample, commands] = blocksOf(PAGE).map(({ text }) => text.trim().split("\n"));
const says = (words) => assert.ok(prose.includes(words), `the tutorial does not say "${words}"`);

pageTest("the tutorial leads to the figures and the papers that it promises", async (page) => {
  const folder = folderWith({});
  const [prices, wind] = printed(sample[0].replace(" . ", ` "${folder}" `)).trim().split("\n");
  const seen = {};
  await follow(page, { prices, wind }, async (stop) => (seen[stop] = await page.locator("body").innerText()));

  // Each button, field and tab that the tutorial names in bold was on show.
  const names = [...prose.matchAll(/\*\*([A-Z][^*.]*)\*\*/g)].map((bold) => bold[1]);
  const everything = Object.values(seen).join(" ").toLowerCase();
  assert.deepEqual(names.filter((name) => !everything.includes(name.toLowerCase())), []);
  says(`Here it is ${seen.wind.match(/the capacity factor is ([\d.]+%)/)[1]}.`);
  says(`a first LNOC of ${seen.first.match(/Nominal LNOC\s+(\$[\d.]+)/i)[1]}/MWh`);
  assert.match(seen.results, /\b2 warnings to check/);

  const [saved, copy] = [await download(page, "Save"), await download(page, "Save a copy for filing")];
  const { projects, bid_windows } = run(saved);
  const [[bid], [{ target, break_even, room, summary }]] = [projects, bid_windows];
  for (const [name, key] of [["Nominal LNOC", "lnoc_nominal"], ["Real LNOC", "lnoc_real"], ["Levelized price", "levelized_price"]]) {
    says(`| **${name}** | ${dollars(bid[key])} |`);
    assert.ok(seen.results.includes(dollars(bid[key])), name);
  }
  says(`meets it is ${dollars(target.price)}/MWh`);
  says(`from a price of ${dollars(break_even.price)}/MWh. That leaves ${dollars(room)}/MWh of room`);
  assert.ok(break_even.price < 175 && 175 < target.price);
  await sees(page, summary);

  const desk = folderWith({ "bid.toml": readFileSync(saved) });
  for (const line of commands) printed(line, desk);
  assert.equal(run(join(desk, "filed.toml")).case_sha256, run(copy).case_sha256);
  assert.deepEqual(run(copy).finance, []);
  assert.ok(readFileSync(await download(page, "Workbook")).equals(readFileSync(join(desk, "filed.xlsx"))), "the workbooks differ");
});
