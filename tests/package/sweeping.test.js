// What makes the npm package quick for a caller who evaluates often: the lazy hash, and a case that is loaded once.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { api, folder, write } from "./installed.js";
import { CASES, FLAT_LNOC, levelize, run } from "./support.js";

const flat = readFileSync(join(CASES, "flat.toml"), "utf8");
const PRICE = "projects[0].price.values[0]";

/** The flat case, with a made-up year of hours as its output. */
function hourly() {
  const bid = api.readCase(flat);
  const values = Float64Array.from({ length: 8760 }, (_, hour) => (hour % 97) / 160);
  bid.projects[0].output = { hourly: { use: "repeat", unit: "share", values } };
  return { bid, values };
}

/** By Node's own SHA-256, of what the command prints. */
function hashOf(bid) {
  const path = write("case.json", JSON.stringify(bid, (_, it) => (it instanceof Float64Array ? [...it] : it)));
  return createHash("sha256").update(levelize("canonical", path)).digest("hex");
}

test("the hash is that of the inputs at the call, however and whenever it is read", () => {
  const { bid, values } = hourly();
  const before = hashOf(bid);
  const ways = [
    (it) => it,
    (it) => JSON.parse(JSON.stringify(it)),
    (it) => ({ ...it }),
    structuredClone,
    Object.freeze,
    (it) => new Proxy(it, {}),
  ];
  const kept = ways.map(() => api.evaluate(bid));
  values[8759] = 0.5;
  const later = api.evaluate(bid);
  const after = hashOf(bid);
  values.fill(0);
  bid.evaluation.discount_rate = 0.05;
  assert.deepEqual(ways.map((way, index) => way(kept[index]).case_sha256), ways.map(() => before));
  assert.equal(later.case_sha256, after);
  later.case_sha256 = "mine";
  assert.equal(JSON.parse(JSON.stringify(later)).case_sha256, "mine");
});

test("an array of hours is read as a Float64Array is, and a bad hour in it is named", () => {
  const { bid, values } = hourly();
  values[30] = NaN;
  const expected = api.evaluate(bid);
  const list = (bid.projects[0].output.hourly.values = [...values].with(30, null));
  assert.deepEqual(api.evaluate(bid), expected);
  for (const bad of [NaN, Infinity, "0.5", undefined, true]) {
    list[40] = bad;
    assert.throws(() => api.evaluate(bid), { path: "projects[0].output.hourly.values[40]" }, String(bad));
  }
});

test("an array with no null is read as a Float64Array is, and nothing in it is coerced to a number", () => {
  const { bid, values } = hourly();
  const expected = api.evaluate(bid);
  const series = bid.projects[0].output.hourly;
  series.values = [...values];
  assert.deepEqual(api.evaluate(bid), expected);
  const last = values.length;
  for (const place of [0, 1, 2, 3, 4, last - 1, last]) {
    for (const bad of [NaN, -Infinity, "0.5", true, [0.5]]) {
      series.values = [...values, 0.5].with(place, bad);
      assert.throws(() => api.evaluate(bid), { path: `projects[0].output.hourly.values[${place}]` }, `${bad} at ${place}`);
    }
  }
  series.values = [...values];
  delete series.values[7];
  assert.throws(() => api.evaluate(bid), { path: "projects[0].output.hourly.values[7]" });
});

test("results that are kept share their hours, and results that are dropped free them", () => {
  const program = `import { evaluate, readCase } from "levelize";
    const [bid, values] = [readCase(${JSON.stringify(flat)}), new Float64Array(87_648).fill(0.3)];
    bid.projects[0].output = { hourly: { use: "repeat", unit: "share", first_utc: "2010-01-01T05:00:00Z", values } };
    const held = () => (gc(), gc(), process.memoryUsage().external);
    evaluate(bid);
    const before = held();
    const kept = Array.from({ length: 200 }, () => evaluate(bid));
    for (let hour = 0; hour < 200; hour++) (values[hour] = 0.4), evaluate(bid);
    console.log((held() - before) / values.byteLength, kept.length);`;
  const copies = parseFloat(run(process.execPath, ["--expose-gc", write("memory.js", program)], { cwd: folder }));
  assert.ok(copies < 50, `400 calls left ${copies} copies of the hours`);
});

test("a change of price moves the flat case's headline by as much, and is forgotten after", () => {
  const loaded = api.loadCase(flat);
  for (const [changes, rise] of [[{ [PRICE]: 120 }, 20], [undefined, 0], [{ 'zones."PSEG".capacity_price.values': [0] }, (160 * 365 * 30) / 262_800]]) {
    assert.ok(Math.abs(loaded.headline(changes).projects[0].lnoc_nominal - FLAT_LNOC - rise) < 1e-9);
  }
  loaded.free();
  loaded.free();
  assert.throws(() => loaded.headline(), /has been freed/);
});

test("a loaded case gives what evaluate gives for the same change", () => {
  const loaded = api.loadCase(hourly().bid);
  const halves = new Float64Array(8760).fill(0.5);
  for (const [changes, edit] of [
    [{ [PRICE]: 77 }, (project) => (project.price.values[0] = 77)],
    [{ "projects[0].annual_allowance_mwh": 200_000 }, (project) => (project.annual_allowance_mwh = 200_000)],
    [{ "projects[0].annual_allowance_mwh": null }, () => {}],
    [{ "projects[0].output.hourly.values": halves }, (project) => (project.output.hourly.values = halves)],
    [{ "projects[0].phases[1]": { mw: 50, start: "2025-01-01" } }, (project) => project.phases.push({ mw: 50, start: "2025-01-01" })],
  ]) {
    const { bid } = hourly();
    edit(bid.projects[0]);
    const expected = api.evaluate(bid);
    assert.deepEqual(loaded.evaluate(changes), expected);
    const { projects, warnings } = loaded.headline(changes);
    assert.deepEqual([{ ...expected.projects[0], ...projects[0] }, warnings], [expected.projects[0], expected.warnings]);
  }
});

test("a change that is bad, or that would do nothing, is refused", () => {
  const loaded = api.loadCase(hourly().bid);
  for (const [path, value, message] of [
    [PRICE, NaN, /NaN/],
    [PRICE, undefined, /undefined/],
    ["evaluation.discount_rate", 7, /0\.07/],
    ["evaluation.discount_rat", 0.05, /"discount_rate"/],
    ["projects[0].annual_alowance_mwh", null, /"annual_allowance_mwh"/],
    ["zones.PSG.capacity_price", { from: 2025, values: [1] }, /no table at zones\.PSG/],
    ["projects[0].price.values[4000000000]", 1, /only 1 item/],
    ["projects[0].output.hourly.values[3]", 1, /all the values/],
    ["projects[0].output.hourly.file", "other.csv", /read already/],
    ["format", 2, /later version/],
  ]) {
    for (const call of [loaded.headline, loaded.evaluate]) assert.throws(() => call({ [path]: value }), { name: "LevelizeError", path, message });
  }
  for (const key of ["", "a..b", "a[x]", "a[0", 'a."b']) assert.throws(() => loaded.headline({ [key]: 1 }), { path: "changes" }, key);
  assert.throws(() => loaded.headline(120), { path: "changes" });
  assert.throws(() => loaded.headline({ projects: [] }), /no projects/);
});
