import * as engine from "./engine.js";
import wasm from "./wasm.js";

export class LevelizeError extends Error {
  name = "LevelizeError";
}

let started = false;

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
    started = true;
  }
  try {
    return work();
  } catch (error) {
    const isBadInput = error instanceof Error && error.name === "LevelizeError";
    throw isBadInput ? Object.assign(new LevelizeError(error.message), error) : error;
  }
}

/** @type {typeof import("./index.js").evaluate} */
export const evaluate = (source, options) => run(() => engine.evaluate(source, options));

/** @type {typeof import("./index.js").solve} */
export const solve = (source, target, options) => run(() => engine.solve(source, target, options));

/** @type {typeof import("./index.js").readCase} */
export const readCase = (source, options) => run(() => engine.readCase(source, options));

/** @type {typeof import("./index.js").readSeries} */
export const readSeries = (file, options) => run(() => engine.readSeries(file, options));

/** @type {typeof import("./index.js").examples} */
export const examples = () => run(() => engine.examples());
