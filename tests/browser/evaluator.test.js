// An evaluator puts bidders' files on one set of inputs.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { choose, click, control, download, eventually, fill, levelize, open, pageTest, rows, sees, worked, write } from "./browser.js";

const FLAT = worked("flat.toml");
const flat = readFileSync(FLAT, "utf8");
const rowsAre = (page, title, pick, wanted) => eventually(async () => assert.deepEqual((await rows(page, title)).map(pick), wanted));
const ranked = (page, wanted) => rowsAre(page, "Bids by nominal LNOC", (row) => [row[0], row[1]], wanted);

pageTest("bidders' files are put on one market", async (page) => {
  const rival = flat.replace("[100]", "[90]").replace("[13]", "[50]").replaceAll("PSEG", "Elsewhere");
  await choose(page, "Open", [FLAT, write("rival.toml", rival)]);
  await control(page, "Market inputs for all bids").selectOption({ label: "Those of flat.toml" });
  await control(page, /no zone "Elsewhere"/).selectOption("PSEG");
  await sees(page.getByRole("dialog"), "each bid keeps its own");
  await click(page, "Compare");
  await ranked(page, [["Flat 2", "40.33"], ["Flat", "50.33"]]);

  await choose(page, "Add bids from case files", write("third.toml", rival.replace("[160]", "[0]")));
  await control(page, /no zone "Elsewhere"/).selectOption({ label: "Its prices in third.toml" });
  await click(page, "Compare");
  await rowsAre(page, "Bids by nominal LNOC", (row) => row[1], ["40.33", "47.00", "50.33"]);
});

pageTest("a bid's own claim to capacity is set aside and listed, beside its own LNOC and its file", async (page) => {
  const blend = (claims) => flat.replace("base_year", "class_average = 0.3\nbase_year").replace(/^ucap.*/m, `ucap = { rule = "three-year-blend"${claims} }`);
  // Twice the capacity is worth $6.67/MWh more, which would beat a price that is $1 lower.
  const bold = `${blend(", class_average = 0.6, summer_capacity_factor = 0.6")}\ntarget = { lnoc = 43.21 }`.replace('"Flat"', '"Bold"').replace("[100]", "[101]");
  const compare = async (keepsClaims) => {
    await choose(page, "Open", [write("plain.toml", blend("")), write("bold.toml", bold)]);
    await control(page, "Market inputs for all bids").selectOption({ label: "Those of plain.toml" });
    await sees(page.getByRole("dialog"), "Bold claims a class average of 60% and a summer capacity factor of 60%.");
    if (keepsClaims) await control(page, "Keep each bid's own claims").check();
    await click(page, "Compare");
  };
  await compare(true);
  await ranked(page, [["Bold", "44.67"], ["Flat", "50.33"]]);
  await click(page, "Undo");
  await compare(false);
  await ranked(page, [["Flat", "50.33"], ["Bold", "51.33"]]);
  const beside = [
    ["Flat", "50.33", "50.33", "plain.toml", ""],
    ["Bold", "51.33", "44.67", "bold.toml", "The bid's own claim was set aside: a class average of 60% and a summer capacity factor of 60%."],
  ];
  await rowsAre(page, "Each bid beside its own file", (row) => row, beside);
  assert.doesNotMatch(readFileSync(await download(page, "Save"), "utf8"), /43\.21/);
  await click(page, "Report");
  await sees(page, "Case SHA-256");
  await rowsAre(page, "Each bid beside its own file", (row) => row, beside);
});

pageTest("an incomplete bid is left out with its reason, and the others are still ranked", async (page) => {
  const bid = (name, price) => flat.slice(flat.indexOf("[[projects]]")).replace('"Flat"', `"${name}"`).replace("[100]", `[${price}]`);
  const rest = '[[portfolios]]\nname = "Pair"\nprojects = ["Flat", "Cheap"]\n[[portfolios]]\nname = "Others"\nprojects = ["Cheap", "Dear"]\n';
  await open(page, write("three.toml", `${flat}${bid("Cheap", 90)}${bid("Dear", 110)}${rest}[portfolio_search]\nmin_mw = 150\nmax_mw = 250\n[uncertainty]\ndraws = 100\n`));
  for (const [text, reason] of [["", /Flat › Phase 1 › Size/], ["many", /Flat › Phase 1 › Size.*many/]]) {
    await click(page, "Bid");
    await fill(page, "projects[0].phases[0].mw", text);
    await click(page, "Portfolios");
    await ranked(page, [["Cheap", "40.33"], ["Dear", "60.33"]]);
    await sees(page.locator(".left-out", { hasText: "Flat is left out of the ranking" }), reason);
    await sees(page.locator(".left-out", { hasText: "Pair is left out" }), 'It holds "Flat"');
  }
  await rowsAre(page, "Your portfolios", (row) => [row[0], row[3]], [["Others", "50.33"]]);
  await rowsAre(page, "Best portfolios of 150 to 250 MW", (row) => row[1], ["Cheap + Dear"]);
  await sees(page, "100 draws from seed 1");
  await click(page, /Flat › Phase 1 › Size/);
  await eventually(async () => assert.equal(await page.locator(":focus").getAttribute("data-path"), "projects[0].phases[0].mw"));
});

pageTest("a fault in the market stops the whole ranking", async (page) => {
  await open(page, write("six.toml", levelize("example", "portfolios")));
  await click(page, "Portfolios");
  await fill(page, "evaluation.discount_rate", "");
  await sees(page.locator(".todo"), /Discount rate/);
  assert.equal(await page.locator(".left-out").count(), 0);
});
