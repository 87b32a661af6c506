// A minimizer's steps, one at a time.

import { circles, element, field, make } from "./dom.js";
import { ask } from "./engine.js";

/**
 * `rows` has the state of each row of the table, and `leaders` the first state of each state's block.
 * @typedef {{ dfa: string, rows: number[], leaders: (number | null)[] }} Moment
 * @typedef {{ html: string, moment: Moment | null }} Scene
 */

/** @type {Scene[]} */
let scenes = [];
let current = 0;

element("back").onclick = () => go(current - 1);
element("next").onclick = () => go(current + 1);

/** @param {import("./engine.js").Input} input */
export async function show(input) {
  /** @type {{ scenes?: Scene[], error?: string }} */
  const answer = await ask({ job: "steps", input, algorithm: field("algorithm").value });
  scenes = answer.scenes ?? [{ html: make("p", {}, answer.error ?? "").outerHTML, moment: null }];
  go(0);
}

/** @param {number} place */
function go(place) {
  if (!scenes[place]) return;
  current = place;
  element("progress").textContent = `Step ${place + 1} of ${scenes.length}`;
  element("back").ariaDisabled = String(place === 0);
  element("next").ariaDisabled = String(place === scenes.length - 1);
  element("scene").innerHTML = scenes[place].html;
  const { moment } = scenes[place];
  element("partition").innerHTML = moment?.dfa ?? "";
  if (moment) colour(element("partition"), moment, scenes[place - 1]?.moment?.leaders ?? []);
}

/**
 * @param {HTMLElement} view
 * @param {Moment} moment
 * @param {(number | null)[]} before The leaders one step earlier.
 */
function colour(view, { rows, leaders }, before) {
  const blocks = [...new Set(rows.map((state) => leaders[state]))].filter((leader) => leader !== null);
  const [[header, ...lines], states] = [view.querySelectorAll("tr"), circles(view)];
  header.append(make("th", {}, "block"));
  rows.forEach((state, row) => {
    const leader = leaders[state];
    if (leader === null) return;
    const hasSplit = before.some((old, other) => old === before[state] && leaders[other] !== leader);
    // The golden angle keeps the hues of any number of blocks apart.
    const fill = `hsl(${(200 + 137.5 * blocks.indexOf(leader)) % 360} 75% 85%)`;
    lines[row].append(make("td", {}, String(blocks.indexOf(leader) + 1)));
    lines[row].style.background = fill;
    states[state]?.setAttribute("fill", fill);
    [lines[row], states[state]].forEach((it) => it?.classList.toggle("changed", hasSplit));
  });
  view.append(make("p", { className: "note" }, "Each block has a colour. The states of a block that has just split are bold."));
}
