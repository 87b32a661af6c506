// Drives the page that `scripts/build-web` has built, in the Chromium on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";

const built = new URL("../../target/web/", import.meta.url);
const files = new Map();
for (const name of await readdir(built)) files.set(`/${name}`, await readFile(new URL(name, built)));

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };
const server = createServer(({ url }, response) => {
  response.writeHead(files.has(url) ? 200 : 404, { "content-type": TYPES[extname(url)] ?? "text/plain" });
  response.end(files.get(url));
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const origin = `http://127.0.0.1:${server.address().port}`;
const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  server.close();
});

/** A test that also fails on an error of the page, and on a request to anywhere else. */
function visit(title, address, steps) {
  test(title, async () => {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(origin) || faults.push(request.url()));
    await page.goto(`${origin}/index.html#${address}`);
    await page.locator("main:not([inert])").waitFor();
    const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
    await steps(page, shows);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

const SPARE = "State 0 1\n->a b c\n*b f e\nc a d\nd b c\ne f c\nf f c";
const input = (text) => `input=${encodeURIComponent(text)}`;

test("the page is under 1.5 MB compressed", () => {
  const size = [...files.values()].reduce((sum, file) => sum + gzipSync(file).length, 0);
  assert.ok(size < 1_500_000, `${size} bytes`);
});

visit("the automata follow what is typed, and so does the address", "", async (page, shows) => {
  await shows("#stage-minimal .note", "4 states and 8 moves");
  await page.fill("#input", "(a|b)*a(a|b)(a|b)");
  await shows("#stage-minimal .note", "8 states and 16 moves");
  assert.equal(await page.locator(".drawing svg").count(), 3);
  await page.reload();
  await shows("#stage-minimal .note", "8 states and 16 moves");
});

visit("every example is read", "", async (page, shows) => {
  await shows("#stage-minimal .note", "4 states");
  for (const label of (await page.locator("#example option").allTextContents()).slice(2)) {
    const before = await page.innerHTML("#stages");
    await page.selectOption("#example", { label });
    await page.waitForFunction((old) => !document.querySelector(".stale") && document.querySelector("#stages").innerHTML !== old, before);
    assert.equal(await page.textContent("#error"), "", label);
  }
});

visit("an error points at its place", input("ab)c"), async (page, shows) => {
  await shows("#error pre", "^");
  const [text, pointer] = (await page.textContent("#error pre")).split("\n");
  assert.equal(text[pointer.indexOf("^")], ")");
});

visit("a doubtful regex offers its two readings", "input=(0+1)*01", async (page, shows) => {
  await shows("#error button", "Rust");
  await page.getByRole("button", { name: "textbook" }).press("Enter");
  await shows("#stage-minimal .note", "3 states and 6 moves");
});

visit("a word's path is marked", input(SPARE), async (page, shows) => {
  await shows("#stage-minimal .note", "4 states");
  await page.focus("#word");
  await shows("#outcome", "the empty word is rejected");
  await page.fill("#word", "011");
  await shows("#outcome", "“011” is rejected");
  assert.equal(await page.textContent("#stage-input .path"), "a –0→ b –1→ e –1→ c");
  await page.locator("#read").press("ArrowLeft");
  const marked = await page.locator("#stage-input circle.current").boundingBox();
  const name = await page.locator("#stage-input svg text", { hasText: /^e$/ }).boundingBox();
  assert.ok(Math.hypot(marked.x + marked.width / 2 - name.x, marked.y + marked.height / 2 - name.y) < marked.width / 2);
});

visit("steps mark what has split", `${input(SPARE)}&view=steps`, async (page, shows) => {
  await shows("#progress", "Step 1 of");
  while ((await page.locator("tr.changed").count()) === 0) await page.click("#next");
  const rows = await page.locator("tr.changed").allInnerTexts();
  assert.deepEqual(rows.map((row) => row.match(/[a-f]/)[0]), ["a", "c", "d", "e", "f"]);
  assert.equal(await page.locator("circle.changed").count(), 5);
  for (const [algorithm, sign] of [["table", "shortest word"], ["hopcroft", "splitter"], ["brzozowski", "revers"]]) {
    await page.selectOption("#algorithm", algorithm);
    await shows("#progress", "Step 1 of");
    while (!(await page.textContent("#scene")).toLowerCase().includes(sign)) await page.click("#next");
  }
});

visit("an answer is checked", `${input("(a|b)*abb")}&view=check`, async (page, shows) => {
  await page.fill("#answer", "R = (a+b)*bb");
  await shows("#mark .wrong", "It accepts “bb”");
  await page.fill("#answer", "(a|b)*a(bb)");
  await shows("#mark .right", /right/i);
  await page.selectOption("#require", "minimal");
  await shows("#mark .wrong", /DFA|deterministic/);
});

visit("an answer is read in the dialect of the question", `${input("aa*b")}&reading=textbook&view=check`, async (page, shows) => {
  await page.fill("#answer", "a+b");
  await shows("#mark .wrong", "It misses “ab”");
});

visit("a dialect holds only for a regex, and the alphabet is read as the command does", "input=~a&reading=textbook", async (page, shows) => {
  await page.fill("#alphabet", "{a,b}");
  await shows("#stage-minimal .note", "3 states and 6 moves");
  await page.fill("#alphabet", "");
  await page.fill("#input", SPARE);
  await shows("#stage-minimal .note", "4 states and 8 moves");
});

visit("the minimizers race and agree", "view=race", async (page, shows) => {
  await page.selectOption("#course", "family");
  await page.fill("#n", "5");
  await shows("#results td", "64 states");
  await shows("#results p", /agree|identical|same/);
  assert.ok((await page.locator("#results td", { hasText: "64 states" }).count()) >= 5);
});

visit("a file is opened, and its minimal DFA downloaded", "", async (page, shows) => {
  await shows("#stage-minimal .note", "4 states");
  const buffer = Buffer.from(`\ufeff${SPARE.replaceAll(" ", ",").replaceAll("\n", "\r\n")}`, "utf16le");
  await page.setInputFiles("#file", { name: "answer.csv", mimeType: "text/csv", buffer });
  await shows("#stage-input .note", "6 states and 12 moves");
  await page.selectOption("#stage-minimal select", "json");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#stage-minimal button")]);
  assert.equal(JSON.parse(await readFile(await download.path(), "utf8")).moves.length, 8);
});

visit("a blow-up gives the proved bound", input("(a|b)*a(a|b){40}"), (page, shows) =>
  shows("#stage-minimal .note", /at least (2\^41|2,?199,?023,?255,?552) states/));

visit("work can be stopped, and the page goes on", "view=race", async (page, shows) => {
  await page.selectOption("#course", "family");
  await page.fill("#n", "20");
  await page.click("#stop");
  await shows("#results", "stopped");
  await page.fill("#n", "2");
  await shows("#results td", "8 states");
});

const MARKUP = "<i>x</i>";
visit("names stay text", input(`State,<b>\n->${MARKUP},q\n*q,${MARKUP}`), async (page, shows) => {
  await shows("#stage-input svg", MARKUP);
  await page.getByRole("button", { name: "Steps" }).click();
  await shows("#steps table", MARKUP);
  assert.equal(await page.locator("main i, main b").count(), 0);
});

visit("a phone's page does not scroll sideways", input(SPARE), async (page, shows) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const [name, ready] of [["Automata", "#stage-minimal svg"], ["Steps", "#steps table"], ["Race", "#results td"]]) {
    await page.getByRole("button", { name }).click();
    await shows(ready);
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 360, name);
  }
});
