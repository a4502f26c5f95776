// What must work outside the wasm: starting it, running it in a worker, saving files, and rescuing the user's
// work if it fails.

/**
 * @typedef {{ memory: WebAssembly.Memory }} Exports
 * @typedef {[json: string, hours: Float64Array[], bytes?: Uint8Array]} Reply
 * @typedef {((options: { module_or_path: WebAssembly.Module }) => Promise<Exports>) & {
 *   work(json: string, hours: Float64Array[], files: Uint8Array[], progress: (share: number) => void): Reply
 * }} Glue
 * @typedef {{ wasm: WebAssembly.Module, json: string, hours: Float64Array[], files: Blob[] }} Parcel
 */

(() => {
  "use strict";

  // Taken before the page mounts, so it can hold nothing of the user's.
  const product = `<!DOCTYPE html>${document.documentElement.outerHTML}`;

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

  /** Workers share its compiled code. @type {WebAssembly.Module} */
  let wasm;
  /** @type {WebAssembly.Memory | undefined} */
  let memory;
  /** The last case that was drawn without failure, as JSON whose series point into `memory`. */
  let kept = "";
  let failed = false;
  let unsaved = false;
  let workerUrl = "";

  /** @param {string} name @param {BlobPart} content */
  function download(name, content) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  /** A failed module runs no more, but its memory can still be read. */
  function rescue() {
    const whole = JSON.parse(kept, (key, value) =>
      key === "values" && value.address !== undefined && memory
        ? Array.from(new Float64Array(memory.buffer, value.address, value.length))
        : value,
    );
    download("rescued-case.json", JSON.stringify(whole));
    unsaved = false;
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
      const button = say("button", "Save my work");
      button.addEventListener("click", rescue);
      button.focus();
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

  /** The body of a worker. It is run from its own text, after the glue. @param {Glue} glue */
  function workerMain(glue) {
    self.onmessageerror = () => self.postMessage("the browser would not hand the work to a worker");
    self.onmessage = async (/** @type {MessageEvent<Parcel>} */ { data }) => {
      try {
        await glue({ module_or_path: data.wasm });
        const files = await Promise.all(data.files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
        let told = 0;
        const reply = glue.work(data.json, data.hours, files, (share) => {
          if (share >= told + 0.01) self.postMessage((told = share));
        });
        self.postMessage(reply, { transfer: reply[1].map((hours) => hours.buffer) });
      } catch (cause) {
        self.postMessage(String(cause));
      }
    };
  }

  /**
   * Runs a job in a worker of its own, so that cancelling it, or its failure, costs nothing but that worker.
   * @param {() => [json: string, hours: Float64Array[], files: Blob[]]} pack
   * @param {number} delay Milliseconds to wait for the next keystroke.
   * @param {(news: number | string | Reply) => void} hear Progress, a failure or the reply.
   * @returns {() => void} Cancels the job.
   */
  function startJob(pack, delay, hear) {
    /** @type {Worker | undefined} */
    let worker;
    const cancel = () => {
      clearTimeout(timer);
      if (worker) worker.onmessage = worker.onerror = null;
      worker?.terminate();
    };
    /** @param {number | string | Reply} news */
    const pass = (news) => {
      if (typeof news !== "number") cancel();
      if (!failed) hear(news);
    };
    const timer = setTimeout(() => {
      const source = `${element("glue").textContent}\n(${workerMain})(wasm_bindgen);`;
      workerUrl ||= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
      const [json, hours, files] = pack();
      try {
        worker = new Worker(workerUrl);
        worker.onmessage = ({ data }) => pass(data);
        worker.onerror = (event) => pass(event.message || "the browser would not start a worker");
        worker.postMessage({ wasm, json, hours, files }, hours.map((values) => values.buffer));
      } catch (cause) {
        pass(String(cause));
      }
    }, delay);
    return cancel;
  }

  /** @param {string} text @param {(copied: boolean) => void} done */
  async function copy(text, done) {
    try {
      await navigator.clipboard.writeText(text);
      done(true);
    } catch {
      // Plain HTTP and frames without the clipboard permission still allow the older way.
      /** @param {ClipboardEvent} event */
      const supply = (event) => {
        event.clipboardData?.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", supply);
      done(document.execCommand("copy"));
      document.removeEventListener("copy", supply);
    }
  }

  Object.assign(globalThis, {
    levelizeShell: {
      download,
      startJob,
      copy,
      crash,
      saveProduct: () => download("levelize.html", product),
      keep: (/** @type {string} */ json) => !failed && Boolean((kept = json)),
      setUnsaved: (/** @type {boolean} */ value) => (unsaved = value),
    },
  });
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && crash(error));
  addEventListener("unhandledrejection", ({ reason }) => reason instanceof WebAssembly.RuntimeError && crash(reason));

  async function start() {
    const text = atob(element("wasm").textContent ?? "");
    const packed = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
    const stream = new window["xz-decompress"].XzReadableStream(new Blob([packed]).stream());
    wasm = await WebAssembly.compile(await new Response(stream).arrayBuffer());
    ({ memory } = await wasm_bindgen({ module_or_path: wasm }));
  }

  start().catch((cause) =>
    fail(
      "Levelize cannot start in this browser",
      "It needs WebAssembly, which is missing or switched off here. Use a current Chrome, Edge, Firefox or Safari, " +
        "or ask your IT staff to allow WebAssembly for this page.",
      cause,
    ),
  );
})();
