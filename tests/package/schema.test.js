import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import Ajv from "ajv";
import { CASES, emptyFolder, EXAMPLES, levelize, readJson, ROOT, WORKED_CASES } from "./support.js";

const schemaPath = (name) => join(ROOT, `schema/${name}.schema.json`);
const ajv = new Ajv({ strict: true, allowUnionTypes: true });
const [isCase, isResults] = ["case", "results"].map((name) => ajv.compile(readJson(schemaPath(name))));
const asJson = (path) => JSON.parse(levelize("canonical", path));

test("the published schemas are those of the types", () => {
  for (const [name, args] of [["case", ["schema"]], ["results", ["schema", "--results"]]]) {
    const remedy = `Run: cargo run -- ${args.join(" ")} > schema/${name}.schema.json`;
    assert.equal(readFileSync(schemaPath(name), "utf8"), levelize(...args), remedy);
  }
});

test("the worked cases, the examples and their results are valid", () => {
  const folder = emptyFolder();
  for (const name of EXAMPLES) writeFileSync(join(folder, name), levelize("example", name));
  const paths = [
    ...WORKED_CASES.map((name) => join(CASES, `${name}.toml`)),
    ...EXAMPLES.map((name) => join(folder, name)),
    join(ROOT, "tests/package/every-part.toml"),
  ];
  for (const path of paths) {
    assert.ok(isCase(asJson(path)), `${path}: ${ajv.errorsText(isCase.errors)}`);
    assert.ok(isResults(JSON.parse(levelize("run", path, "--json"))), `${path}: ${ajv.errorsText(isResults.errors)}`);
  }
});

test("a series may name a file or list its values, and a table of names may have a note", () => {
  const flat = asJson(join(CASES, "flat.toml"));
  flat.zones.note = "Made up.";
  for (const hours of [{ file: "wind.csv", clock: "utc" }, { values: [1, null, 2.5] }]) {
    flat.projects[0].output = { hourly: { use: "repeat", unit: "MW", ...hours } };
    assert.ok(isCase(flat), ajv.errorsText(isCase.errors));
  }
});

test("a slip is invalid, at its place", () => {
  const flat = asJson(join(CASES, "flat.toml"));
  for (const [place, slip] of [
    ["/evaluation", (it) => (it.evaluation.discount_rat = 0.07)],
    ["/zones/PSEG/energy", (it) => (it.zones.PSEG.energy.yeer = 2025)],
    ["/format", (it) => (it.format = 2)],
    ["", (it) => delete it.format],
    ["/projects/0/term_years", (it) => (it.projects[0].term_years = 1.5)],
    ["/projects/0/phases/0/mw", (it) => (it.projects[0].phases[0].mw = null)],
    ["/projects/0/phases/0/start", (it) => (it.projects[0].phases[0].start = "1/1/2025")],
    ["/projects/0/ucap/rule", (it) => (it.projects[0].ucap.rule = "elcc")],
  ]) {
    const changed = structuredClone(flat);
    slip(changed);
    assert.equal(isCase(changed), false, String(slip));
    assert.equal(isCase.errors[0].instancePath, place);
  }
});
