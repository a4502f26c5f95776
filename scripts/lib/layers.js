// Fails if sibling Rust modules import each other, directly or through others. Test modules do not count.
// Usage: node scripts/lib/layers.js SOURCE_FOLDER...

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathsIn } from "./rust-paths.js";

/** @typedef {{ file: string, steps: string[], paths: import("./rust-paths.js").RustPath[] }} Module */
/** @typedef {Map<string, Map<string, string>>} Imports For each module, the siblings that it names, and where. */

/** A crate's modules, by their full names. @param {string} folder */
function modulesIn(folder) {
  /** @type {Map<string, Module>} */
  const modules = new Map();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const steps = name.replace(/(^lib|^main|\bmod)?\.rs$/, "").split(/[\\/]/).filter(Boolean);
    if (!name.endsWith(".rs") || steps.includes("tests")) continue;
    const file = join(folder, name);
    const paths = [...(modules.get(steps.join("::"))?.paths ?? []), ...pathsIn(readFileSync(file, "utf8"))];
    modules.set(steps.join("::"), { file, steps, paths });
  }
  return modules;
}

/** Where a path leads from the top of the crate, following what a module exports from its children.
 * @param {Map<string, Module>} modules @param {string[]} from @param {string[]} steps @returns {string[]} */
function resolve(modules, from, steps) {
  /** @param {string[]} steps */
  const isModule = (steps) => modules.has(steps.join("::"));
  let here = from;
  for (const step of steps) {
    if (step === "crate") here = [];
    else if (step === "super") here = here.slice(0, -1);
    else if (isModule([...here, step])) here = [...here, step];
    else if (step !== "self") {
      const exports = modules.get(here.join("::"))?.paths.filter((path) => path.exported);
      const home = exports?.find((path) => path.name === step && isModule([...here, path.steps[0]]));
      return home ? resolve(modules, here, home.steps) : here;
    }
  }
  return here;
}

/** @param {Map<string, Module>} modules */
function importsOf(modules) {
  /** @type {Imports} */
  const imports = new Map();
  for (const { file, steps: from, paths } of modules.values()) {
    for (const { steps } of paths.filter(({ steps }) => ["crate", "super"].includes(steps[0]))) {
      const to = resolve(modules, from, steps);
      // The two siblings are where the ways to the two modules part. A parent and its child have none.
      const fork = from.findIndex((step, depth) => step !== to[depth]);
      if (fork < 0 || fork === to.length) continue;
      const [user, used] = [from, to].map((way) => way.slice(0, fork + 1).join("::"));
      imports.set(user, (imports.get(user) ?? new Map()).set(used, `${file} names ${steps.join("::")}`));
    }
  }
  return imports;
}

/** The shortest way from a module back to itself, if there is one. @param {Imports} imports @param {string} start */
function circleFrom(imports, start) {
  const ways = new Map([[start, [start]]]);
  for (const [module, way] of ways) {
    for (const used of imports.get(module)?.keys() ?? []) {
      if (used === start) return way;
      if (!ways.has(used)) ways.set(used, [...way, used]);
    }
  }
}

for (const folder of process.argv.slice(2)) {
  const imports = importsOf(modulesIn(folder));
  const reported = new Set();
  for (const module of [...imports.keys()].sort()) {
    const circle = !reported.has(module) && circleFrom(imports, module);
    if (!circle) continue;
    console.error(`error: modules import each other in ${folder}: ${[...circle, module].join(" -> ")}`);
    for (const [index, user] of circle.entries()) {
      console.error(`  ${imports.get(user)?.get(circle[index + 1] ?? module)}`);
      reported.add(user);
    }
    process.exitCode = 1;
  }
}
if (process.exitCode) console.error("Move what they share into a module below them, or pass it in as an argument.");
