import * as engine from "./engine.js";
import wasm from "./wasm.js";

export class LevelizeError extends Error {
  name = "LevelizeError";
}

let started = false;

/** Packing reuses this room, since the engine copies the hours out of it at once. */
let room = new Float64Array();

/**
 * Copies the numbers at the start of `list` into `packed`, four at a time, and says how many it copied.
 * @param {unknown[]} list
 * @param {Float64Array} packed
 */
function packFours(list, packed) {
  const length = list.length;
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    const a = list[index], b = list[index + 1], c = list[index + 2], d = list[index + 3];
    if (typeof a !== "number" || typeof b !== "number" || typeof c !== "number" || typeof d !== "number") break;
    packed[index] = a;
    packed[index + 1] = b;
    packed[index + 2] = c;
    packed[index + 3] = d;
  }
  return index;
}

/**
 * An array of hours in the form that the engine copies fastest, with the number of its nulls. It gives nothing if an
 * hour is neither a number nor null. The engine looks for NaN and infinities, which costs it nothing.
 * @param {unknown[]} list
 */
function packHours(list) {
  const length = list.length;
  if (room.length < length) room = new Float64Array(length);
  const packed = room;
  let nulls = 0;
  // V8 stores an array that has a null in another way, and a loop that has met one is slower on all others after it.
  for (let index = list.includes(null) ? 0 : packFours(list, packed); index < length; index++) {
    const value = list[index];
    if (typeof value === "number") {
      packed[index] = value;
    } else if (value === null) {
      packed[index] = NaN;
      nulls++;
    } else {
      return;
    }
  }
  return [packed.subarray(0, length), nulls];
}

/**
 * Starts the engine on first use, so that importing costs little and nothing has to be awaited.
 * @template T
 * @param {() => T} work
 */
function run(work) {
  if (!started) {
    const text = atob(wasm);
    const module = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) module[index] = text.charCodeAt(index);
    engine.initSync({ module });
    engine.packHoursWith(packHours);
    started = true;
  }
  try {
    return work();
  } catch (error) {
    const isBadInput = error instanceof Error && error.name === "LevelizeError";
    throw isBadInput ? Object.assign(new LevelizeError(error.message), error) : error;
  }
}

/**
 * Node's SHA-256 uses the processor's own instructions, which wasm lacks. A browser's has to be awaited, so there
 * the engine's is used.
 * @param {unknown[]} snapshot
 * @returns {string}
 */
function hashOf(snapshot) {
  const crypto = Reflect.get(globalThis, "process")?.getBuiltinModule?.("node:crypto");
  return crypto ? crypto.createHash("sha256").update(engine.canonical(snapshot)).digest("hex") : engine.sha256(snapshot);
}

const PENDING = Symbol("case_sha256");

// All results share these two functions. V8 keeps an object's own accessors until a full collection, and with them
// anything that they close over, which here would be megabytes of hours.
const LAZY_HASH = {
  enumerable: true,
  configurable: true,
  /** @this {{ [PENDING]: () => string }} */
  get() {
    return this[PENDING]();
  },
  /** @param {unknown} value */
  set(value) {
    Object.defineProperty(this, "case_sha256", { value, writable: true, enumerable: true, configurable: true });
  },
};

/**
 * Hashing hours takes far longer than evaluating them, so the engine gives a snapshot of the case in place of the
 * hash. This takes the hash when it is first read, and then lets the snapshot go.
 * @param {any} results
 */
function withLazyHash(results) {
  let hash = results.case_sha256;
  if (typeof hash === "string") return results;
  const value = () => (typeof hash === "string" ? hash : (hash = hashOf(hash)));
  return Object.defineProperties(results, { [PENDING]: { value }, case_sha256: LAZY_HASH });
}

/** @type {typeof import("./index.js").evaluate} */
export const evaluate = (source, options) => run(() => withLazyHash(engine.evaluate(source, options)));

/** @type {typeof import("./index.js").loadCase} */
export function loadCase(source, options) {
  /** @type {engine.Loaded | undefined} */
  let loaded = run(() => new engine.Loaded(source, options));
  const unlessFreed = () => {
    if (!loaded) throw new TypeError("This case has been freed. Call loadCase again.");
    return loaded;
  };
  return {
    headline: (changes) => run(() => unlessFreed().headline(changes)),
    evaluate: (changes) => run(() => withLazyHash(unlessFreed().evaluate(changes))),
    free() {
      loaded?.free();
      loaded = undefined;
    },
  };
}

/** @type {typeof import("./index.js").solve} */
export const solve = (source, target, options) => run(() => engine.solve(source, target, options));

/** @type {typeof import("./index.js").solveReturn} */
export const solveReturn = (source, target, options) => run(() => engine.solveReturn(source, target, options));

/** @type {typeof import("./index.js").compareForms} */
export const compareForms = (source, which, options) => run(() => engine.compareForms(source, which, options));

/** @type {typeof import("./index.js").forFiling} */
export const forFiling = (source, options) => run(() => engine.forFiling(source, options));

/** @type {typeof import("./index.js").readCase} */
export const readCase = (source, options) => run(() => engine.readCase(source, options));

/** @type {typeof import("./index.js").readSeries} */
export const readSeries = (file, options) => run(() => engine.readSeries(file, options));

/** @type {typeof import("./index.js").estimateOutput} */
export const estimateOutput = (speeds, farm, options) => run(() => engine.estimateOutput(speeds, farm, options));

/** @type {typeof import("./index.js").examples} */
export const examples = () => run(() => engine.examples());
