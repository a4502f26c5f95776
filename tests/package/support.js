import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CASES = join(ROOT, "tests/cases");
export const WORKED_CASES = ["flat", "standardized", "hourly", "shapes", "capacity-market", "settlement", "finance"];
export const EXAMPLES = ["nj-2018", "portfolios", "lbl-1993", "capacity-market", "nj-2026", "ny-index"];

/** The flat case on paper: $100 less energy, capacity and RECs. */
export const FLAT_LNOC = 100 - 30 - (160 * 365 * 30) / 262_800 - 13;

/** Gives a program's standard output, and throws with all its output if it fails. */
export function run(program, args, options = {}) {
  const ran = spawnSync(program, args, { cwd: ROOT, encoding: "utf8", maxBuffer: 1e8, ...options });
  if (ran.status !== 0) throw new Error(`${program} ${args.join(" ")}\n${ran.error ?? ran.stdout + ran.stderr}`);
  return ran.stdout;
}

/** The native command, built from the checkout. */
export const levelize = (...args) => run("cargo", ["run", "-q", "--locked", "-p", "levelize", "--", ...args]);

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** An empty folder outside the checkout, which is removed at exit. */
export function emptyFolder() {
  const folder = mkdtempSync(join(tmpdir(), "levelize-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}
