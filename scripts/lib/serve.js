// Serves the bundle and the example host page on the loopback address.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";

const port = Number(process.argv[2]);
const pages = new Map([
  ["/", "dist/levelize.html"],
  ["/levelize.html", "dist/levelize.html"],
  ["/host.html", "examples/host.html"],
]);

createServer(async (request, response) => {
  const file = pages.get((request.url ?? "").split("?")[0] ?? "");
  const page = file && (await readFile(file).catch(() => undefined));
  response.writeHead(page ? 200 : 404, { "content-type": "text/html; charset=utf-8" }).end(page ?? "Not found");
})
  .on("error", (error) => {
    console.error(`error: ${error.message}. Name another port, as in scripts/serve 8081.`);
    process.exitCode = 1;
  })
  .listen(port, "127.0.0.1", () => console.log(`\nLevelize is at http://127.0.0.1:${port}/ (Ctrl+C stops it)`));
