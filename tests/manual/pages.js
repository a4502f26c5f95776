// The manual's pages, and a folder in which to follow them.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { ROOT, emptyFolder } from "../package/support.js";

export const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)];
export const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

const FENCE = /^ *```(\w*)\n([^]*?)^ *```$/gm;
export const blocksOf = (page) => [...textOf(page).matchAll(FENCE)].map(([, language, text]) => ({ language, text }));
export const proseOf = (page) => textOf(page).replace(FENCE, "");

const PATH = [resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target", "debug"), process.env.PATH].join(delimiter);

/** Runs a line as a reader would type it, with the command that `cargo build` made. */
export function type(line, cwd = ROOT) {
  // macOS has `shasum` and may lack `sha256sum`.
  const script = `command -v sha256sum >/dev/null || sha256sum() { shasum -a 256; }; set -o pipefail; ${line}`;
  return spawnSync("bash", ["-c", script], { cwd, env: { ...process.env, PATH }, encoding: "utf8", maxBuffer: 1e8 });
}

/** The standard output of a line that must succeed. */
export function printed(line, cwd) {
  const { status, stdout, stderr } = type(line, cwd);
  if (status !== 0) throw new Error(`${line}\n${stderr}`);
  return stdout;
}

const scratch = emptyFolder();

/** A new folder that holds `files`, given as texts by their names. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "reader-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

export const caseIn = (page) => blocksOf(page).find(({ language }) => language === "toml").text;
export const grouped = (value, digits = 0) => value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
