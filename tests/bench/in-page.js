// Functions that the benchmark runs inside the page. Each is sent there as text, so it can use nothing else here.

/** Runs before the page's own scripts: keeps the wasm's memory, and marks when things first happen. */
export function instrument() {
  const { instantiate } = WebAssembly;
  /** @param {WebAssembly.Module} module @param {WebAssembly.Imports} imports */
  const watched = (module, imports) =>
    instantiate(module, imports).then((made) => (Object.assign(globalThis, { memory: made.exports?.memory }), made));
  Object.assign(WebAssembly, { instantiate: watched });
  addEventListener("change", () => performance.mark("chosen"), true);
  const waiting = new Map([["results", ".chart svg"], ["previewed", "dialog .chart svg"]]);
  const observer = new MutationObserver(() => {
    for (const [name, selector] of waiting) {
      // Asking for its size makes the browser lay it out.
      if (document.querySelector(selector)?.getBoundingClientRect() && waiting.delete(name)) performance.mark(name);
    }
    if (!waiting.size) observer.disconnect();
  });
  observer.observe(document, { childList: true, subtree: true });
}

/**
 * The milliseconds of each of 31 keystrokes, from its input event until the frame that shows its results is painted.
 * @param {HTMLInputElement} input @param {number} first
 */
export async function keystrokes(input, first) {
  const results = /** @type {HTMLElement} */ (document.getElementById("results"));
  const times = [];
  input.focus();
  for (let step = 1; step <= 31; step++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    const before = results.textContent;
    // Typing as a frame begins leaves out the idle wait for the screen, which is no work.
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    input.value = (first * (1 + step / 100)).toFixed(2);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    // The next task runs once the browser has styled, laid out and painted this frame.
    await Reflect.get(globalThis, "scheduler").postTask(() => {}, { priority: "user-blocking" });
    times.push(performance.now() - start);
    if (results.textContent === before) throw new Error("The timed frame did not show the new results.");
  }
  return times;
}

/**
 * Goes to every view, to each of its tabs, and to the report. For each switch, it gives the longest time for which
 * the page could not have answered a key, from the click until the page has been quiet for a quarter of a second.
 */
export async function switches() {
  /** @type {Record<string, number>} */
  const blocked = {};
  /** @param {string} selector */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
  /** @param {HTMLElement} button @param {string} name */
  async function press(button, name) {
    await new Promise(requestAnimationFrame);
    let last = performance.now();
    button.click();
    for (let quietSince = last; last - quietSince < 250; ) {
      await new Promise((resolve) => setTimeout(resolve));
      const gap = -last + (last = performance.now());
      blocked[name] = Math.max(blocked[name] ?? 0, gap);
      if (gap > 16 || document.querySelector(".progress, .later")) quietSince = last;
    }
  }
  // The first of a row is on show already, so it comes last.
  const inTurn = (/** @type {string} */ selector) => all(selector).map((_, index, row) => (index + 1) % row.length);
  for (const view of inTurn(".views button")) {
    const name = String(all(".views button")[view].textContent);
    await press(all(".views button")[view], name);
    for (const tab of inTurn(".tabs button")) {
      const button = all(".tabs button")[tab];
      if (button) await press(button, `${name}: ${button.textContent}`);
    }
  }
  await press(all("header button").filter((button) => button.textContent === "Report")[0], "Report");
  await press(all(".views button")[0], "Back from the report");
  return blocked;
}
