// Runs the engine, so that the page never waits for it. The first message is the compiled module.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} dfamin_buffer
 * @property {() => number} dfamin_answer
 */

/** @type {Exports} */
let engine;

/** @param {number} length */
function buffer(length) {
  const address = engine.dfamin_buffer(length) >>> 0;
  return new Uint8Array(engine.memory.buffer, address, length);
}

/** @param {MessageEvent} event */
self.onmessage = ({ data }) => {
  if (data instanceof WebAssembly.Module) {
    const imports = { env: { now: () => performance.now() } };
    engine = /** @type {Exports} */ (new WebAssembly.Instance(data, imports).exports);
    return;
  }
  const request = new TextEncoder().encode(JSON.stringify(data));
  buffer(request.length).set(request);
  self.postMessage(JSON.parse(new TextDecoder().decode(buffer(engine.dfamin_answer()))));
};
