// Made-up hours and bids, for the rows that are measured through the npm package and the page.

export const TWENTY_YEARS = 175_320;
export const THIRTY_YEARS = 262_968;

/** Seeded values from `low` to `high`, with all the digits of a double.
 * @param {number} seed @param {number} length @param {number} low @param {number} high */
export function hours(seed, length, low, high) {
  // Park and Miller's generator.
  let state = 1_234_567 * (seed + 1);
  return Float64Array.from({ length }, () => low + ((high - low) * (state = (state * 48_271) % 2_147_483_647)) / 2_147_483_647);
}

/** Shares of capacity. @type {(seed: number, length: number) => Float64Array} */
export const output = (seed, length) => hours(seed + 100, length, 0, 0.9);

/** $/MWh, all above zero because PySAM takes a negative price as zero. @type {typeof output} */
export const prices = (seed, length) => hours(seed, length, 10, 70);

/**
 * A case with one bid of 1,000 MW for each series of output. Its hours stand at their dates, unless `use` repeats them.
 * @param {unknown[]} outputs @param {unknown} prices @param {number} years
 */
export function caseOf(outputs, prices, years, use = "dated") {
  /** @param {number} value */
  const track = (value) => ({ from: 2030, values: [value], escalation: 0.02 });
  /** @param {unknown} values */
  const series = (values) => ({ use, first_utc: "2030-01-01T05:00:00Z", values });
  const projects = outputs.map((values, index) => ({
    name: `Bid ${index + 1}`,
    zone: "Shore",
    term_years: years,
    phases: [{ mw: 1000, start: "2030-01-01" }],
    price: { ...track(100 + index), round_to_cents: true },
    output: { hourly: { ...series(values), unit: "share" } },
    ucap: { rule: "three-year-blend", class_average: 0.176 },
  }));
  const growth = use === "repeat" ? { year: 2030, growth: { from: 2031, values: [0.025] } } : {};
  return {
    format: 1,
    evaluation: { discount_rate: 0.07, inflation: 0.02, base_year: 2029 },
    rec: { years: "calendar", price: track(30) },
    zones: { Shore: { capacity_price: track(200), energy: { hourly: series(prices), ...growth } } },
    projects,
  };
}

/** The energy revenue for each MW over the first `count` hours, by a plain loop.
 * @param {Float64Array} output @param {Float64Array} prices @param {number} count */
export const revenue = (output, prices, count) => prices.subarray(0, count).reduce((sum, price, hour) => sum + price * output[hour], 0);

/** A time counts only if the work gave the right answer. @type {(found: number, expected: number, name: string) => void} */
export function check(found, expected, name) {
  if (!(Math.abs(found / expected - 1) < 1e-9)) throw new Error(`${name} gave ${found}, not ${expected}`);
}
