// Follows each page from top to bottom in a folder of its own, as a reader would.
//
// - A `toml` block that starts with "# NAME.toml" is saved under that name. Any other is a part of a case, and is
//   added to a bid. Each must compute, unless the page shows its error.
// - In an `sh` block, each line that starts with `levelize` must succeed.
// - In a `console` block, a line after "$ " must print the lines below it. "..." stands for any lines.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { BID, FILES } from "./files.js";
import { PAGES, blocksOf, folderWith, printed, proseOf, textOf, type } from "./pages.js";

/** Warnings of these kinds would mean that the manual teaches a slip. */
const SLIPS = ["unusual", "decimal-comma", "jump", "misaligned", "ends-early", "does-not-apply", "unknown-name"];

function checkCase(page, text, folder) {
  const name = text.match(/^# (\S+\.toml)\n/)?.[1];
  const bid = text.includes("[projects.output") ? BID.replace(/^output.*\n/m, "") : BID;
  writeFileSync(join(folder, name ?? "part.toml"), name ? text : `${bid}\n${text}`);
  if (name && textOf(page).includes(`error: ${name}:`)) return;
  const slips = JSON.parse(printed(`levelize run ${name ?? "part.toml"} --json`, folder)).warning_details.filter((it) => SLIPS.includes(it.code));
  const explained = name === "three-years.toml" ? ["projects[0].term_years"] : [];
  assert.deepEqual(slips.map((it) => it.path), explained, text);
}

function checkSession(text, folder) {
  for (const turn of text.split(/^\$ /m).slice(1)) {
    const [line, ...shown] = turn.trimEnd().split("\n");
    const { status, stdout, stderr } = type(line, folder);
    const isError = shown[0]?.startsWith("error:");
    assert.equal(status, isError ? 1 : 0, `${line}\n${stderr}`);
    const pattern = shown.map((it) => (it === "..." ? "(.*\n)*" : `${it.replace(/[^\w ]/g, "\\$&")}\n`)).join("");
    assert.match(isError ? stderr : stdout, new RegExp(`^${pattern}$`), `${line} printed:\n${stdout}${stderr}`);
  }
}

for (const page of PAGES) {
  const commands = (text) => text.split("\n").filter((line) => /^\s*levelize /.test(line));
  const blocks = blocksOf(page).filter(({ language, text }) => ["toml", "console"].includes(language) || commands(text).length);
  // The tutorial's commands need the case that its steps make, so they have a test of their own.
  if (!blocks.length || page === "docs/tutorial.md") continue;
  test(`the cases and commands of ${page} work`, () => {
    const folder = folderWith(FILES);
    for (const { language, text } of blocks) {
      if (language === "toml") checkCase(page, text, folder);
      else if (language === "console") checkSession(text, folder);
      else for (const line of commands(text)) printed(line, folder);
    }
  });
}

test("the commands, flags and examples that sentences name exist, and the command's page names every command", () => {
  const spans = (page) => [...proseOf(page).matchAll(/`levelize ([a-z-]+)([^`]*)`/g)];
  const [all, examples] = [PAGES.flatMap(spans), printed("levelize example").match(/^\S+/gm)];
  const help = Object.fromEntries([...new Set(all.map((span) => span[1]))].map((name) => [name, printed(`levelize ${name} --help`)]));
  for (const [span, name, rest] of all) {
    for (const flag of rest.match(/--[a-z-]+/g) ?? []) assert.match(help[name], new RegExp(`${flag}\\s`), span);
    if (name === "example" && /^ [a-z]/.test(rest)) assert.ok(examples.includes(rest.trim()), span);
  }
  const offered = printed("levelize --help").match(/(?<=^ {2})[a-z][a-z-]+/gm).filter((name) => name !== "help");
  assert.deepEqual(new Set(spans("docs/command.md").map((span) => span[1])), new Set(offered));
});

test("the manual lists every code of a problem, and every key of the results and of a project", () => {
  const { properties, definitions } = JSON.parse(printed("levelize schema --results"));
  const codes = [...textOf("docs/warnings.md").matchAll(/^\| `([a-z-]+)` \|/gm)].map((row) => row[1]);
  assert.deepEqual(new Set(codes), new Set(definitions.Code.oneOf.map((it) => it.const)));
  for (const key of Object.keys({ ...properties, ...definitions.ProjectResult.properties })) {
    assert.ok(textOf("docs/command.md").includes(`\`${key}\``), key);
  }
});
