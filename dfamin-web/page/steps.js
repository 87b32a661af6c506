// A minimizer's steps, one at a time.

import { circles, element, field, make } from "./dom.js";
import { ask } from "./engine.js";

/**
 * For each state, `leaders` has the first of its block.
 * @typedef {{ html: string, dfa: string | null, leaders: (number | null)[] | null }} Scene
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
  scenes = answer.scenes ?? [{ html: make("p", {}, answer.error ?? "").outerHTML, dfa: null, leaders: null }];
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
  const [view, { dfa, leaders }, before] = [element("partition"), scenes[place], scenes[place - 1]?.leaders];
  view.innerHTML = dfa ?? "";
  if (!leaders) return;

  const blocks = [...new Set(leaders)].filter((leader) => leader !== null);
  const [[header, ...rows], states] = [view.querySelectorAll("tr"), circles(view)];
  header.append(make("th", {}, "block"));
  leaders.forEach((leader, state) => {
    if (leader === null) return;
    const hasSplit = before?.some((old, other) => old === before[state] && leaders[other] !== leader) ?? false;
    // The golden angle keeps the hues of any number of blocks apart.
    const colour = `hsl(${(200 + 137.5 * blocks.indexOf(leader)) % 360} 75% 85%)`;
    rows[state].append(make("td", {}, String(blocks.indexOf(leader) + 1)));
    rows[state].style.background = colour;
    states[state]?.setAttribute("fill", colour);
    [rows[state], states[state]].forEach((it) => it?.classList.toggle("changed", hasSplit));
  });
  view.append(make("p", { className: "note" }, "Each block has a colour. The states of a block that has just split are bold."));
}
