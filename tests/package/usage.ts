// Type-checked against the installed package, never run.

import { type Case, evaluate, LevelizeError, loadCase, type Project, readSeries, solve } from "levelize";

const { series, used } = readSeries(new Uint8Array(), { clock: "eastern" });
readSeries("", used);

const project: Project = {
  name: "North",
  term_years: 20,
  phases: [{ mw: 800, start: "2030-06-01" }],
  price: { from: 2031, values: [118] },
  output: { hourly: { ...series, use: "repeat" } },
  ucap: { rule: "three-year-blend" },
};
const bid: Case = { format: 1, projects: [project] };

try {
  evaluate(bid, { files: { "wind.csv": new ArrayBuffer(0) } }).projects[0].lnoc_real satisfies number;
  loadCase(bid).headline({ "projects[0].price.values[0]": 120 }).projects[0].lnoc_real satisfies number;
  solve(bid, { lnoc: 50, basis: "real" }).first_year_price satisfies number;
} catch (error) {
  if (error instanceof LevelizeError) error.path satisfies string;
}

// @ts-expect-error A misspelt key.
evaluate({ format: 1, evaluation: { discount: 0.07 } });
// @ts-expect-error No format.
evaluate({ projects: [project] });
// @ts-expect-error A Date.
project.phases[0].start = new Date();
// @ts-expect-error A required value that is null.
project.term_years = null;
// @ts-expect-error No such rule.
project.ucap.rule = "elcc";
// @ts-expect-error A series that does not say how it is used.
project.output.hourly = series;
// @ts-expect-error No such result.
evaluate(bid).projects[0].lnoc;
// @ts-expect-error A case may have no simulation.
evaluate(bid).simulation.draws;
