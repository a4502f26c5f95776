// WebKit, the engine of Safari, driven through WebDriver. It has no headless mode, so it draws on Xvfb.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { dirname } from "node:path";
import { eventually, write } from "./browser.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a program, which ends with its children when the test does. */
function start(t, program, args, options) {
  const child = spawn(program, args, { detached: true, ...options });
  t.after(() => child.exitCode === null && process.kill(-child.pid));
  return child;
}

/** A WebKit window with a home folder of its own, and the few actions that the tests take in it. */
export async function webkit(t) {
  const screen = start(t, "Xvfb", ["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const [display] = await once(screen.stdout, "data");
  const [port, home] = [await freePort(), dirname(write("home", ""))];
  const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${parseInt(display)}`, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1" };
  start(t, process.env.WEBKIT_DRIVER ?? "WebKitWebDriver", [`--port=${port}`], { env, cwd: home, stdio: "ignore" });

  async function ask(path, body) {
    const request = { method: body ? "POST" : "GET", body: JSON.stringify(body), signal: AbortSignal.timeout(120_000) };
    const response = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error} for ${path} ${JSON.stringify(body)}: ${value.message}`);
    return value;
  }
  await eventually(() => ask("/status"));
  const { sessionId } = await ask("/session", { capabilities: {} });
  const command = (path, body) => ask(`/session/${sessionId}${path}`, body);
  const act = (using, value, action, body) =>
    eventually(async () => command(`/element/${Object.values(await command("/element", { using, value }))[0]}/${action}`, body));
  await command("/window/rect", { width: 1440, height: 900 });

  return {
    goto: (url) => command("/url", { url }),
    enterFrame: () => eventually(() => command("/frame", { id: 0 })),
    evaluate: (work, ...args) => command("/execute/sync", { script: `return (${work})(...arguments)`, args }),
    click: (label) => act("xpath", `//button[normalize-space()="${label}" and not(@disabled)]`, "click", {}),
    /** Types into a box, or chooses the file at that path. */
    type: (selector, text) => act("css selector", selector, "value", { text }),
  };
}
