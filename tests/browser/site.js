// The example host page and the product, each served from a loopback origin of its own.

import { readFileSync } from "node:fs";
import { BUNDLE, inProject, serve, worked, write } from "./browser.js";

export const HOST_PAGE = readFileSync(inProject("examples/host.html"), "utf8");

/** `policy` makes the host's Content-Security-Policy from the product's origin. */
export async function serveSite(t, { host = HOST_PAGE, pages = {}, policy } = {}) {
  const product = await serve(t, { "/levelize.html": readFileSync(BUNDLE) });
  const page = host.replace('src="levelize.html"', `src="${product.origin}/levelize.html"`);
  const headers = policy ? { "content-security-policy": policy(product.origin) } : {};
  return { product, site: await serve(t, { "/": page, "/favicon.ico": " ", ...pages }, headers) };
}

export const flatAtCoast = () => write("mine.toml", readFileSync(worked("flat.toml"), "utf8").replaceAll("PSEG", "Coast"));
// The host's market is worth 40 + 200 x 365 x 30 / 262,800 + 20 = $68.33/MWh to the flat bid of $100.
export const ON_HOSTS_MARKET = "$31.67";

/** A policy under which scripts and styles run, but no worker starts. */
export const NO_WORKERS = "default-src 'self'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data: blob:";
