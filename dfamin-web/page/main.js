// The input, its place in the address, and the choice of a view.

import * as automata from "./automata.js";
import * as check from "./check.js";
import { element, field, find, make } from "./dom.js";
import { ask, stop } from "./engine.js";
import { EXAMPLES } from "./examples.js";
import * as race from "./race.js";
import * as steps from "./steps.js";

/** @typedef {import("./engine.js").Input} Input */

/** @type {Record<string, { show: (input: Input) => Promise<void> }>} */
const VIEWS = { automata, steps, check, race };

/** Typing goes on if the next key comes within so many milliseconds. */
const PAUSE = 120;

/** A longer input stays out of the address, and a longer file is not opened. */
const LONGEST_LINK = 30_000;
const LARGEST_FILE = 5_000_000;

/** What no field shows: the name of a file, a flag that settles a doubt, and the view. */
let [name, flag, view] = ["", "", "automata"];
let timer = 0;

/** @returns {Input} */
function current() {
  return { text: field("input").value, reading: field("reading").value, alphabet: field("alphabet").value, name, flag };
}

/** @param {Input} input */
function load(input) {
  field("input").value = input.text;
  field("reading").value = input.reading ?? "";
  field("alphabet").value = input.alphabet ?? "";
  [name, flag] = [input.name ?? "", input.flag ?? ""];
  refresh();
}

function loadAddress() {
  // In a regex, a plus is no space.
  const { input, view: asked, ...rest } = Object.fromEntries(new URLSearchParams(location.hash.slice(1).replaceAll("+", "%2B")));
  view = Object.hasOwn(VIEWS, asked) ? asked : "automata";
  load(input === undefined ? Object.values(EXAMPLES)[0] : { ...rest, text: input });
}

/** @param {Input} input */
function writeAddress({ text, ...rest }) {
  const parts = Object.entries({ input: text, ...rest, view: view === "automata" ? "" : view }).filter(([, value]) => value);
  const hash = parts.map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed())}`).join("&");
  history.replaceState(null, "", hash.length <= LONGEST_LINK ? `#${hash}` : "#");
}

async function refresh() {
  clearTimeout(timer);
  stop();
  const input = current();
  writeAddress(input);
  element("input").setAttribute("rows", String(Math.min(10, input.text.split("\n").length + 1)));
  for (const button of document.querySelectorAll("button[data-view]")) {
    const own = button.getAttribute("data-view") ?? "";
    [button.ariaPressed, element(own).hidden] = [String(own === view), own !== view];
  }
  const results = element(view).querySelectorAll(".result");
  results.forEach((it) => it.classList.add("stale"));
  const { error, line } = input.text.trim() ? await ask({ job: "read", input }) : { error: "Type a regex, or choose an example.", line: 0 };
  element("error").replaceChildren(...(error ? explained(error, line, input) : []));
  if (error && !(view === "race" && field("course").value === "family")) return;
  await VIEWS[view].show(input);
  results.forEach((it) => it.classList.remove("stale"));
}

/**
 * The message, the place, and a button for each reading that the message names.
 * @param {string} error
 * @param {number | undefined} line
 * @param {Input} input
 */
function explained(error, line, input) {
  const [message, ...pointer] = error.split("\n");
  const place = pointer.join("\n") || (line ? `line ${line}: ${input.text.split("\n")[line - 1] ?? ""}` : "");
  const offers = [...message.matchAll(/--(?:syntax|from) (\w+)|--(?:split-labels|string-labels|drop-weights)/g)].flatMap(([named, reading]) => {
    const option = [...element("reading").querySelectorAll("option")].find((it) => it.value === reading);
    const onclick = () => load(reading ? { ...input, reading } : { ...input, flag: named });
    return reading && !option ? [] : [make("button", { onclick }, option ? `Read it as ${option.text}` : `Read it with ${named}`)];
  });
  return [make("p", {}, message.replaceAll(/ \(--syntax \w+\)/g, "")), make("pre", {}, place), ...offers];
}

/** @param {File | undefined} file */
async function open(file) {
  if (!file) return;
  if (file.size > LARGEST_FILE) return element("error").replaceChildren("This file is too large for the page; use the command.");
  /** @type {{ text: string, error?: string }} */
  const { text, error } = await ask({ job: "decode", bytes: [...new Uint8Array(await file.arrayBuffer())] });
  if (error) element("error").replaceChildren(`${file.name}: ${error}`);
  else load({ text, name: file.name });
}

/** @type {{ read: string[], write: string[] }} */
const formats = await ask({ job: "formats" });
element("readable").append(...formats.read.map((format) => new Option(format)));
element("example").append(...Object.keys(EXAMPLES).map((title) => new Option(title)));
automata.prepare(formats.write, current);

document.addEventListener("input", ({ target }) => {
  if (target === field("file")) return open(field("file").files?.[0]);
  if (target === field("example")) return field("example").value && load(EXAMPLES[field("example").value]);
  if (target === field("input")) [field("example").value, flag, name] = ["", "", field("input").value.includes("\n") ? name : ""];
  if (target === field("read") || element("stages").contains(/** @type {Node} */ (target))) return;
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE);
});
for (const button of document.querySelectorAll("button[data-view]")) {
  button.addEventListener("click", () => {
    view = button.getAttribute("data-view") ?? view;
    refresh();
  });
}
element("word").onfocus = refresh;
element("stop").onclick = () => stop("You have stopped the work.");
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  open(event.dataTransfer?.files[0]);
};
addEventListener("hashchange", loadAddress);
loadAddress();
find("main", document).inert = false;
