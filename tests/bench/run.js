// Prints the results of docs/benchmark.md. scripts/bench builds what each part needs, and runs this with their names.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { runPeers } from "./peers.js";
import { markdown } from "./table.js";

const PARTS = {
  page: ["The page, in Chromium", async () => (await import("./page.js")).pageRows()],
  library: ["The npm package, in Node", async () => (await import("./library.js")).libraryRows()],
  engine: ["Inside the engine, in Chromium and natively", async () => (await import("./engine.js")).engineRows()],
};

const version = (program) => execFileSync(program, ["--version"], { encoding: "utf8" }).match(/\d[\d.]+/)[0];
const programs = `Rust ${version("rustc")}, Node ${process.versions.node}, Chromium ${version(process.env.CHROMIUM)}`;
console.log(`${cpus()[0].model}, ${cpus().length} cores. ${programs}, ${runPeers().versions}.`);
const names = process.argv.slice(2);
const rows = {};
// The library goes first, since every garbage collection of its calls would also pay for what the others leave in Node.
for (const name of new Set([...names.filter((name) => name === "library"), ...names])) rows[name] = await PARTS[name][1]();
for (const name of names) console.log(`\n${markdown(PARTS[name][0], rows[name])}`);
