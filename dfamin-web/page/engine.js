// Requests to the worker, which can be stopped at any time.

import { element } from "./dom.js";

/**
 * @typedef {{ text: string, name?: string, reading?: string, alphabet?: string, flag?: string }} Input
 * @typedef {{ error?: string, line?: number }} Failure
 */

const module = await WebAssembly.compile(await (await fetch("dfamin.wasm")).arrayBuffer());

/** @type {Worker | undefined} */
let worker;

/**
 * Those who wait for an answer, in order.
 * @type {((answer: unknown) => void)[]}
 */
let waiting = [];

function start() {
  const fresh = new Worker("worker.js");
  fresh.postMessage(module);
  fresh.onmessage = ({ data }) => {
    if (fresh === worker) waiting.shift()?.(data);
    element("working").hidden = waiting.length === 0;
  };
  fresh.onerror = () => stop("The engine has failed, perhaps for lack of memory.");
  return fresh;
}

/**
 * @template Answer
 * @param {object} request
 * @returns {Promise<Answer & Failure>}
 */
export function ask(request) {
  worker ??= start();
  worker.postMessage(request);
  setTimeout(() => (element("working").hidden = waiting.length === 0), 200);
  return new Promise((resolve) => waiting.push(/** @type {(answer: unknown) => void} */ (resolve)));
}

/**
 * Ends the work. With no `error`, those who wait never hear of it.
 * @param {string} [error]
 */
export function stop(error) {
  if (waiting.length === 0) return;
  worker?.terminate();
  if (error) waiting.forEach((resolve) => resolve({ error }));
  [worker, waiting, element("working").hidden] = [undefined, [], true];
}
