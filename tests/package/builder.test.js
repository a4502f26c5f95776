// A quick guard for what scripts/reproduce proves slowly: nothing of the builder's computer is in the wasm.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, run } from "./support.js";

const base64In = (file, pattern) => Buffer.from(readFileSync(join(ROOT, file), "utf8").match(pattern)[1], "base64");

/** The compiled standard library has paths of its own, which are the same for all who use that toolchain. */
function isOfToolchain(path) {
  const library = run("rustc", ["--print", "target-libdir", "--target", "wasm32-unknown-unknown"]).trim();
  return spawnSync("grep", ["-rqF", "--", path, library]).status === 0;
}

test("the wasm of the page and of the npm package names no folder of the builder's", () => {
  const packed = base64In("dist/levelize.html", /<script id="wasm"[^>]*>([^<]*)/);
  for (const wasm of [execFileSync("xz", ["-d"], { input: packed, maxBuffer: 1e8 }), base64In("crates/js/pkg/wasm.js", /"(.*)"/)]) {
    assert.ok(wasm.includes("/crates/serde_json-"), "Source paths should be there, under their fixed names");
    const paths = wasm.toString("latin1").match(/\/[\w./ -]+?\.rs/g);
    const own = paths.filter((path) => [ROOT, homedir(), "/registry/src/"].some((folder) => folder !== "/" && path.includes(folder)));
    assert.deepEqual(own.filter((path) => !isOfToolchain(path)), []);
  }
});
