// Completes the npm package in crates/js/pkg, where the engine's wasm and glue already are.

import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { declarations } from "./schema-types.js";

const SOURCE = "crates/js/npm";
const PACKAGE = "crates/js/pkg";
const SCHEMAS = ["schema/case.schema.json", "schema/results.schema.json"];

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
/** @type {(name: string, text: string) => void} */
const write = (name, text) => writeFileSync(join(PACKAGE, name), text);
/** @param {string} command */
const cargo = (command) => execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1e8 });

/** @type {{name: string, version: string, license: string, source: string | null, manifest_path: string}[]} */
const crates = JSON.parse(cargo("metadata --format-version 1 --filter-platform wasm32-unknown-unknown")).packages;

/** The licences of the crates inside the wasm, with each distinct text once. */
function notices() {
  const tree = cargo("tree -p levelize-js --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {Map<string, string[]>} */
  const users = new Map();
  for (const crate of crates.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))) {
    const folder = dirname(crate.manifest_path);
    const texts = readdirSync(folder)
      .filter((name) => /^(licen[cs]e|copying|copyright|notice)/i.test(name) && statSync(join(folder, name)).isFile())
      .map((name) => readFileSync(join(folder, name), "utf8").trim());
    for (const text of texts.length > 0 ? texts : ["Published with no licence file."]) {
      users.set(text, [...(users.get(text) ?? []), `${crate.name} ${crate.version} (${crate.license})`]);
    }
  }
  return [...users].map(([text, names]) => `${"=".repeat(80)}\n${names.join("\n")}\n\n${text}\n`).join("\n");
}

for (const path of [`${SOURCE}/index.js`, `${SOURCE}/index.d.ts`, "LICENSE-MIT", "LICENSE-APACHE", ...SCHEMAS]) {
  copyFileSync(path, join(PACKAGE, basename(path)));
}
copyFileSync("docs/library.md", join(PACKAGE, "README.md"));
write("THIRD-PARTY-NOTICES.txt", notices());
write("types.d.ts", declarations(SCHEMAS.map(readJson)));

const { name, ...manifest } = readJson(`${SOURCE}/package.json`);
const version = crates.find((crate) => crate.name === "levelize-js")?.version;
write("package.json", `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);

// As a module, the wasm loads alike in Node and in a browser, with no fetch and no loader to set up.
const wasm = join(PACKAGE, "engine_bg.wasm");
write("wasm.js", `export default "${readFileSync(wasm, "base64")}";\n`);
write("wasm.d.ts", "declare const base64: string;\nexport default base64;\n");
rmSync(wasm);
rmSync(`${wasm}.d.ts`);
