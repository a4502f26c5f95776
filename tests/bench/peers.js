// numpy and PySAM, timed by peers.py on the hours that Levelize is given.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { TWENTY_YEARS, check, output, prices, revenue } from "./inputs.js";

/** @param {string[]} names @returns {{ versions: string, measured: Record<string, { ms: number, figure: number }> }} */
export function runPeers(...names) {
  const [shares, dollars] = [output(0, TWENTY_YEARS), prices(0, TWENTY_YEARS)];
  const input = Buffer.concat([shares, dollars].map(({ buffer }) => Buffer.from(buffer)));
  // One thread, as Levelize has.
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", VECLIB_MAXIMUM_THREADS: "1" };
  const program = fileURLToPath(new URL("peers.py", import.meta.url));
  const peers = JSON.parse(execFileSync(String(process.env.PEERS_PYTHON), [program, ...names], { input, env, encoding: "utf8" }));
  // Singleowner gives the return that it has reached, to the nearest tenth of a percent. The others give the revenue.
  for (const name of names) check(peers.measured[name].figure, name === "single-owner" ? 10.5 : revenue(shares, dollars, 175_200), name);
  return peers;
}
