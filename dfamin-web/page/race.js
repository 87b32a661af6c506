// All minimizers on one input.

import { counted, element, field, make } from "./dom.js";
import { ask } from "./engine.js";

/**
 * @typedef {{ name: string, seconds: number, bytes: number, states: number | null,
 *   work: [string, number][] | null, error: string | null }} Row
 */

/** @param {import("./engine.js").Input} typed */
export async function show(typed) {
  const [n, isFamily] = [field("n").value, field("course").value === "family"];
  element("sizing").hidden = !isFamily;
  element("size").textContent = n;
  /** @type {{ rows?: Row[], verdict?: string, error?: string }} */
  const { rows = [], verdict, error } = await ask({ job: "race", input: isFamily ? { text: `(a|b)*a(a|b){${n}}` } : typed });

  const max = Math.max(...rows.map((row) => (row.error ? 0 : row.seconds)));
  const cells = (/** @type {Row} */ { name, seconds, bytes, states, work, error }) => [
    name,
    error ? "" : make("span", {}, make("meter", { max, value: seconds }), ` ${(1000 * seconds).toFixed(1)} ms`),
    error ? "" : `${Math.ceil(bytes / 1000).toLocaleString("en")} kB`,
    states === null ? "" : counted(states, "state"),
    error ?? (work ?? []).map(([what, count]) => `${count.toLocaleString("en")} ${what.replaceAll("_", " ")}`).join(", "),
  ];
  const line = (/** @type {string} */ tag, /** @type {(Node | string)[]} */ all) => make("tr", {}, ...all.map((it) => make(tag, {}, it)));
  const table = make("table", {}, line("th", ["algorithm", "time", "memory", "result", "work"]), ...rows.map((row) => line("td", cells(row))));
  const method = "Each has 2 seconds. A browser's clock is coarse, so times under a millisecond say little.";
  const parts = error ? [] : [make("div", { tabIndex: 0 }, table), make("p", { className: "note" }, method)];
  element("results").replaceChildren(make("p", {}, error ?? verdict ?? ""), ...parts);
}
