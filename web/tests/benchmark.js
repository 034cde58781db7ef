// Measures the site for docs/browser.md, beside the native program. web/benchmark runs it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Browser, nativeProgram, novaforth, scratch, site } from "./support.js";

// The contestants take turns, and each figure is a median.
const ROUNDS = 5;
const TRUE_SPEED_SECONDS = 10;
const BUSY = ": BUSY 0 BEGIN 600 0 DO I DROP LOOP 1+ DUP . AGAIN ;\nBUSY";
// The sieve of `cargo bench`, over and over. Two numbers mark its start and its end on the paper.
const SIEVE =
  readFileSync(new URL("../../benches/speed/programs/sieve.fth", import.meta.url), "utf8") +
  ": LONG 1968 1+ . CR 10 0 DO MAIN DROP LOOP 2000 1+ . CR ;\n";

const WITH_F12 = `timeout 300 "$0" "$@" &
  xdotool search --sync --onlyvisible --name novaforth: windowfocus --sync
  xdotool key F12
  wait $!`;

const browser = await Browser.start();
const row = (name, figure) => console.log(`| ${name} | ${figure} |`);
const stats = () => JSON.parse(readFileSync(join(scratch, "stats.json")));
const median = (figures) => figures.sort((a, b) => a - b)[figures.length >> 1];

// Runs `measure` in a new visitor's tab, with nothing cached. The page notes, by its own clock,
// when each of `marks` first appears on the paper.
async function inTab(code, deviceScaleFactor, marks, measure) {
  const { context, open } = await browser.visitor({ deviceScaleFactor });
  await context.addInitScript((marks) => {
    window.seen = {};
    new MutationObserver(() => {
      const paper = document.getElementById("paper")?.textContent ?? "";
      for (const mark of marks) if (paper.includes(mark)) window.seen[mark] ??= performance.now();
    }).observe(document, { childList: true, subtree: true });
  }, marks);
  const tab = await open(code && `#code=${encodeURIComponent(code)}`);
  const secondsAt = async (mark) => {
    const seen = await tab.page.waitForFunction((mark) => window.seen[mark], mark, {
      polling: 250,
    });
    return (await seen.jsonValue()) / 1000;
  };
  const figure = await measure(tab, secondsAt);
  await context.close();
  return figure;
}

// The emulated time is read from two snapshots, by the native program.
async function shareOfTrueSpeed(tab) {
  async function clocks() {
    await tab.page.evaluate(() =>
      addEventListener("click", () => (window.clicked = performance.now()), true),
    );
    await tab.download("nova1200.snapshot");
    novaforth(["debug", "--resume", "nova1200.snapshot", "--stats", "stats.json"], "release");
    return [stats().nanoseconds / 1e6, await tab.page.evaluate(() => window.clicked)];
  }
  for (const line of BUSY.split("\n")) await tab.enter(line);
  await tab.prints("1 2 3");
  const before = await clocks();
  await tab.page.waitForTimeout(1000 * TRUE_SPEED_SECONDS);
  const after = await clocks();
  return (after[0] - before[0]) / (after[1] - before[1]);
}

// How long LONG takes in `novaforth run`, and in the native window. F12 sets the window flat out,
// and it closes at the instruction limit.
function secondsNatively() {
  function timed(args) {
    const start = performance.now();
    const options = { cwd: scratch, env: { ...process.env, XDG_DATA_HOME: scratch } };
    const { stderr, status } = spawnSync(
      "bash",
      ["-c", args[0] === "run" ? '"$0" "$@"' : WITH_F12, nativeProgram("release"), ...args],
      options,
    );
    assert(
      args[0] === "run" ? status === 0 : /^(?!.*no display).*limit/s.test(stderr),
      String(stderr),
    );
    return (performance.now() - start) / 1000;
  }
  const [without, whole] = [SIEVE, `${SIEVE}LONG\n`].map((program) => {
    writeFileSync(join(scratch, "sieve.fth"), `${program}\\ The file goes on until here.\n`);
    const run = timed(["run", "sieve.fth", "--stats", "stats.json"]);
    return { run, window: timed(["sieve.fth", "--max-instructions", `${stats().instructions}`]) };
  });
  return { run: whole.run - without.run, window: whole.window - without.window };
}

async function secondsFlatOut(tab, secondsAt) {
  await tab.page.keyboard.press("F12");
  return (await secondsAt("2001")) - (await secondsAt("1969"));
}

console.log("| Measure | Figure |\n|---|--:|");
const gzipped = readdirSync(site).map((name) => gzipSync(readFileSync(join(site, name))).length);
row("The whole site, gzipped", `${(gzipped.reduce((a, b) => a + b) / 1e6).toFixed(2)} MB`);

const starts = [];
for (let round = 0; round < ROUNDS; round++) {
  starts.push(await inTab("", 1, ["FORTH"], (_, secondsAt) => secondsAt("FORTH")));
}
row("From following the link to the prompt", `${median(starts).toFixed(2)} s`);

for (const ratio of [1, 2]) {
  const share = await inTab("", ratio, [], shareOfTrueSpeed);
  row(`Emulated time over real time, at pixel ratio ${ratio}`, share.toFixed(3));
}

const rounds = [];
for (let round = 0; round < ROUNDS; round++) {
  const times = secondsNatively();
  for (const ratio of [1, 2]) {
    times[ratio] = await inTab(`${SIEVE}LONG\n`, ratio, ["1969", "2001"], secondsFlatOut);
  }
  rounds.push(times);
}
const typical = (contestant) => median(rounds.map((times) => times[contestant]));
for (const ratio of [1, 2]) {
  const [window, run] = ["window", "run"].map((peer) =>
    (typical(peer) / typical(ratio)).toFixed(2),
  );
  row(
    `Speed flat out, at pixel ratio ${ratio}`,
    `${window} of the native window's, ${run} of \`run\`'s`,
  );
}
await browser.stop();
