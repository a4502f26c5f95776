// The rows of the benchmark, and their form in docs/benchmark.md.

/** @typedef {{ work: string, measured: string, target?: string, met?: boolean, native?: string }} Row */

/** Three significant digits. @param {number} value */
export const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });

/** @param {number[]} values */
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** A row whose target is a limit. @type {(work: string, value: number, limit: number, unit?: string) => Row} */
export const under = (work, value, limit, unit = "ms") => ({
  work,
  measured: `${figure(value)} ${unit}`,
  target: `under ${figure(limit)} ${unit}`,
  met: value < limit,
});

/** @param {string} title @param {Row[]} rows */
export function markdown(title, rows) {
  const native = rows.some((row) => row.native) ? ["Native"] : [];
  const heads = ["Work", "Measured", "Target", "Met", ...native];
  const met = (/** @type {Row} */ row) => (row.target ? (row.met ? "yes" : "**no**") : "");
  const cells = rows.map((row) => [row.work, row.measured, row.target ?? "none", met(row), ...native.map(() => row.native)]);
  return [`### ${title}`, "", ...[heads, heads.map(() => "---"), ...cells].map((line) => `| ${line.join(" | ")} |`)].join("\n");
}
