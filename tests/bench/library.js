// The npm package in Node, timed from each call to its return.

import { evaluate, loadCase } from "../../crates/js/pkg/index.js";
import { TWENTY_YEARS, caseOf, check, output, prices, revenue } from "./inputs.js";
import { runPeers } from "./peers.js";
import { figure, under } from "./table.js";

/** @typedef {import("./table.js").Row} Row */

/** A batch is long enough to pay for its share of garbage collection. */
const BATCH_MS = 200;

/** Milliseconds for a call: the mean of the fastest of `batches`. @param {(call: number) => unknown} work */
function timeOf(work, batches = 8) {
  let [fastest, call] = [Infinity, 0];
  for (let batch = 0; batch < batches; batch++) {
    const [start, first] = [performance.now(), call];
    while (performance.now() - start < BATCH_MS) work(call++);
    fastest = Math.min(fastest, (performance.now() - start) / (call - first));
  }
  return fastest;
}

/**
 * Two cases that have no hour in common. Calls take them in turn, so that nothing of one call can serve the next.
 * @param {number} length @param {string} use @param {(values: Float64Array) => unknown} form
 */
function inTurn(length, use, form = (values) => values) {
  const cases = [0, 1].map((seed) => caseOf([form(output(seed, length))], form(prices(seed, length)), 20, use));
  return (/** @type {number} */ call) => cases[call % 2];
}

const distinct = inTurn(TWENTY_YEARS, "dated");

/** @returns {Row[]} */
function besidePysam() {
  const arrays = inTurn(TWENTY_YEARS, "dated", (values) => Array.from(values));
  const expected = revenue(output(0, TWENTY_YEARS), prices(0, TWENTY_YEARS), TWENTY_YEARS);
  for (const bid of [distinct(0), arrays(0)]) {
    check(evaluate(bid).projects[0].years.reduce((sum, year) => sum + year.energy_revenue / 1000, 0), expected, "evaluate");
  }
  // Rounds spread the three over the same seconds, so that a busy moment cannot decide a ratio.
  const rounds = [0, 1, 2].map(() => [
    timeOf((call) => evaluate(distinct(call))),
    timeOf((call) => evaluate(arrays(call)), 4),
    runPeers("pysam").measured.pysam.ms,
  ]);
  const [typed, plain, pysam] = [0, 1, 2].map((column) => Math.min(...rounds.map((round) => round[column])));
  /** @param {number} ms */
  const compared = (ms) => `${figure(ms)} ms, ${figure(pysam / ms)} times as fast as PySAM's ${figure(pysam)} ms`;
  return [
    {
      work: "`evaluate` on a 20-year bid with 175,320 distinct hours of output and of prices",
      measured: compared(typed),
      target: "at least 20 times as fast",
      met: pysam / typed >= 20,
    },
    { work: "The same, with the hours in plain arrays and not in a `Float64Array`", measured: compared(plain), target: "the same", met: pysam / plain >= 20 },
  ];
}

/** @returns {Row} */
function memory() {
  // The most in use over each 2,000 calls, since it rises and falls with garbage collection.
  const peaks = [0, 0, 0, 0, 0];
  for (let call = 0; call < 10_000; call++) {
    evaluate(distinct(call));
    const part = Math.floor(call / 2000);
    if (call % 7 === 0) peaks[part] = Math.max(peaks[part], process.memoryUsage.rss() / 1e6);
  }
  return {
    work: "The memory of Node over 10,000 calls of `evaluate` in one loop",
    measured: `at most ${figure(peaks[0])} MB in the first 2,000, and ${figure(peaks[4])} MB in the last`,
    target: "grows by under 10%",
    met: peaks[4] < 1.1 * peaks[0],
  };
}

/** @returns {Row[]} */
export function libraryRows() {
  const [repeated, loaded] = [inTurn(8760, "repeat"), loadCase(distinct(0))];
  const priced = (/** @type {number} */ call) => ({ "projects[0].price.values[0]": 100 + call / 1000 });
  check(loaded.headline(priced(7000)).projects[0].lnoc_nominal, loaded.evaluate(priced(7000)).projects[0].lnoc_nominal, "headline");
  return [
    ...besidePysam(),
    under("`evaluate` on the `Float64Array`, and then reading `case_sha256`", timeOf((call) => evaluate(distinct(call)).case_sha256), 60),
    { work: "`evaluate` on a 20-year bid with one repeated year", measured: `${figure(timeOf((call) => evaluate(repeated(call))))} ms` },
    under("`headline` with a new price, on the distinct hours after `loadCase`", timeOf((call) => loaded.headline(priced(call))), 0.2),
    memory(),
  ];
}
