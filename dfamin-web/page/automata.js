// The input, its DFA and its minimal DFA, and the path of a word through each.

import { circles, counted, element, field, find, make, spelled } from "./dom.js";
import { ask } from "./engine.js";

/**
 * @typedef {import("./engine.js").Input} Input
 * @typedef {{ states: number, moves: number, kind: string, svg: string | null, table: string | null }} Shown
 * @typedef {{ symbols: string[], accepted: boolean, unknown: string | null, outputs: string | null,
 *   path: number[][], names: string[][] }} Run
 */

/** @type {Record<string, string>} */
const EXTENSIONS = { table: "txt", tikz: "tex", aalpy: "dot" };

const template = /** @type {HTMLTemplateElement} */ (element("stage")).content;
const stages = ["input", "dfa", "minimal"].map((stage) => ({
  stage,
  panel: element("stages").appendChild(find("article", document.importNode(template, true))),
  /** @type {Run | undefined} */
  run: undefined,
}));

/**
 * @param {string[]} formats
 * @param {() => Input} input
 */
export function prepare(formats, input) {
  field("read").oninput = trace;
  for (const { stage, panel } of stages) {
    const choice = /** @type {HTMLSelectElement} */ (find("select", panel));
    choice.append(...formats.map((format) => new Option(format, format, false, format === "svg")));
    panel.id = `stage-${stage}`;
    find("button", panel).onclick = async () => {
      const format = choice.value;
      /** @type {{ text: string, error?: string }} */
      const { text, error } = await ask({ job: "write", input: input(), stage, format });
      find("[role=alert]", panel).textContent = error ?? "";
      if (error) return;
      const href = URL.createObjectURL(new Blob([text]));
      make("a", { href, download: `${stage}.${EXTENSIONS[format] ?? format}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
  }
}

/** @param {Input} input */
export async function show(input) {
  const word = field("word").value;
  const isRun = word !== "" || document.activeElement === field("word");
  const answers = stages.map(({ stage }) => ask({ job: "show", input, stage }));
  let kind = "";
  for (const [place, it] of stages.entries()) {
    const shown = /** @type {Shown & { error?: string }} */ (await answers[place]);
    kind ||= shown.kind ?? "NFA";
    const titles = [`The ${kind}`, "The DFA of its subsets", `The minimal ${kind === "NFA" ? "DFA" : kind}`];
    draw(it.panel, titles[place], shown);
    it.panel.hidden = it.stage === "dfa" && kind !== "NFA";
    it.run = undefined;
  }
  for (const it of stages.filter(({ panel }) => isRun && !panel.dataset.failed)) {
    /** @type {Run & { error?: string }} */
    const run = await ask({ job: "run", input, stage: it.stage, word });
    it.run = run.error ? undefined : run;
  }
  const length = stages[0].run?.symbols.length ?? 0;
  Object.assign(field("read"), { max: length, value: length });
  element("tracing").hidden = length === 0;
  element("outcome").textContent = stages[0].run ? outcome(stages[0].run) : "";
  trace();
}

/**
 * @param {HTMLElement} panel
 * @param {string} title
 * @param {Shown & { error?: string }} shown
 */
function draw(panel, title, { error, states, moves, svg, table }) {
  const sizes = () => `${counted(states, "state")} and ${counted(moves, "move")}.${svg ? "" : " It is too large to draw."}`;
  find("h2", panel).textContent = title;
  find(".note", panel).textContent = error ?? sizes();
  find(".drawing", panel).innerHTML = svg ?? "";
  find("svg", panel)?.setAttribute("aria-label", `${title}, which the table below has too`);
  find("pre", panel).textContent = table;
  find("details", panel).hidden = !table;
  find(".row", panel).hidden = Boolean(error);
  find("[role=alert]", panel).textContent = "";
  panel.dataset.failed = error ?? "";
  panel.classList.remove("stale");
}

/** @param {Run} run */
function outcome({ symbols, accepted, unknown, outputs }) {
  const verdict = outputs ? `puts out ${outputs}${accepted ? "" : ", and then has no move"}` : accepted ? "is accepted" : "is rejected";
  return `${spelled(symbols)} ${verdict}${unknown ? `, as “${unknown}” is not in the alphabet` : ""}.`;
}

/** Marks where each automaton is after the symbols that are read. */
function trace() {
  const read = Number(field("read").value);
  for (const { panel, run } of stages) {
    circles(panel).forEach((circle, state) => circle.classList.toggle("current", run?.path[read]?.includes(state) ?? false));
    const sets = run?.names.slice(0, read + 1).map((names) => (names.length === 1 ? names[0] : `{${names}}`)) ?? [];
    find(".path", panel).textContent = sets.map((set, place) => (place ? ` –${run?.symbols[place - 1]}→ ${set}` : set)).join("");
  }
}
