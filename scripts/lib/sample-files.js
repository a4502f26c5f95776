// The made-up price file and wind file of the tutorial, in the layouts of their publishers.
// Usage: node scripts/lib/sample-files.js FOLDER

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HOUR = 3_600_000;
/** Midnight on 1 January 2023, in Eastern Standard Time. */
const START = Date.UTC(2023, 0, 1, 5);

/** Waves whose lengths in hours share no factor stand in for weather, and are the same on every run. */
const WEATHER = [37, 89, 151, 263];

/**
 * A wave from -1 to 1 that peaks at hour `peak`.
 * @param {number} hour
 * @param {number} length
 */
const wave = (hour, length, peak = 0) => Math.cos((2 * Math.PI * (hour - peak)) / length);

/**
 * In m/s. It is strongest in winter.
 * @param {number} hour
 */
function speed(hour) {
  const weather = WEATHER.reduce((sum, length) => sum + wave(hour, length, length ** 2 / 7), 0);
  return Math.max(0.5, 8.6 + 1.5 * wave(hour, 8760, 400) + 2.8 * weather);
}

/**
 * In $/MWh. It is highest in winter and summer, in the evening, and when there is little wind.
 * @param {number} hour
 */
const price = (hour) => 54 + 9 * wave(hour, 4380, 500) + 11 * wave(hour, 24, 17) + 5 * wave(hour, 113) - 1.1 * speed(hour);

/** @param {string} timeZone */
function stamps(timeZone) {
  const [day, time] = /** @type {const} */ (["numeric", "2-digit"]);
  const format = new Intl.DateTimeFormat("en-US", { timeZone, year: day, month: day, day, hour: day, minute: time, second: time });
  return (/** @type {number} */ hour) => format.format(START + hour * HOUR).replace(/,?\s/g, " ");
}

/**
 * @param {string} header
 * @param {(hour: number) => (string | number)[]} row
 */
const year = (header, row) => [header, ...Array.from({ length: 8760 }, (_, hour) => row(hour).join(",")), ""].join("\n");

/** Day-ahead prices, as PJM's Data Miner exports them. */
export function priceFile() {
  const [utc, eastern] = ["UTC", "America/New_York"].map(stamps);
  const header =
    "datetime_beginning_utc,datetime_beginning_ept,pnode_id,pnode_name,type," +
    "system_energy_price_da,total_lmp_da,congestion_price_da,marginal_loss_price_da,row_is_current,version_nbr";
  return year(header, (hour) => {
    const prices = [price(hour) + 1.5, price(hour), -2, 0.5].map((value) => value.toFixed(2));
    return [utc(hour), eastern(hour), 1, "MADE-UP ZONE", "ZONE", ...prices, "True", 1];
  });
}

/** Wind speeds, as NREL's WIND Toolkit exports them in local time. */
export function windFile() {
  const header =
    "SiteID,made-up,Site Timezone,-5,Data Timezone,-5,Longitude,-74,Latitude,39.3\n" +
    "Year,Month,Day,Hour,Minute,wind speed at 140m (m/s),wind direction at 140m (deg)";
  return year(header, (hour) => {
    const date = new Date(START + (hour - 5) * HOUR);
    const time = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours(), 30];
    return [...time, speed(hour).toFixed(2), Math.round(220 + 90 * wave(hour, 127))];
  });
}

/**
 * Writes both files, and gives their paths.
 * @param {string} folder
 */
export function writeSamples(folder) {
  const files = { prices: join(folder, "made-up-prices.csv"), wind: join(folder, "made-up-wind.csv") };
  mkdirSync(folder, { recursive: true });
  writeFileSync(files.prices, priceFile());
  writeFileSync(files.wind, windFile());
  return files;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(Object.values(writeSamples(process.argv[2] ?? ".")).join("\n"));
}
