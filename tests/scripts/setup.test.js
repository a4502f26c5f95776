// Set-up on systems other than this one, which stand-in programs play.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, run } from "../package/support.js";
import { folderOf } from "./support.js";

const where = (name) => run("bash", ["-c", `command -v ${name}`]).trim();
const program = (body = "") => `#!/bin/sh\n${body}\n`;

/** Runs `script` after setup.sh, on a system that has only `files` and a few basic commands. */
function onSystem(files, script, env = {}) {
  const home = folderOf({ "bin/id": program("echo 0"), ...files });
  for (const name of ["chmod", "grep", "head", "ln", "mkdir"]) symlinkSync(where(name), join(home, "bin", name));
  const system = { HOME: home, PATH: join(home, "bin"), APPLICATIONS: join(home, "Applications") };
  const options = { cwd: ROOT, encoding: "utf8", env: { ...system, ...env } };
  const ran = spawnSync(where("bash"), ["--norc", "-euo", "pipefail", "-c", `. scripts/lib/setup.sh; ${script}`], options);
  return { status: ran.status, said: ran.stderr, out: ran.stdout.replaceAll(home, "~").trim() };
}

const BROWSERS = 'need_chromium; need_firefox; need_webkit; echo "$CHROMIUM|$FIREFOX|$WEBKIT_DRIVER|$SKIPPED"';
const CHROME = "Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const FIREFOX = "Applications/Firefox.app/Contents/MacOS/firefox";
const MAC = { [CHROME]: program(), [FIREFOX]: program(), "bin/chromedriver": program() };

test("on a Mac it finds the applications and skips WebKit, but never in CI", () => {
  const { out, said } = onSystem(MAC, BROWSERS);
  assert.equal(out, `~/${CHROME}|~/${FIREFOX}||the tests in WebKit`);
  assert.match(said, /Skipping the tests in WebKit/);
  const inCi = onSystem(MAC, BROWSERS, { CI: "true" });
  assert.equal(inCi.status, 1);
  assert.match(inCi.said, /CI must run the tests in WebKit/);
});

test("on Ubuntu it asks apt for no firefox-esr, and passes over a snap", () => {
  const ubuntu = {
    "bin/apt-get": program('[ "$1" = update ]'),
    "bin/apt-cache": program("echo '  Candidate: (none)'"),
    "bin/firefox": program("exec /snap/bin/firefox"),
    ...Object.fromEntries(["google-chrome", "chromedriver", "WebKitWebDriver", "Xvfb"].map((name) => [`bin/${name}`, program()])),
  };
  assert.equal(onSystem(ubuntu, BROWSERS).out, "~/bin/google-chrome||~/bin/WebKitWebDriver|the tests in Firefox");
});

test("a browser that is named is used, and one that is misnamed is an error", () => {
  assert.match(onSystem({ ...MAC, "bin/nightly": program() }, BROWSERS, { FIREFOX: "nightly" }).out, /\|~\/bin\/nightly\|/);
  const { status, said } = onSystem(MAC, BROWSERS, { FIREFOX: "/no/firefox" });
  assert.equal(status, 1);
  assert.match(said, /FIREFOX is set to "\/no\/firefox"/);
});

test("Trunk comes from micromamba where that works, and is compiled otherwise", () => {
  const cargo = { "bin/cargo": program("echo compiled") };
  const installs = program(`mkdir -p "$5/bin"; printf '#!/bin/sh\\necho trunk %s' "\${9#*=}" > "$5/bin/trunk"; chmod +x "$5/bin/trunk"`);
  assert.equal(onSystem({ ...cargo, "bin/micromamba": installs }, "need_trunk; command -v trunk").out, "~/.cache/levelize/tools/bin/trunk");
  assert.equal(onSystem({ ...cargo, "bin/micromamba": program("exit 1") }, "need_trunk").out, "compiled");
  assert.equal(onSystem(cargo, "need_trunk").out, "compiled");
});

test("it says how long set-up takes only when a tool is missing", () => {
  assert.match(onSystem({}, "announce_setup").said, /takes about \d+ minutes/);
  assert.equal(run("bash", ["-c", ". scripts/lib/setup.sh; announce_setup 2>&1"]), "");
});

test("Trunk runs whatever NO_COLOR is", () => {
  for (const NO_COLOR of ["1", "", "yes"]) {
    const env = { ...process.env, NO_COLOR };
    assert.match(run("bash", ["-c", ". scripts/lib/setup.sh; trunk config show"], { env }), /target\/site/);
  }
});
