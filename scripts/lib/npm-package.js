// Completes the npm package in crates/js/pkg, where the engine's wasm and glue already are.

import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { licences } from "./licences.js";
import { declarations } from "./schema-types.js";

const SOURCE = "crates/js/npm";
const PACKAGE = "crates/js/pkg";
const SCHEMAS = ["schema/case.schema.json", "schema/results.schema.json"];

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
/** @type {(name: string, text: string) => void} */
const write = (name, text) => writeFileSync(join(PACKAGE, name), text);
for (const path of [`${SOURCE}/index.js`, `${SOURCE}/index.d.ts`, "LICENSE-MIT", "LICENSE-APACHE", ...SCHEMAS]) {
  copyFileSync(path, join(PACKAGE, basename(path)));
}
copyFileSync("docs/library.md", join(PACKAGE, "README.md"));
write("THIRD-PARTY-NOTICES.txt", `${licences("levelize-js")}\n`);
write("types.d.ts", declarations(SCHEMAS.map(readJson)));
// The glue's types name Symbol.dispose, which TypeScript knows only from this library.
write("engine.d.ts", `/// <reference lib="esnext.disposable" />\n${readFileSync(join(PACKAGE, "engine.d.ts"), "utf8")}`);

const { name, ...manifest } = readJson(`${SOURCE}/package.json`);
const version = execFileSync("cargo", ["pkgid", "levelize-js"], { encoding: "utf8" }).trim().split(/[@#]/).at(-1);
write("package.json", `${JSON.stringify({ name, version, ...manifest }, null, 2)}\n`);

// As a module, the wasm loads alike in Node and in a browser, with no fetch and no loader to set up.
const wasm = join(PACKAGE, "engine_bg.wasm");
write("wasm.js", `export default "${readFileSync(wasm, "base64")}";\n`);
write("wasm.d.ts", "declare const base64: string;\nexport default base64;\n");
rmSync(wasm);
rmSync(`${wasm}.d.ts`);
