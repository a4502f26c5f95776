import type { Case, Clock, Code, DateOrder, DecimalMark, Epoch, FormsCompared, ProjectResult, Results, Stamp, Unit, YearNamed, YearStart } from "./types.js";

export type * from "./types.js";

/** The bytes of a file, or its text. Never its name. */
export type FileContent = Uint8Array | ArrayBuffer | string;

/** A case as an object, or the content of a TOML or JSON case file. */
export type CaseSource = Case | FileContent;

export interface CaseOptions {
  /** The files that the case names, under the names that it gives them. */
  files?: Record<string, FileContent> | ((name: string) => FileContent);
}

/**
 * Computes everything in a case, as `levelize run --json` does.
 * `case_sha256` is worked out when it is first read, from the inputs as they were at this call.
 * @throws {LevelizeError}
 */
export function evaluate(source: CaseSource, options?: CaseOptions): Results;

/**
 * New values by their paths, as in `{ "projects[0].price.values[0]": 120 }`. A path is written as errors write it.
 * A value may be a whole table or list, and null removes an input.
 */
export type Changes = Record<string, unknown>;

/** The main figures of each project, which equal those of `evaluate`. */
export interface Headline {
  projects: Pick<ProjectResult, "name" | "lnoc_nominal" | "lnoc_real" | "base_year" | "levelized_price" | "pvanc">[];
  /** The warnings about the projects and their market. */
  warnings: string[];
}

/** A case that stays in the engine. Each call starts from the case as it was loaded: changes do not add up. */
export interface LoadedCase {
  /**
   * Values the projects alone, with no scenarios, portfolios or other analyses.
   * @throws {LevelizeError}
   */
  headline(changes?: Changes): Headline;
  /**
   * Gives all that `evaluate` would give for the changed case.
   * @throws {LevelizeError}
   */
  evaluate(changes?: Changes): Results;
  /** Releases the case's memory now. Otherwise that happens some time after the case is no longer used. */
  free(): void;
}

/**
 * Reads a case and its files once, so that many changes to it can be evaluated quickly.
 * @throws {LevelizeError}
 */
export function loadCase(source: CaseSource, options?: CaseOptions): LoadedCase;

/**
 * Gives a case as an object to change, with the hours of its files inside.
 * Its keys and types are checked; ranges and missing inputs are left to `evaluate`.
 * @throws {LevelizeError}
 */
export function readCase(source: CaseSource, options?: CaseOptions): Case;

export interface Target {
  /** $/MWh. */
  lnoc: number;
  /** Nominal if left out. */
  basis?: "nominal" | "real";
  /** Its name. It may be left out if the case has one project. */
  project?: string;
}

export interface Solution {
  /** $/MWh, in whole cents. */
  first_year_price: number;
  /** All values of the price track, scaled with the first. */
  values: number[];
  escalation: number;
  lnoc_nominal: number;
  lnoc_real: number;
  warnings: string[];
}

/**
 * Finds the highest whole-cent first-year price whose LNOC is at most the target.
 * @throws {LevelizeError}
 */
export function solve(source: CaseSource, target: Target, options?: CaseOptions): Solution;

export interface ReturnTarget {
  /** The return on equity after tax, as a fraction a year. */
  irr: number;
  /** Its name. It may be left out if the case has one project. */
  project?: string;
}

export interface ReturnSolution extends Solution {
  /** The return on equity at that price, or null if it has none. */
  equity_irr: number | null;
  /** The lowest debt service coverage ratio at that price, or null if there is no debt. */
  min_dscr: number | null;
}

/**
 * Finds the lowest whole-cent first-year price at which equity earns the target. The project needs a `finance` table.
 * @throws {LevelizeError}
 */
export function solveReturn(source: CaseSource, target: ReturnTarget, options?: CaseOptions): ReturnSolution;

/**
 * Settles one project under all five forms of contract, each at the price that gives the seller the same revenue.
 * The project's name may be left out if the case has one project.
 * @throws {LevelizeError}
 */
export function compareForms(
  source: CaseSource,
  which?: { project?: string } | null,
  options?: CaseOptions,
): FormsCompared & { warnings: string[] };

/**
 * Gives the case without the bidder's costs and target. Its hash is the one on work papers for filing.
 * @throws {LevelizeError}
 */
export function forFiling(source: CaseSource, options?: CaseOptions): Case;

/** Answers to what a file can leave open. What is left out is read from the file, or asked for by an error. */
export interface ReadOptions {
  /** What the series is for, which guides the choice of column. */
  quantity?: "output" | "price" | "wind-speed" | null;
  unit?: Unit | null;
  /** By its name or its letter. */
  column?: string | null;
  /** By its name or its id, where the rows hold several. */
  node?: string | null;
  sheet?: string | null;
  /** `"eastern"`, `"central"`, `"mountain"`, `"pacific"`, `"est"`, `"utc"`, an IANA zone, or an offset as `"UTC-06:00"`. */
  clock?: Clock | null;
  stamp?: Stamp | null;
  date_order?: DateOrder | null;
  decimal?: DecimalMark | null;
  epoch?: Epoch | null;
  /** The month in which a delivery year or a fiscal year starts. */
  year_start?: YearStart | null;
  /** Whether such a year has the number of the year in which it starts or ends. */
  year_named?: YearNamed | null;
}

/** What else a file holds, for a picker. */
export interface Offered {
  sheets: string[];
  columns: string[];
  nodes: string[];
}

export interface Reading {
  /** With `use` added, this is the `hourly` table of a case. `values` has NaN for a missing hour. */
  series: { values: Float64Array; first_utc?: string; unit?: Unit; clock?: Clock; warnings?: string[] };
  /** The number of hours that have a value. */
  hours: number;
  missing: number;
  /** The beginning of the first hour, as 2023-01-01T05:00:00Z. Null if the file has no dates. */
  first_utc: string | null;
  last_utc: string | null;
  /** In `unit`, as are `min` and `max`. */
  mean: number;
  min: number;
  max: number;
  /** The unit of the values. W and GW become MW, and wind speeds m/s. `used.unit` is the file's own. */
  unit: Unit | null;
  /** Whether the file is a table of 12 months by 24 hours, whose 288 values come month by month. */
  month_hour: boolean;
  /** A sentence for every guess. */
  assumptions: string[];
  /** Those of the assumptions that could change a result. `series` carries them into a case. */
  warnings: string[];
  /** Each choice as it was settled. Passing these back gives the same series. */
  used: Required<ReadOptions>;
  offered: Offered;
}

/**
 * Reads one hourly series from a text file or a workbook, as `levelize inspect --json` does.
 * An array holds several files of one series, in any order.
 * @throws {LevelizeError}
 */
export function readSeries(file: FileContent | FileContent[], options?: ReadOptions): Reading;

export interface Farm {
  /** A file with one turbine's power curve. A generic 15 MW offshore turbine if left out. */
  curve?: FileContent;
  /** With neither this nor `mw`, the output is a share of capacity. */
  turbines?: number;
  /** In place of `turbines`: the farm's size, from which their number is worked out. */
  mw?: number;
  /** The share of output that is lost. 0.15 if left out. */
  losses?: number;
}

export interface Estimate {
  /** With `use` added, this is the `hourly` table of a project's output. */
  series: Reading["series"] & { screening: true; rated_mw?: number };
  /** Null if the farm has no size. */
  turbines: number | null;
  turbine_mw: number;
  /** The mean output as a share of capacity, after losses. */
  capacity_factor: number;
  /** The wind speeds, in m/s, and how they were read. */
  speeds: Reading;
}

/**
 * Makes a screening estimate of hourly output from a file of wind speeds, as `levelize wind` does.
 * @throws {LevelizeError}
 */
export function estimateOutput(speeds: FileContent | FileContent[], farm?: Farm, options?: ReadOptions): Estimate;

export interface Example {
  name: string;
  summary: string;
  /** A TOML case that runs alone. */
  text: string;
}

/** The built-in cases. */
export function examples(): Example[];

/** Bad input. The message gives the place, the value and the remedy of the first problem. */
export class LevelizeError extends Error {
  private constructor();
  name: "LevelizeError";
  /**
   * The field, as `projects[0].phases[1].mw`, or the argument, as `options.clock`.
   * Empty if the whole case or file is at fault.
   */
  path: string;
  /** What kind of problem the first is. Match on this, since the words of a message may change. */
  code: Code;
  /** The first problem and any others that were found with it. */
  problems: { path: string; code: Code; message: string }[];
  /** What the file holds, if `readSeries` could not read it. */
  offered: Offered | null;
}
