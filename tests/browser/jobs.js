// Bids as a user types them into a blank form: two files, and then each field's path with its text.

import { dollars, expected, shared, worked } from "./browser.js";

const zone = 'zones."New zone"';

/** A track's values, each after the first added with its button. */
const track = (path, from, values, escalation) => [
  [`${path}.from`, from],
  ...values.map((value, index) => [`${path}.values[${index}]`, value, index > 0 && `[data-path='${path}']`]),
  ...(escalation ? [[`${path}.escalation`, escalation]] : []),
];

/** The first bid of real-pjm.toml. */
export const AT_ALDENE = {
  output: shared("files/pjm_wind_gen_midatl_2025-26.csv"),
  prices: shared("files/pjm_rt_aldene_pseg_2025-26.csv"),
  fields: [
    ["projects[0].phases[0].mw", "1,100"],
    ["projects[0].phases[0].start", "6/1/2031"],
    ["projects[0].price.values[0]", "$131.00"],
    ["projects[0].price.escalation", "3%"],
    [`${zone}.energy.year`, "2026"],
    ...track(`${zone}.energy.growth`, "2027", ["2"]),
    ...track(`${zone}.capacity_price`, "2026", ["269.92", "329.17", "333.44", "325"], "2"),
    ...track("rec.price", "2026", ["30"], "2"),
  ],
  figures: ["$48.78", "$36.15"],
};

const south = expected("hourly").projects.find((project) => project.name === "South 1200");

/** "South 1200" of hourly.toml, whose RECs go by calendar year. */
export const SOUTH = {
  output: worked("synthetic-wind-2023.csv"),
  prices: worked("synthetic-prices-2023.csv"),
  fields: [
    ["projects[0].phases[0].mw", "1200"],
    ["projects[0].phases[0].start", "2032-01-01"],
    ["projects[0].price.values[0]", "131"],
    ["projects[0].price.escalation", "1"],
    ...track(`${zone}.energy.growth`, "2024", ["6", "5", "4", "2,5"]),
    ...track(`${zone}.capacity_price`, "2026", ["269.92", "329.17", "333.44", "325", "250"], "2"),
    ...track("rec.price", "2025", ["30", "29", "27.5"], "1"),
  ],
  figures: [dollars(south.lnoc_nominal), dollars(south.lnoc_real)],
};
