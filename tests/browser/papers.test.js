// What the report and the workbook hold, and what stays out of them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { at, click, control, download, eventually, fill, levelize, open, pageTest, report, rows, run, sees, sheets, worked, write } from "./browser.js";

const FLAT = worked("flat.toml");

pageTest("the report prints with its date and the command's SHA-256, and the workbook is the command's too", async (page) => {
  const { case_sha256, version } = run(FLAT);
  await open(page, FLAT);
  const fromCommand = write("flat.xlsx", "");
  levelize("export", FLAT, "--out", fromCommand);
  const workbook = sheets(await download(page, "Workbook"));
  assert.match(workbook, /<f>/);
  assert.equal(workbook, sheets(fromCommand));
  await click(page, "SHA-256 of this case");
  await sees(page.getByRole("dialog"), case_sha256);
  await click(page, "Close");
  await page.clock.setFixedTime("2031-03-04T12:00");
  await report(page);
  const text = execFileSync("pdftotext", [write("report.pdf", await page.pdf()), "-"], { encoding: "utf8" }).replace(/\s+/g, " ");
  for (const words of [case_sha256, version, "4 March 2031", "not the hash of the saved file", "$50.33", "Inputs", "Method", "Attachment 14"]) {
    assert.ok(text.includes(words), words);
  }
  assert.doesNotMatch(text, /Print or save|Undo|What the report holds|Skip to/);
});

pageTest("a report of many hourly bids has the command's SHA-256, and prints the figures that are out of sight", async (page) => {
  const names = ["A", "B", "C", "D", "E", "F"].map((letter) => `Bid ${letter}`);
  const [market, project] = readFileSync(FLAT, "utf8").split("[[projects]]");
  const bid = (name, index) => {
    const hourly = `{ use = "repeat", unit = "share", first_utc = "1995-01-01T05:00:00Z", values = "${`0.${30 + index} `.repeat(262_992)}" }`;
    return `[[projects]]${project.replace('"Flat"', `"${name}"`).replace("capacity_factor = 0.30", `hourly = ${hourly}`)}`;
  };
  const path = write("many.toml", market + names.map(bid).join(""));
  await open(page, path);
  await report(page);
  const text = execFileSync("pdftotext", [write("report.pdf", await page.pdf()), "-"], { encoding: "utf8" }).replace(/\s+/g, " ");
  // Each bid delivers its share of 100 MW for 8,760 hours.
  const orecs = names.map((_, index) => ((30 + index) * 8760).toLocaleString("en-US"));
  for (const words of [run(path).case_sha256, ...names.map((name) => `${name}: by year`), ...orecs]) assert.ok(text.includes(words), words);
});

pageTest("the user chooses what the report holds, and it says what is left out", async (page) => {
  await open(page, FLAT);
  assert.match(await report(page), /Flat: by year/);
  assert.ok((await page.locator(".report svg").count()) >= 4);
  for (const topic of ["Charts", "Yearly tables"]) await control(page, topic).uncheck();
  await sees(page, "Left out of this report: Charts and Yearly tables.");
  assert.doesNotMatch(await report(page), /Flat: by year/);
  assert.equal(await page.locator(".report svg").count(), 0);
});

pageTest("the target stays with the case and out of the work papers, and the tornado can go into them", async (page) => {
  await open(page, FLAT);
  await click(page, "What may I bid?");
  await control(page, "Target LNOC").fill("41.37");
  for (const name of ["What matters?", "Portfolios", "Bid", "What may I bid?"]) await click(page, name);
  assert.equal(await control(page, "Target LNOC").inputValue(), "41.37");
  // The market is worth $49.667/MWh.
  await sees(page.locator(".answer"), "$91.03/MWh");
  assert.match(readFileSync(await download(page, "Save"), "utf8"), /lnoc = 41\.37/);
  const plain = await report(page);
  assert.ok(plain.includes(run(FLAT).case_sha256));
  assert.doesNotMatch(plain, /41\.37|what moves/);

  for (const name of ["Bid", "What matters?"]) await click(page, name);
  await control(page, "Put the tornado in the workbook and the report").check();
  await control(page, "Change of energy prices, high").fill("50");
  const workbook = sheets(await download(page, "Workbook"));
  assert.match(workbook, /what moves/i);
  assert.doesNotMatch(workbook, />41\.37</);
  await report(page);
  assert.deepEqual((await rows(page, "what moves the nominal LNOC")).find((row) => row[0] === "Energy prices").slice(3), ["56.33", "35.33"]);
});

pageTest("the work papers call the starting spreads made up, for as long as they are", async (page) => {
  await open(page, FLAT);
  await click(page, "How sure?");
  await control(page, "Run a Monte Carlo").check();
  await sees(page, "Assumed: the spreads of the Monte Carlo are made up.");
  assert.match(sheets(await download(page, "Workbook")), /spreads of the Monte Carlo are made up/);
  assert.match(await report(page), /spreads of the Monte Carlo are made up/);
  await click(page, "Bid");
  for (const key of ["output", "energy_volatility", "capacity_volatility"]) await fill(page, `uncertainty.${key}`, 7);
  await sees(page, "spread of the REC price is made up");
  await fill(page, "uncertainty.rec_volatility", 7);
  assert.doesNotMatch(await report(page), /made up/);
});

pageTest("a changed example joins the case only when the user says so, and then only the part on show", async (page) => {
  const { case_sha256 } = run(FLAT);
  await open(page, FLAT);
  for (const [view, path] of [["Contract curves", "contracts[0].term_years"], ["Capacity market", "offer_caps[0].installed_mw"]]) {
    await click(page, view);
    await fill(page, path, "27");
    await sees(page.getByRole("alert"), "You have changed the example.");
    assert.ok((await report(page)).includes(case_sha256));
    await click(page, view);
    await eventually(async () => assert.equal(await page.locator(at(path)).inputValue(), "27"));
  }
  assert.equal(run(await download(page, "Save")).case_sha256, case_sha256);
  await click(page, "Discard my changes");
  await eventually(async () => assert.notEqual(await page.locator(at("offer_caps[0].installed_mw")).inputValue(), "27"));

  await click(page, "Offer floor");
  await fill(page, "mopr[0].name", "My floor");
  await click(page, "Add it to my case");
  const { projects, contracts, offer_caps, mopr } = run(await download(page, "Save"));
  assert.deepEqual([projects, contracts, offer_caps, mopr].map((list) => list.map((it) => it.name)), [["Flat"], [], [], ["My floor"]]);
});

pageTest("each chart of contracts in the report names its scenario", async (page) => {
  await open(page, write("contracts.toml", levelize("example", "lbl-1993")));
  const { scenarios } = run(write("contracts.toml", levelize("example", "lbl-1993"))).contract_study;
  await report(page);
  const titles = await page.locator(".report .figure:has(svg) h3").allTextContents();
  assert.ok(scenarios.length > 1);
  assert.deepEqual(titles.map((title, index) => title.includes(scenarios[index].name)), scenarios.map(() => true));
});
