// The targets, and the measurements held against them.

const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en-US", { maximumFractionDigits: 4 });
const time = ({ ms }) => `${figure(ms)} ms`;
const memory = ({ bytes }) => `${figure(bytes / 1e6)} MB`;

/** Each takes the measurements of one platform and those of the peers, and gives its words and its verdict. */
const TARGETS = [
  {
    work: "A 20-year bid from 175,320 distinct hours, nothing cached",
    target: "at most 2x a bare SIMD multiply-add pass",
    judge({ distinct, bare }) {
      const ratio = distinct.ms / bare.ms;
      return [`${time(distinct)}, ${figure(ratio)}x the pass's ${time(bare)}`, ratio <= 2];
    },
  },
  {
    work: "The same",
    target: "100x faster than PySAM, which also computes tax and debt",
    judge({ distinct }, { pysam }) {
      const ratio = pysam.ms / distinct.ms;
      return [`${figure(ratio)}x faster than its ${time(pysam)}`, ratio >= 100];
    },
  },
  ...[
    ["A 20-year bid from one repeated year, no allowance", "numpy-sum", "(output * prices).sum()"],
    ["The same", "numpy-dot", "output @ prices"],
  ].map(([work, peer, code]) => ({
    work,
    target: `faster than numpy's \`${code}\`, which is only the energy sum`,
    judge: ({ repeated }, peers) => [`${time(repeated)} against ${time(peers[peer])}`, repeated.ms < peers[peer].ms],
  })),
  within("10,000 Monte Carlo draws of one bid", "draws", 100),
  within("The same with an allowance", "draws-allowance", 300),
  within("The best 10 of 60 hourly bids in 12 groups", "search", 1000),
  tenTimes("Ten times the bids: 20 against 2, of 30 years each", "20-bids", "2-bids"),
  tenTimes("The same, 200 against 20, of which neither fits the processor's cache", "200-bids", "20-bids"),
  tenTimes("Ten times the years: 100 against 10", "100-years", "10-years"),
  within("Reading a 30-year hourly CSV", "csv-30-years", 1000),
  tenTimes("Ten times the rows: 100 years against 10", "csv-100-years", "csv-10-years"),
];

function within(work, name, ms) {
  return { work, target: `under ${time({ ms })}`, judge: (all) => [time(all[name]), all[name].ms < ms] };
}

function tenTimes(work, largeName, smallName) {
  return {
    work,
    target: "at most 12x the time and memory",
    judge({ [largeName]: large, [smallName]: small }) {
      const [slower, larger] = [large.ms / small.ms, large.bytes / small.bytes];
      const words = `${figure(slower)}x the time (${time(large)}), ${figure(larger)}x the memory (${memory(large)})`;
      return [words, slower <= 12 && larger <= 12];
    },
  };
}

/** The targets are for wasm; the native figures stand beside them. */
export function engineRows({ wasm, native, peers }) {
  return TARGETS.map(({ work, target, judge }) => {
    const [measured, met] = judge(wasm, peers);
    return { work, target, measured, met, native: judge(native, peers)[0] };
  });
}

export function markdown(rows) {
  const cells = rows.map((row) => [row.work, row.target, row.measured, row.met ? "yes" : "**no**", row.native ?? ""]);
  const lines = [["Work", "Target", "Measured in Chromium", "Met", "Native"], Array(5).fill("---"), ...cells];
  return lines.map((line) => `| ${line.join(" | ")} |`).join("\n");
}
