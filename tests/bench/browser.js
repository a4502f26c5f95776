// Runs in Chromium, and times the work in wasm.

import start, { hours, Work } from "./engine.js";

// The browser's clock ticks at 0.1 ms, so runs are timed in batches.
const BATCH_MS = 10;
const BATCHES = 8;

/** The first runs have the browser optimize the code. The first work also waits out the browser's own start. */
let warmUpMs = 3000;

await start({ module_or_path: "engine_bg.wasm" });

async function barePass() {
  const { exports } = (await WebAssembly.instantiateStreaming(fetch("bare.wasm"))).instance;
  const values = hours();
  new Float64Array(exports.memory.buffer).set(values);
  const bytes = values.byteLength / 2;
  return { run: () => exports.pass(bytes), peakBytes: () => 0, free() {} };
}

function batchMs(work, runs) {
  const before = performance.now();
  for (let run = 0; run < runs; run++) work.run();
  return performance.now() - before;
}

export async function measure(name) {
  const work = name === "bare" ? await barePass() : new Work(name);
  for (const end = performance.now() + warmUpMs; performance.now() < end; ) work.run();
  warmUpMs = 200;
  let runs = 1;
  while (batchMs(work, runs) < BATCH_MS) runs *= 2;
  const ms = Math.min(...Array.from({ length: BATCHES }, () => batchMs(work, runs))) / runs;
  const measured = { ms, bytes: work.peakBytes(), figure: work.run() };
  work.free();
  return measured;
}
