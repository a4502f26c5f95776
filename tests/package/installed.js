// The tarball that scripts/package wrote, installed in an empty folder.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { emptyFolder, levelize, ROOT, run } from "./support.js";

export const folder = emptyFolder();
export const write = (name, text) => {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
};
const tarball = join(ROOT, `dist/levelize-${levelize("--version").trim().split(" ")[1]}.tgz`);
write("package.json", '{ "type": "module" }');
run("npm", ["install", "--offline", "--no-audit", "--no-fund", tarball], { cwd: folder });
export const api = await import(pathToFileURL(write("api.js", 'export * from "levelize";')));
