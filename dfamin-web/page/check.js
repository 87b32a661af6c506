// A student's answer against the input.

import { element, field, make, spelled } from "./dom.js";
import { ask } from "./engine.js";

/** @typedef {{ verdict: string, missing: string[] | null, extra: string[] | null, message: string }} Mark */

/** @type {Record<string, string>} */
const VERDICTS = {
  right: "Right.",
  wrong: "Not yet.",
  "not-deterministic": "The language is right, but this is no DFA.",
  "not-minimal": "The language is right, but a smaller DFA has it too.",
  unreadable: "This cannot be read.",
  limit: "This is too large to check here.",
};

/** @param {import("./engine.js").Input} input */
export async function show(input) {
  const answer = field("answer").value;
  if (answer.trim() === "") return element("mark").replaceChildren();
  /** @type {Mark & { error?: string }} */
  const { error, verdict, missing, extra, message } = await ask({ job: "check", input, answer, require: field("require").value });
  const lines = [
    error ?? VERDICTS[verdict],
    missing && `It misses ${spelled(missing)}.`,
    extra && `It accepts ${spelled(extra)}, and should not.`,
    message && verdict !== "limit" && `Note: ${message}.`,
  ];
  const paragraphs = lines.flatMap((line) => (line ? [make("p", {}, line)] : []));
  element("mark").replaceChildren(make("div", { className: verdict === "right" ? "right" : "wrong" }, ...paragraphs));
}
