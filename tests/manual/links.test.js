// Every link and image leads somewhere, and every page and image can be reached.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../package/support.js";
import { PAGES, proseOf } from "./pages.js";

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({ file: file ? join(dirname(page), file) : page, anchor }));

/** The names that GitHub gives to a page's headings. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, words]) => words.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));

test("every link leads to a file, and to a heading if it names one", () => {
  const isBroken = ({ file, anchor }) => !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
  assert.deepEqual(PAGES.flatMap((page) => linksOf(page).filter(isBroken).map((link) => ({ page, ...link }))), []);
});

test("the README lists every page, and some page shows every image", () => {
  const linked = (pages) => pages.flatMap(linksOf).map((link) => link.file);
  const images = readdirSync(join(ROOT, "docs"), { recursive: true }).filter((name) => name.endsWith(".png")).map((name) => `docs/${name}`);
  assert.deepEqual(PAGES.slice(1).filter((page) => !linked(["README.md"]).includes(page)), []);
  assert.deepEqual(images.filter((image) => !linked(PAGES).includes(image)), []);
});

test("every file or folder of the project that the manual names is there", () => {
  const named = PAGES.flatMap((page) => proseOf(page).match(/(?<=`)(crates|scripts|tests|web|schema)\/[\w./-]+(?=`)/g) ?? []);
  assert.ok(named.length > 0);
  assert.deepEqual(named.filter((path) => !existsSync(join(ROOT, path))), []);
});
