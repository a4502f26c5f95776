// Measures the work in Chromium, natively and in the peers, and prints the table. scripts/bench runs it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withPage } from "../package/chromium.js";
import { pageRows } from "./page.js";
import { engineRows, markdown } from "./rows.js";

const WORK = [
  ["bare", "distinct", "repeated", "draws", "draws-allowance", "search"],
  ["2-bids", "20-bids", "200-bids", "10-years", "100-years", "csv-10-years", "csv-30-years", "csv-100-years"],
].flat();
const ROUNDS = 3;

const [wasmFolder, nativeProgram] = process.argv.slice(2);
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const hours = execFileSync(nativeProgram, ["--hours"], { maxBuffer: 1e8 });

function runPeers() {
  // One thread, as Levelize has.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", VECLIB_MAXIMUM_THREADS: "1" };
  return JSON.parse(execFileSync(process.env.PEERS_PYTHON, [beside("peers.py")], { input: hours, env }));
}

function keepFastest(all, name, measured) {
  if (!all[name] || measured.ms < all[name].ms) all[name] = measured;
}

/** A time counts only if the work gave the right answer. */
function checkFigures({ wasm, native, peers }) {
  const values = new Float64Array(Uint8Array.from(hours).buffer);
  const prices = values.subarray(values.length / 2);
  const revenue = (count) => prices.subarray(0, count).reduce((sum, price, hour) => sum + price * values[hour], 0);
  const near = (found, expected, name) =>
    assert.ok(Math.abs(found / expected - 1) < 1e-9, `${name} gave ${found}, not ${expected}`);
  const expected = {
    bare: revenue(175_320),
    distinct: revenue(175_320),
    draws: 10_000,
    "draws-allowance": 10_000,
    search: 10,
    "csv-30-years": (30 * 365 + 7) * 24,
  };
  for (const name of WORK) {
    near(wasm[name].figure, expected[name] ?? native[name].figure, `${name} in wasm`);
    near(native[name].figure, wasm[name].figure, `${name} natively`);
  }
  for (const [name, { figure }] of Object.entries(peers)) near(figure, revenue(175_200), name);
}

const measured = { wasm: {}, native: {}, peers: {} };
const versions = {};
copyFileSync(beside("browser.js"), join(wasmFolder, "browser.js"));
// Rounds spread each work's batches over the whole run, so that a busy moment cannot decide a ratio.
for (let round = 0; round < ROUNDS; round++) {
  await withPage(wasmFolder, async (page) => {
    versions.chromium = `Chromium ${page.context().browser().version()}`;
    for (const name of WORK) {
      const inWasm = await page.evaluate(async (name) => (await import("./browser.js")).measure(name), name);
      keepFastest(measured.wasm, name, inWasm);
      keepFastest(measured.native, name, JSON.parse(execFileSync(nativeProgram, [name])));
    }
  });
  const peers = runPeers();
  versions.peers = peers.versions;
  for (const [name, peer] of Object.entries(peers.measured)) keepFastest(measured.peers, name, peer);
}
checkFigures(measured);

const rows = [...engineRows(measured), ...(await pageRows())];
const rust = execFileSync("rustc", ["--version"], { encoding: "utf8" }).split(" ")[1];
console.log(`${cpus()[0].model}, ${cpus().length} cores. Rust ${rust}, ${versions.chromium}, ${versions.peers}.\n`);
console.log(markdown(rows));
