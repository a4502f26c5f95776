// Trunk's post-build hook: folds the wasm and the scripts into index.html, under a policy that forbids every fetch.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { licences } from "./licences.js";

const folder = process.env.TRUNK_STAGING_DIR;
if (!folder) throw new Error("Trunk runs this script. Use scripts/bundle.");

/** Reads a file that Trunk made, and removes it. @param {string} name */
const take = (name) => {
  const bytes = readFileSync(join(folder, name));
  rmSync(join(folder, name));
  return bytes;
};

/** The wasm without its section of function names. @param {Buffer} wasm */
function withoutNames(wasm) {
  const kept = [wasm.subarray(0, 8)];
  for (let start = 8, end; start < wasm.length; start = end) {
    // A section is its kind, its length in base 128, and its content.
    let [content, length] = [start + 1, 0];
    for (let weight = 1, more = true; more; weight *= 128, content++) {
      length += (wasm[content] & 127) * weight;
      more = wasm[content] > 127;
    }
    end = content + length;
    if (wasm[start] !== 0 || wasm.toString("latin1", content, content + 5) !== "\x04name") kept.push(wasm.subarray(start, end));
  }
  return Buffer.concat(kept);
}

/**
 * One of Leptos's libraries exports an unused name that ends in a hash of its own folder, which would make each
 * builder's file differ. This sets that hash to zeros.
 * @param {Buffer} wasm
 */
function withoutFolderHash(wasm) {
  const marker = "_WASM_SPLIT_MARKER_";
  for (let at = wasm.indexOf(marker); at >= 0; at = wasm.indexOf(marker, at + 1)) {
    wasm.fill("0", at + marker.length, at + marker.length + 16);
  }
  return wasm;
}

const glue = take("levelize-web.js").toString().replace(/^\s*\/\*\*[\s\S]*?\*\/\n/gm, "").replace(/^ +/gm, "");
const parts = ["saving", "jobs", "host", "resting", "start"].map((name) => readFileSync(`web/shell/${name}.js`, "utf8"));
const shell = `(() => {\n"use strict";\n${parts.join("\n").replaceAll("\r\n", "\n")}})();`;
const unpacker = readFileSync("node_modules/xz-decompress/dist/package/xz-decompress.min.js", "utf8");
// A quarter smaller than gzip, which is all that browsers unpack by themselves.
const packing = { input: withoutFolderHash(withoutNames(take("levelize-web_bg.wasm"))), maxBuffer: 1e8 };
const wasm = execFileSync("xz", ["--lzma2=preset=6e,pb=0", "--check=crc32", "--threads=1"], packing).toString("base64");
const notices = licences("levelize-web", "xz-decompress: MIT, with its notice at the head of its script");
for (const script of [glue, unpacker, shell, notices]) {
  if (/<\/script|<!--/i.test(script)) throw new Error("A script holds text that would end its element.");
}

/** @param {string} script */
const hash = (script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;
const policy = [
  "default-src 'none'",
  `script-src ${[glue, unpacker, shell].map(hash).join(" ")} 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data: blob:",
  "form-action 'none'",
  "base-uri 'none'",
].join("; ");

// The page saves itself by serializing its own DOM, so it is written just as a browser serializes it.
const page = take("index.html")
  .toString()
  .replaceAll("\r\n", "\n")
  .replace(/>\s+(?=<html|<head|<body)/g, ">")
  .replace(/<link data-trunk[^>]*>\n/, "")
  .replace("POLICY", policy)
  .replace(
    // The word that scripts are blocked goes after the wasm, so that it is not on show during a slow download.
    /(<div id="blocked"[\s\S]*?<\/div>)\s*<\/body>[\s\S]*/,
    (_, blocked) =>
      `<script id="licences" type="text/plain">${notices}</script>\n` +
      `<script id="wasm" type="application/x-xz">${wasm}</script>\n` +
      `<script id="glue">${glue}</script>\n<script>${unpacker}</script>\n${blocked}\n<script>${shell}</script></body></html>`,
  );
writeFileSync(join(folder, "index.html"), page);
