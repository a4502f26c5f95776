// The engine's own Rust functions, timed in Chromium and natively. src/work.rs prepares each piece of work.

import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { withPage } from "../package/chromium.js";
import { TWENTY_YEARS, check, revenue } from "./inputs.js";
import { runPeers } from "./peers.js";
import { figure } from "./table.js";

const WASM_FOLDER = "target/bench";
const NATIVE = join(process.env.CARGO_TARGET_DIR ?? "target", "release/levelize-bench");
const ROUNDS = 3;

const time = ({ ms }) => `${figure(ms)} ms`;
const memory = ({ bytes }) => `${figure(bytes / 1e6)} MB`;

/** The names of a kind of work under each form of contract. */
const named = (kind) => ["orec", "ppa", "fixed-rec", "index", "cfd"].map((form) => `${kind}-${form}`);
const slowest = (all, kind) => named(kind).map((name) => [name.slice(kind.length + 1), all[name]]).sort((a, b) => b[1].ms - a[1].ms)[0];

/** Each names the work that it needs, and judges the measurements of one platform beside those of the peers. */
const TARGETS = [
  {
    work: "A 20-year bid from 175,320 distinct hours that are already in the engine",
    needs: ["bare", "distinct"],
    target: "at most 2x a bare SIMD multiply-add pass",
    judge({ distinct, bare }) {
      const ratio = distinct.ms / bare.ms;
      return [`${time(distinct)}, ${figure(ratio)}x the pass's ${time(bare)}`, ratio <= 2];
    },
  },
  ...[
    ["A 20-year bid from one repeated year, no allowance", "numpy-sum", "(output * prices).sum()"],
    ["The same", "numpy-dot", "output @ prices"],
  ].map(([work, peer, code]) => ({
    work,
    needs: ["repeated"],
    target: `faster than numpy's \`${code}\`, which is only the energy sum`,
    judge: ({ repeated }, peers) => [`${time(repeated)} against ${time(peers[peer])}`, repeated.ms < peers[peer].ms],
  })),
  within("10,000 Monte Carlo draws of one bid", "draws", 100),
  within("The same with an allowance", "draws-allowance", 300),
  {
    work: "The slowest form of contract on 175,320 distinct hours, with curtailment and any reference in a second zone",
    needs: ["distinct", ...named("form")],
    target: "at most 3x the plain OREC",
    judge(all) {
      const [form, worst] = slowest(all, "form");
      return [`${time(worst)} (${form}), ${figure(worst.ms / all.distinct.ms)}x the OREC's ${time(all.distinct)}`, worst.ms <= 3 * all.distinct.ms];
    },
  },
  {
    work: "10,000 draws under the slowest of those forms",
    needs: named("draws"),
    target: "under 300 ms",
    judge(all) {
      const [form, worst] = slowest(all, "draws");
      return [`${time(worst)} (${form})`, worst.ms < 300];
    },
  },
  {
    work: "A bid with its 30-year cash flow, break-even price and bid window, from ten repeated years of hours",
    needs: ["cash-flow"],
    target: "under 5 ms, and at most a tenth of `Singleowner` solving for its price",
    judge: ({ "cash-flow": ours }, { "single-owner": sam }) => [`${time(ours)} against ${time(sam)}`, ours.ms < 5 && ours.ms <= sam.ms / 10],
  },
  within("The same with 10,000 draws of the LNOC and of the equity IRR", "returns", 1000),
  within("The best 10 of 60 hourly bids in 12 groups", "search", 1000),
  tenTimes("Ten times the bids: 20 against 2, of 30 years each", "20-bids", "2-bids"),
  tenTimes("The same, 200 against 20, of which neither fits the processor's cache", "200-bids", "20-bids"),
  tenTimes("Ten times the years: 100 against 10", "100-years", "10-years"),
  within("Reading a 30-year hourly CSV", "csv-30-years", 1000),
  tenTimes("Ten times the rows: 100 years against 10", "csv-100-years", "csv-10-years"),
];

function within(work, name, ms) {
  return { work, needs: [name], target: `under ${time({ ms })}`, judge: (all) => [time(all[name]), all[name].ms < ms] };
}

function tenTimes(work, largeName, smallName) {
  return {
    work,
    needs: [smallName, largeName],
    target: "at most 12x the time and memory",
    judge({ [largeName]: large, [smallName]: small }) {
      const [slower, larger] = [large.ms / small.ms, large.bytes / small.bytes];
      const words = `${figure(slower)}x the time (${time(large)}), ${figure(larger)}x the memory (${memory(large)})`;
      return [words, slower <= 12 && larger <= 12];
    },
  };
}

function checkFigures({ wasm, native }) {
  const values = new Float64Array(Uint8Array.from(execFileSync(NATIVE, ["--hours"], { maxBuffer: 1e8 })).buffer);
  const earned = revenue(values, values.subarray(TWENTY_YEARS), TWENTY_YEARS);
  const expected = { bare: earned, distinct: earned, draws: 10_000, "draws-allowance": 10_000, search: 10, "csv-30-years": (30 * 365 + 7) * 24 };
  for (const name of Object.keys(wasm)) {
    check(wasm[name].figure, expected[name] ?? native[name].figure, `${name} in wasm`);
    check(native[name].figure, wasm[name].figure, `${name} natively`);
  }
}

function keepFastest(all, name, measured) {
  if (!all[name] || measured.ms < all[name].ms) all[name] = measured;
}

/** The targets are for wasm; the native figures stand beside them. */
export async function engineRows() {
  const [wasm, native, peers] = [{}, {}, {}];
  copyFileSync(new URL("browser.js", import.meta.url), join(WASM_FOLDER, "browser.js"));
  // Rounds spread each work's batches over the run, so that a busy moment cannot decide a ratio.
  for (let round = 0; round < ROUNDS; round++) {
    await withPage(WASM_FOLDER, async (page) => {
      for (const name of new Set(TARGETS.flatMap(({ needs }) => needs))) {
        keepFastest(wasm, name, await page.evaluate(async (name) => (await import("./browser.js")).measure(name), name));
        keepFastest(native, name, JSON.parse(execFileSync(NATIVE, [name])));
      }
    });
    for (const [name, peer] of Object.entries(runPeers("numpy-sum", "numpy-dot", "single-owner").measured)) keepFastest(peers, name, peer);
  }
  checkFigures({ wasm, native });
  return TARGETS.map(({ work, target, judge }) => {
    const [measured, met] = judge(wasm, peers);
    return { work, target, measured, met, native: judge(native, peers)[0] };
  });
}
