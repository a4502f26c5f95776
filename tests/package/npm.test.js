// The tarball that scripts/package wrote, as someone who installs it meets it.

import assert from "node:assert/strict";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { needsChromium, withPage } from "./chromium.js";
import { api, folder, write } from "./installed.js";
import { CASES, EXAMPLES, FLAT_LNOC, levelize, ROOT, run, WORKED_CASES } from "./support.js";

const EVERY_PART = join(ROOT, "tests/package/every-part.toml");
const WIND = join(CASES, "synthetic-wind-2023.csv");
const flat = readFileSync(join(CASES, "flat.toml"), "utf8");
const paths = [
  ...WORKED_CASES.map((name) => join(CASES, `${name}.toml`)),
  ...EXAMPLES.map((name) => write(`${name}.toml`, levelize("example", name))),
  EVERY_PART,
];
const open = (path) => [readFileSync(path), { files: (name) => readFileSync(join(dirname(path), name)) }];
const native = (...args) => JSON.parse(levelize(...args, "--json"));

test("evaluate gives what the command gives, to the bit", () => {
  for (const path of paths) assert.deepEqual(api.evaluate(...open(path)), native("run", path), path);
});

test("solve, readSeries and examples give what the command gives", () => {
  const [source, options] = open(EVERY_PART);
  const { warnings, ...solution } = api.solve(source, { lnoc: 40, basis: "real" }, options);
  assert.deepEqual(solution, native("solve", EVERY_PART, "--lnoc", "40", "--real"));
  assert.deepEqual(warnings, native("run", EVERY_PART).warnings);

  const { series, ...reading } = api.readSeries(readFileSync(WIND));
  assert.deepEqual(reading, native("inspect", WIND));
  const rows = readFileSync(WIND, "utf8").trim().split("\n").slice(1);
  assert.deepEqual([...series.values], rows.map((row) => Number(row.split(",")[1])));

  const examples = api.examples().map(({ name, text }) => [name, text]);
  assert.deepEqual(examples, EXAMPLES.map((name) => [name, levelize("example", name)]));
});

test("solveReturn, compareForms and forFiling give what the command gives", () => {
  const [path, project] = [join(CASES, "finance.toml"), "All equity"];
  const [source, options] = open(path);
  const { warnings, ...solution } = api.solveReturn(source, { irr: 0.09, project }, options);
  assert.deepEqual(solution, native("solve", path, "--irr", "0.09", "--project", project));
  const compared = api.compareForms(source, { project }, options);
  const madeUp = "uncertainty: Assumed: the spreads of the Monte Carlo are made up. No source gives them.";
  assert.deepEqual(compared, { ...native("compare-forms", path, "--project", project), warnings: [...warnings, madeUp] });
  const filed = api.evaluate(api.forFiling(source, options));
  assert.deepEqual(filed.finance, []);
  assert.equal(filed.case_sha256, native("run", write("filed.toml", levelize("filing", path))).case_sha256);
  assert.throws(() => api.solveReturn(source, { irr: 9, project }, options), { path: "target.irr", message: /write 0\.1/ });
  assert.throws(() => api.solveReturn(flat, { irr: 0.09 }), { path: "projects[0].finance" });
});

test("bad input throws a LevelizeError with its path, and does no lasting harm", () => {
  const bad = api.readCase(flat);
  bad.evaluation.discount_rate = 7;
  const message = /^evaluation\.discount_rate: .* write 0\.07/;
  assert.throws(() => api.evaluate(bad), api.LevelizeError);
  // Enough to exhaust the engine's stack, if each throw left its frames there.
  for (let times = 0; times < 2000; times++) {
    assert.throws(() => api.evaluate(bad), { name: "LevelizeError", path: "evaluation.discount_rate", code: "out-of-range", message });
  }
  assert.ok(Math.abs(api.evaluate(flat).projects[0].lnoc_nominal / FLAT_LNOC - 1) < 1e-9);
});

test("in Chromium it asks for nothing once imported, and its Monte Carlo is the native one", needsChromium, async () => {
  const files = Object.fromEntries(
    ["prices", "share"]
      .map((kind) => `../cases/synthetic-${kind}-2021-22.csv`)
      .map((name) => [name, readFileSync(join(CASES, name), "utf8")]),
  );
  const policy = { "content-security-policy": "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'" };
  const inPage = async (page) => {
    const requests = [];
    page.on("request", (request) => requests.push(new URL(request.url()).pathname));
    const results = await page.evaluate(
      async ([text, files]) => (await import("./index.js")).evaluate(text, { files }),
      [readFileSync(EVERY_PART, "utf8"), files],
    );
    assert.deepEqual(requests.sort(), ["/engine.js", "/index.js", "/wasm.js"]);
    return results;
  };
  const results = await withPage(join(folder, "node_modules/levelize"), inPage, policy);
  assert.equal(results.simulation.projects[0].histogram.length, 40);
  assert.deepEqual(results, native("run", EVERY_PART));
});

test("each file that invites a misreading is read right", () => {
  for (const { file, args, expect, ...wanted } of JSON.parse(readFileSync(join(CASES, "misread/expected.json")))) {
    const options = Object.fromEntries(args.flatMap((flag, index) => (index % 2 ? [] : [[flag.slice(2), args[index + 1]]])));
    const read = () => api.readSeries(readFileSync(join(CASES, "misread", file)), options);
    if (expect) assert.throws(read, api.LevelizeError);
    for (const [key, value] of Object.entries(wanted)) {
      const found = read()[key];
      assert.ok(found === value || Math.abs(found - value) < 1e-6, `${key} of ${file} is ${found}, not ${value}`);
    }
  }
});

test("a series may come in several files and on any clock, and its warnings reach the results", () => {
  const part = (hour) => `time,MW\n2024-07-01 0${hour}:00,${hour}\n`;
  const { series } = api.readSeries([part(2), part(1)], { clock: "America/Chicago", stamp: "beginning" });
  assert.deepEqual(series, { unit: "MW", clock: "central", first_utc: "2024-07-01T06:00:00Z", values: Float64Array.of(1, 2) });
  const bid = api.readCase(flat);
  bid.projects[0].output = { hourly: { ...api.readSeries(`MW\n${"30\n".repeat(8760)}`).series, use: "repeat" } };
  assert.match(api.evaluate(bid).warnings.join(), /The file names no clock/);
});

test("a wind file alone gives an LNOC", () => {
  const [speeds, bid] = [`Wind speed (knots)\n${"30\n".repeat(8760)}`, api.readCase(flat)];
  const { series, turbines } = api.estimateOutput(speeds, { mw: 100, losses: 0.7 });
  assert.equal(turbines, 7);
  // Full power less 70% is the flat case's own capacity factor.
  for (const hourly of [series, { file: "site.csv", wind: { losses: 0.7 } }]) {
    bid.projects[0].output = { hourly: { ...hourly, use: "repeat" } };
    assert.ok(Math.abs(api.evaluate(bid, { files: { "site.csv": speeds } }).projects[0].lnoc_nominal - FLAT_LNOC) < 0.005);
  }
  assert.equal(api.estimateOutput("m/s\n12\n", { curve: "m/s,MW\n2,0\n22,10\n", losses: 0 }).capacity_factor, 0.5);
  assert.throws(() => api.estimateOutput(speeds, { loss: 0.1 }), { path: "farm.loss" });
});

test("its types fit real values exactly, and refuse slips", () => {
  // As a literal, a value with a key too many is as much an error as one with a key too few.
  const literal = (value) =>
    JSON.stringify(value, (_, it) => (it instanceof Float64Array ? "HOURS" : it)).replaceAll(
      '"HOURS"',
      "new Float64Array()",
    );
  const values = [
    ...paths.map((path) => ["Case", api.readCase(...open(path))]),
    ...paths.map((path) => ["Results", api.evaluate(...open(path))]),
    ["Headline", api.loadCase(flat).headline()],
    ["Solution", api.solve(flat, { lnoc: 50 })],
    ["FormsCompared & { warnings: string[] }", api.compareForms(flat)],
    ["Reading", api.readSeries(readFileSync(WIND))],
    ["Estimate", api.estimateOutput("Wind speed\n12\n", { mw: 30 })],
    ["Example", api.examples()[0]],
  ];
  const lines = values.map(([type, value], index) => `const v${index}: levelize.${type} = ${literal(value)};`);
  write("values.ts", ['import type * as levelize from "levelize";', ...lines].join("\n"));
  copyFileSync(join(ROOT, "tests/package/usage.ts"), join(folder, "usage.ts"));
  const flags = "--noEmit --strict --allowJs --checkJs --target es2022 --module nodenext".split(" ");
  const sources = ["values.ts", "usage.ts", "node_modules/levelize/index.js"];
  run(join(ROOT, "node_modules/.bin/tsc"), [...flags, ...sources], { cwd: folder });
});

test("the programs in its README run", () => {
  const readme = readFileSync(join(folder, "node_modules/levelize/README.md"), "utf8");
  const programs = [...readme.matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  assert.ok(programs.length > 0);
  copyFileSync(WIND, join(folder, "wind.csv"));
  run(process.execPath, [write("readme.js", programs.join("\n"))], { cwd: folder });
});

test("it holds its licences and schemas, and nothing stray", () => {
  const notices = ["LICENSE-APACHE", "LICENSE-MIT", "README.md", "THIRD-PARTY-NOTICES.txt"];
  const code = ["engine.d.ts", "engine.js", "index.d.ts", "index.js", "types.d.ts", "wasm.d.ts", "wasm.js"];
  const data = ["case.schema.json", "package.json", "results.schema.json"];
  assert.deepEqual(readdirSync(join(folder, "node_modules/levelize")).sort(), [...notices, ...code, ...data].sort());
});
