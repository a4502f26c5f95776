// The check that keeps the modules in layers, on made-up crates.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../package/support.js";
import { folderOf } from "./support.js";

function circles(files) {
  const options = { cwd: folderOf({ "lib.rs": "", ...files }), encoding: "utf8" };
  const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "scripts/lib/layers.js"), "."], options);
  const found = [...stderr.matchAll(/each other in \.: (.*)/g)].map(([, circle]) => circle);
  assert.equal(status, found.length ? 1 : 0, stderr);
  return found;
}

test("it finds two modules that import each other, however the path is written", () => {
  for (const code of [
    "use crate::a::A;",
    "use super::a;",
    "use crate::{c::C as D, a::{self, A}};",
    "use crate::a::*;",
    "fn f<'a>(_: &'a str) -> char { crate::a::f::<u8>(); '\"' }",
    "#[cfg(test)]\nmod tests { fn f() {} }\nuse crate::a::A;",
  ]) {
    assert.deepEqual(circles({ "a.rs": "use crate::b::B;", "b.rs": code, "c.rs": "" }), ["a -> b -> a"], code);
  }
});

test("it finds a longer circle, one between folders, and one through a parent's export", () => {
  assert.deepEqual(circles({ "a.rs": "use crate::b;", "b.rs": "use crate::c;", "c.rs": "use crate::a;" }), ["a -> b -> c -> a"]);
  const folders = { "a/mod.rs": "", "a/x.rs": "use crate::b::y::Y;", "b/mod.rs": "", "b/y.rs": "", "b/z.rs": "use super::super::a::A;" };
  assert.deepEqual(circles(folders), ["a -> b -> a"]);
  const exported = { "a/mod.rs": "pub(crate) use x::{Inner as X};", "a/x.rs": "use super::y::Y;", "a/y.rs": "use crate::a::X;" };
  assert.deepEqual(circles(exported), ["a::x -> a::y -> a::x"]);
});

test("it passes layers, whatever their comments, strings and tests say", () => {
  const low = `/// See [crate::high::High].
    const A: &str = "crate::high::High \\" crate::high"; const B: &str = r#"" crate::high::High"#;
    #[cfg(test)]
    mod tests { fn f() {} use crate::high::High; }`;
  const high = { "high/mod.rs": "use part::Part; use crate::low::A;", "high/part.rs": "use super::High; use crate::low::B;" };
  assert.deepEqual(circles({ "low.rs": low, "low/tests.rs": "use crate::high::High;", ...high }), []);
});
