// The page's figures were worked out with a calculator. The engine must find the same.

import assert from "node:assert/strict";
import { test } from "node:test";
import { caseIn, folderWith, grouped, printed, proseOf } from "./pages.js";

const PAGE = "docs/by-hand.md";

test("the engine gives each figure of the LNOC that is worked by hand", () => {
  const [found] = JSON.parse(printed("levelize run case.toml --json", folderWith({ "case.toml": caseIn(PAGE) }))).projects;
  const money = (value) => `$${grouped(value)}`;
  const row = (...cells) => `| ${cells.join(" | ")} |\n`;
  const lines = found.years.flatMap((it, age) => [
    row(money(it.orec_payment)),
    row(it.year, ...[it.orec_payment, it.energy_revenue, it.capacity_revenue, it.rec_revenue, it.net_cost].map(money)),
    row(it.year, money(it.net_cost / 1.07 ** age), grouped(it.orec_mwh / 1.07 ** age), grouped(it.orec_mwh * (1.02 / 1.07) ** age)),
  ]);
  assert.equal(found.years.length, 3);
  lines.push(
    row(money(found.pvanc), grouped(found.pvaq_nominal), grouped(found.pvaq_real)),
    `${money(found.pvanc)} / ${grouped(found.pvaq_nominal)} = **$${grouped(found.lnoc_nominal, 2)}/MWh**`,
    `${money(found.pvanc)} / ${grouped(found.pvaq_real)} = **$${grouped(found.lnoc_real, 2)}/MWh**`,
  );
  assert.deepEqual(lines.filter((line) => !proseOf(PAGE).includes(line)), []);
});
