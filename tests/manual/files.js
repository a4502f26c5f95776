// Made-up files under the names that the manual's commands and cases use.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { priceFile, windFile } from "../../scripts/lib/sample-files.js";
import { CASES } from "../package/support.js";
import { caseIn } from "./pages.js";

const hours = (count, row) => Array.from({ length: count }, (_, hour) => `${row(hour)}\n`).join("");
const stamp = (year, hour) => new Date(Date.UTC(year, 0, 1, hour)).toISOString().slice(0, 16);
const prices = (year) => `time,price ($/MWh)\n${hours(48, (hour) => `${stamp(year, hour)},${30 + hour}`)}`;

/** The bid of the case format's first example, to which the manual's parts of a case are added. */
export const BID = caseIn("docs/case-format.md");

export const FILES = {
  // A short term keeps a workbook with every hour quick to write.
  "bid.toml": BID.replace("term_years = 20", "term_years = 1"),
  "made-up-prices.csv": priceFile(),
  "made-up-wind.csv": windFile(),
  "prices.csv": readFileSync(join(CASES, "synthetic-prices-2023.csv")),
  "wind.csv": readFileSync(join(CASES, "synthetic-wind-2023.csv")),
  "2023.csv": prices(2023),
  "2024.csv": prices(2024),
  "hubs.csv": `time (UTC),pnode_name,lmp\n${hours(96, (row) => `${stamp(2024, row >> 1)},${row % 2 ? "WESTERN" : "EASTERN"} HUB,${30 + row}`)}`,
  "site.srw": `1,city,state,country,2023,39.3,-74,0,1,8760\nWIND Toolkit layout, made up\nSpeed,Speed\nm/s,m/s\n140,160\n${hours(8760, (hour) => `${4 + (hour % 11)},${4.2 + (hour % 11)}`)}`,
  "turbine.csv": "Wind speed (m/s),Power (MW)\n3,0\n7,4\n11,15\n25,15\n",
};
