// Every key that the page's source names is one that a case can have. A field with a misspelled path also reports
// itself to the console, which fails the test that builds it; this catches the paths that no field shows.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

const root = new URL("../../", import.meta.url);
const schema = JSON.parse(readFileSync(new URL("schema/case.schema.json", root)));

/** Every place in a case, written as ".projects.0.phases.0.mw.", with "*" for a name that the user chooses. */
function places(node, at = ".") {
  if (typeof node !== "object") return [];
  if (node.$ref) return places(node.$ref.split("/").slice(1).reduce((parent, key) => parent[key], schema), at);
  return [
    at,
    ...[node.anyOf, node.oneOf, node.allOf].flatMap((choices = []) => choices.flatMap((choice) => places(choice, at))),
    ...Object.entries(node.properties ?? {}).flatMap(([key, child]) => places(child, `${at}${key}.`)),
    ...places(node.items, `${at}0.`),
    ...places(node.additionalProperties, `${at}*.`),
  ];
}
const PLACES = [...new Set(places(schema))];

const CALLS = /(?:Path::of|\.get|\.key|\.down|is_locked|lockable)\(\s*"([^"]+)"/g;
const LISTS = /(?:\.only|fields|wide|_bids?|\.ask)\([^()"]*&\[([^\]]*)\]/g;
/** Any other literal that is shaped like a key: lower case, with an underscore or a dot inside. */
const KEY_LIKE = /"([a-z][a-z0-9]*(?:[_.][a-z0-9]+)+)"/g;
const NOT_KEYS = /\.(csv|toml|json|html|js|xlsx)$/;

/** The paths in Rust `source` that no case has. */
function unknown(source) {
  const code = source.split("#[cfg(test)]")[0].replace(/^\s*\/\/.*$/gm, "");
  const firstGroups = (text, pattern) => [...text.matchAll(pattern)].map(([, group]) => group);
  const named = [
    ...firstGroups(code, CALLS),
    ...firstGroups(code, LISTS).flatMap((list) => firstGroups(list, /"([^"]+)"/g)),
    ...firstGroups(code, KEY_LIKE).filter((steps) => !NOT_KEYS.test(steps)),
  ];
  const isKnown = (steps) => PLACES.some((place) => place.includes(`.${steps.replace(/\b\d+\b/g, "0")}.`));
  return [...new Set(named.filter((steps) => !isKnown(steps)))];
}

test("the page names no path that a case lacks", () => {
  const files = readdirSync(new URL("web/src", root), { recursive: true }).filter((name) => name.endsWith(".rs"));
  assert.ok(files.length > 50);
  const found = files.flatMap((name) => unknown(readFileSync(new URL(`web/src/${name}`, root), "utf8")).map((steps) => `${name}: ${steps}`));
  assert.deepEqual(found, []);
});

test("a misspelled path would be found", () => {
  const source = `at.key("prise"); Path::of("fases"); it.get("phases.1.mw"); fields(at, &["cap", "kap"]); ["term_yaers"]; at.down("price.mw")`;
  assert.deepEqual(unknown(source).sort(), ["fases", "kap", "price.mw", "prise", "term_yaers"]);
});
