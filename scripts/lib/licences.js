// The notices of the crates that are compiled into the page or the npm package.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** @typedef {{ name: string, version: string, license: string, source: string | null, manifest_path: string }} Crate */

/** @param {string} command */
const cargo = (command) => execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1e8 });

/** The texts that go with a crate. Where it offers MIT as a choice, that is the one taken. @param {Crate} crate */
function texts(crate) {
  const folder = dirname(crate.manifest_path);
  const files = readdirSync(folder)
    .filter((name) => /^(licen[cs]e|copying|copyright|notice)/i.test(name) && statSync(join(folder, name)).isFile())
    .sort();
  const mit = crate.license.includes(" AND ") ? [] : files.filter((name) => /mit/i.test(name));
  const taken = mit.length ? [...mit, ...files.filter((name) => /^(copyright|notice)/i.test(name))] : files;
  return taken.map((name) => readFileSync(join(folder, name), "utf8").replaceAll("\r", "").trim());
}

/**
 * Every crate with its licence, and then each distinct text under the crates that carry it.
 * @param {string} root The crate that is built.
 * @param {string[]} more Lines for what else is bundled with it.
 */
export function licences(root, ...more) {
  const target = "wasm32-unknown-unknown";
  const tree = cargo(`tree --locked -p ${root} --target ${target} -e normal,no-proc-macro --prefix none`);
  const used = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {Crate[]} */
  const all = JSON.parse(cargo(`metadata --locked --format-version 1 --filter-platform ${target}`)).packages;
  const crates = all.filter((crate) => crate.source && used.has(`${crate.name} v${crate.version}`));
  /** @type {Map<string, string[]>} */
  const carriers = new Map();
  for (const crate of crates) {
    for (const text of texts(crate)) carriers.set(text, [...(carriers.get(text) ?? []), crate.name]);
  }
  const list = crates.map((crate) => `${crate.name} ${crate.version}: ${crate.license}`);
  const notices = [...carriers].map(([text, names]) => `---- ${names.join(", ")} ----\n\n${text}`);
  const own = `---- Levelize ----\n\n${readFileSync("LICENSE-MIT", "utf8").replaceAll("\r", "").trim()}`;
  const others = ["Rust's standard library: MIT OR Apache-2.0", ...more];
  return [[...others, ...list].join("\n"), own, ...notices].join("\n\n");
}
