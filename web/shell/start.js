// Starts the wasm, and rescues the user's work if it fails. The files of this folder are what must work outside
// the wasm; the build joins them into one script, with this one last.

/* global copy, download, jobRunner, listenToHost */

(() => {
  // Taken before the page mounts, so it can hold nothing of the user's.
  const product = `<!DOCTYPE html>${document.documentElement.outerHTML}`;

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  const policyAdvice = element("policy-advice").textContent;
  // This message is for a browser that runs none of the page's scripts.
  element("blocked").remove();

  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  /** The last case that was drawn without failure, as JSON whose series point into `memory`. */
  let kept = "";
  let failed = false;
  let unsaved = false;

  /** A failed module runs no more, but its memory can still be read. */
  function rescuedCase() {
    const whole = JSON.parse(kept, (key, value) =>
      key === "values" && value.address !== undefined && memory
        ? Array.from(new Float64Array(memory.buffer, value.address, value.length))
        : value,
    );
    return JSON.stringify(whole);
  }

  /** @param {string} tag @param {string} text */
  function say(tag, text) {
    return element("fallback").appendChild(Object.assign(document.createElement(tag), { textContent: text }));
  }

  /** @param {string} title @param {string} advice @param {unknown} cause */
  function fail(title, advice, cause) {
    if (failed) return;
    failed = true;
    element("app").remove();
    say("h1", title);
    say("p", advice);
    if (kept) {
      const save = say("button", "Save my work");
      save.addEventListener("click", () => download("rescued-case.json", rescuedCase()));
      save.focus();
      const show = say("button", "No file? Show my work as text");
      show.addEventListener("click", () => {
        show.remove();
        say("p", "Copy this text into an editor such as Notepad, and save it as rescued-case.json.");
        const box = /** @type {HTMLTextAreaElement} */ (say("textarea", rescuedCase()));
        Object.assign(box, { readOnly: true, ariaLabel: "Your work as text" }).focus();
        box.select();
      });
    }
    say("pre", String(cause));
  }

  /** @param {unknown} cause */
  const crash = (cause) =>
    fail(
      "Levelize has met an internal fault",
      "Your work is not lost, and has gone nowhere. Save it, load this page again, and open the saved file.",
      cause,
    );

  const shell = {
    download,
    copy,
    crash,
    listenToHost,
    /** A frame, or a server's sandbox, can stop a download without a word to the user. */
    downloadsMayBeBlocked: () => parent !== window || (origin === "null" && location.protocol !== "file:"),
    /** @param {Element} watched @param {() => void} then */
    onResize: (watched, then) => new ResizeObserver(() => failed || then()).observe(watched),
    saveProduct: () => download("levelize.html", product),
    keep: (/** @type {string} */ json) => !failed && Boolean((kept = json)),
    setUnsaved: (/** @type {boolean} */ value) => (unsaved = value),
  };
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && crash(error));
  addEventListener("unhandledrejection", ({ reason }) => reason instanceof WebAssembly.RuntimeError && crash(reason));

  /** Newer browsers do this themselves, many times as fast. @param {string} base64 @returns {Uint8Array<ArrayBuffer>} */
  function bytesOf(base64) {
    const builtIn = Reflect.get(Uint8Array, "fromBase64");
    if (builtIn) return builtIn(base64);
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return bytes;
  }

  async function start() {
    const packed = /** @type {ReadableStream} */ (new Response(bytesOf(element("wasm").textContent ?? "")).body);
    const unpacked = new window["xz-decompress"].XzReadableStream(packed);
    // The browser compiles each part while the next is unpacked.
    const wasm = await WebAssembly.compileStreaming(new Response(unpacked, { headers: { "content-type": "application/wasm" } }));
    const startJob = jobRunner(element("glue").textContent ?? "", wasm, () => failed);
    Object.assign(globalThis, { levelizeShell: { ...shell, startJob } });
    ({ memory } = await wasm_bindgen({ module_or_path: wasm }));
  }

  if (!document.querySelector("style")?.sheet?.cssRules.length) {
    return fail("Levelize cannot start here", `Its styles are blocked. ${policyAdvice}`, "");
  }
  start().catch((cause) =>
    fail(
      "Levelize cannot start in this browser",
      "It needs WebAssembly, which is missing or switched off here. Use a current Chrome, Edge, Firefox or Safari, " +
        `or ask your IT staff to allow WebAssembly for this page. ${policyAdvice}`,
      cause,
    ),
  );
})();
