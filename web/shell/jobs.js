// Runs long work in a worker, or in the page itself where no worker can start.

/* exported jobRunner */

/**
 * @typedef {[json: string, hours: Float64Array[], bytes?: Uint8Array]} Reply
 * @typedef {[json: string, hours: Float64Array[], files: Uint8Array[]]} Parcel
 * @typedef {number | string | Reply} News The share that is done, why the job failed, or its reply.
 * @typedef {((options: { module_or_path: WebAssembly.Module }) => Promise<{ memory: WebAssembly.Memory }>) & {
 *   work(json: string, hours: Float64Array[], files: Uint8Array[], progress: (share: number) => void): Reply
 * }} Glue
 */

/**
 * The body of a worker, which is run from its own text. It is sent the wasm, answers whether it could start, and
 * is then sent its job.
 * @param {Glue} glue
 */
function workerMain(glue) {
  self.onmessageerror = () => self.postMessage("the browser would not hand the work to a worker");
  self.onmessage = async (/** @type {MessageEvent<WebAssembly.Module | Parcel>} */ { data }) => {
    try {
      if (!Array.isArray(data)) return self.postMessage(Boolean(await glue({ module_or_path: data })));
      let told = 0;
      const reply = glue.work(data[0], data[1], data[2], (share) => {
        if (share >= told + 0.01) self.postMessage((told = share));
      });
      self.postMessage(reply, { transfer: reply[1].map((hours) => hours.buffer) });
    } catch (cause) {
      self.postMessage(String(cause));
    }
  };
}

/**
 * Copies a job's series out of the wasm. Those of many bids take so long that the page must get a turn in between.
 * @param {() => Float64Array | undefined} nextHours
 * @param {() => boolean} isOver
 */
async function copyInTurns(nextHours, isOver) {
  const TURN_MS = 8;
  const hours = [];
  for (let series, since = performance.now(); !isOver() && (series = nextHours()); ) {
    hours.push(series);
    if (performance.now() - since > TURN_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      since = performance.now();
    }
  }
  return hours;
}

/**
 * @param {string} glueText The script that defines `wasm_bindgen`.
 * @param {WebAssembly.Module} wasm Workers share its compiled code.
 * @param {() => boolean} hasFailed Whether the page's own wasm can no longer be called.
 */
function jobRunner(glueText, wasm, hasFailed) {
  const PATIENCE_MS = 10_000;
  const url = URL.createObjectURL(new Blob([`${glueText}\n(${workerMain})(wasm_bindgen);`], { type: "text/javascript" }));
  /** Once a policy has refused a worker, it will refuse the next. */
  let isRefused = false;

  /** A worker with the wasm running in it, or nothing. @param {AbortSignal} ended @returns {Promise<Worker | void>} */
  const startWorker = (ended) =>
    new Promise((resolve) => {
      if (isRefused) return resolve();
      try {
        const worker = new Worker(url);
        ended.addEventListener("abort", () => worker.terminate());
        worker.onmessage = ({ data }) => resolve(data === true ? worker : undefined);
        worker.onerror = () => {
          isRefused ||= !ended.aborted;
          resolve();
        };
        worker.postMessage(wasm);
        setTimeout(resolve, PATIENCE_MS);
      } catch {
        resolve();
      }
    });

  /**
   * Runs a job in a worker of its own, so that cancelling it, or its failure, costs nothing but that worker.
   * @param {() => [json: string, nextHours: () => Float64Array | undefined, files: Blob[]]} pack
   * @param {number} delay Milliseconds to wait for the next keystroke.
   * @param {(news: News) => void} hear
   * @returns {() => void} Cancels the job.
   */
  return function startJob(pack, delay, hear) {
    const ending = new AbortController();
    const isOver = () => ending.signal.aborted || hasFailed();
    /** @param {News} news */
    const pass = (news) => {
      if (isOver()) return;
      if (typeof news !== "number") ending.abort();
      hear(news);
    };
    async function run() {
      if (isOver()) return;
      const starting = startWorker(ending.signal);
      const [json, nextHours, blobs] = pack();
      const hours = await copyInTurns(nextHours, isOver);
      // The files are read here, because WebKit lets no worker of a page on disk read one.
      const files = await Promise.all(blobs.map(async (blob) => new Uint8Array(await blob.arrayBuffer())));
      const worker = await starting;
      if (isOver()) return;
      if (!worker) return pass(wasm_bindgen.work(json, hours, files, () => {}));
      worker.onmessage = ({ data }) => pass(data);
      worker.onerror = (event) => pass(event.message || "its worker stopped");
      worker.postMessage([json, hours, files], [...hours, ...files].map(({ buffer }) => buffer));
    }
    setTimeout(() => run().catch((cause) => pass(String(cause))), delay);
    return () => ending.abort();
  };
}
