// The two ways to install the command with Cargo.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { CASES, emptyFolder, EXAMPLES, FLAT_LNOC, ROOT, run } from "./support.js";

const LIBRARIES = ["levelize-core", "levelize-import", "levelize-report"];

/** A repository of the files as they are now, committed or not. */
function snapshot() {
  const folder = emptyFolder();
  const files = run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files.filter((file) => file && existsSync(join(ROOT, file)))) {
    cpSync(join(ROOT, file), join(folder, file), { verbatimSymlinks: true });
  }
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "Snapshot"]]) run("git", args, { cwd: folder });
  return folder;
}

function installAndUse(source, cargo = "cargo") {
  const folder = emptyFolder();
    // With the checkout's builds at hand, Cargo would take them for a clone's and compile nothing.
  const builds = { CARGO_PROFILE_DEV_DEBUG: "false" };
  if (!source.includes("--git")) builds.CARGO_BUILD_BUILD_DIR = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
  const flags = ["--debug", "--locked", "--root", folder, "--target-dir", join(folder, "target")];
  run(cargo, ["install", ...flags, ...source], { cwd: folder, env: { ...process.env, ...builds } });

  assert.deepEqual(readdirSync(join(folder, "bin")), ["levelize"]);
  const installed = (...args) => run(join(folder, "bin/levelize"), args, { cwd: folder });
  for (const name of EXAMPLES) {
    writeFileSync(join(folder, "case.toml"), installed("example", name));
    assert.match(installed("run", "case.toml"), /case SHA-256 [0-9a-f]{64}/);
  }
  const { projects } = JSON.parse(installed("run", join(CASES, "flat.toml"), "--json"));
  assert.ok(Math.abs(projects[0].lnoc_nominal / FLAT_LNOC - 1) < 1e-9);
}

const repository = snapshot();

test("cargo install --git gives the command with its examples", (t) => {
  const source = ["--git", pathToFileURL(repository).href, "levelize"];
  try {
    installAndUse(source);
  } catch (error) {
    // Debian's Cargo does not match its libgit2, and can clone no repository at all.
    if (!error.message.includes("git_proxy_options")) throw error;
    const other = spawnSync("rustup", ["which", "cargo"], { encoding: "utf8" }).stdout?.trim();
    if (!other) return t.skip("this Cargo cannot clone, and rustup has no other");
    installAndUse(source, other);
  }
});

test("so do the packaged crates", () => {
  const folder = emptyFolder();
  const names = [...LIBRARIES, "levelize"];
  const packing = ["package", "--no-verify", "--registry", "crates-io", "--target-dir", folder];
  run("cargo", [...packing, ...names.flatMap((name) => ["-p", name])], { cwd: repository });
  const version = run("cargo", ["pkgid", "levelize"]).trim().split(/[@#]/).at(-1);
  const unpacked = (name) => join(folder, `${name}-${version}`);
  for (const name of names) {
    run("tar", ["-xzf", join(folder, `package/${name}-${version}.crate`)], { cwd: folder });
    for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) assert.ok(existsSync(join(unpacked(name), licence)));
  }
  // The patches stand in for a registry that has the three libraries.
  const patch = (name) => ["--config", `patch.crates-io.${name}.path=${JSON.stringify(unpacked(name))}`];
  installAndUse(["--path", unpacked("levelize"), ...LIBRARIES.flatMap(patch)]);
});
