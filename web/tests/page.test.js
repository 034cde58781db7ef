// The site in headless Chromium, worked by real key, mouse and touch events. It needs `web/build`
// and `cargo build` first.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { Browser, novaforth, scratch } from "./support.js";

const TABLET = {
  viewport: { width: 1024, height: 1366 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

let browser;
before(async () => (browser = await Browser.start()));
after(() => browser.stop());

// A test with a visitor of its own, who must meet no script error and ask nothing of another site.
function visit(name, body, options) {
  test(name, async () => {
    const visitor = await browser.visitor(options);
    try {
      await body(visitor);
    } finally {
      await visitor.context.close();
    }
    assert.deepEqual(visitor.faults, []);
  });
}

const link = (code) => `#code=${encodeURIComponent(code)}`;

visit("the README's tour", async ({ open }) => {
  const tab = await open();
  const { page } = tab;
  const [nextButton] = await tab.controls(["(F8)"], "bottom");
  await page.click("#editor");
  await page.click("#screen", { position: { x: 2, y: 2 } });
  await tab.enter(": SQUARE DUP * ;");
  await tab.enter("5 SQUARE .", "Shift+Enter");
  await tab.isTitled("paused in SQUARE");
  for (const word of ["DUP", "*"]) {
    await page.keyboard.press("F8");
    await tab.isTitled(`paused at ${word} in SQUARE`);
  }
  await page.click("#screen", { position: nextButton });
  await tab.isTitled("paused at EXIT in SQUARE");
  await page.keyboard.press("Shift+F8");
  await tab.isTitled("paused at * in SQUARE");
  let sentence = await tab.shows("#sentence", "*");
  for (const key of ["F7", "F6", "Shift+F6"]) {
    await page.keyboard.press(key);
    const read = () => page.textContent("#sentence");
    sentence = await tab.eventually(`a sentence for ${key}`, read, (it) => it !== sentence);
  }
  // Had the browser acted on F5, the page would have begun again.
  await page.keyboard.press("F5");
  await tab.prints("5 SQUARE . 25 OK");
});

visit("the editor runs its text, and steps into it", async ({ open }) => {
  const tab = await open();
  await tab.run(": TWICE\n  DUP + ;\n21 TWICE .\n", "#step-in");
  await tab.isTitled("in TWICE");
  assert.doesNotMatch(await tab.page.textContent("#paper"), /42/);
  await tab.page.keyboard.press("F5");
  await tab.prints("42");
  await tab.page.fill("#editor", "1\nNO-SUCH-WORD");
  await tab.page.keyboard.press("Control+Enter");
  await tab.prints("program.fth:2");
});

visit("the pickers choose a machine and an example", async ({ open }) => {
  const tab = await open();
  await tab.page.selectOption("#machine", "standard");
  await tab.isTitled("novaforth: standard");
  await tab.page.selectOption("#example", "sieve");
  await tab.prints(novaforth(["run", "--machine", "standard", "sieve"]).trim().split("\n").pop());
  const example = readFileSync(new URL("../../roms/examples/sieve.fth", import.meta.url), "utf8");
  assert.equal(await tab.page.inputValue("#editor"), example);
});

visit(
  "a shared link holds the program and the machine, and its text stays text",
  async ({ open }) => {
    const program = '\\ naïve & 100% #1\n: TAG ." <img src=x> a+b" 6 7 * . ;\nTAG';
    const tab = await open();
    await tab.page.selectOption("#machine", "standard");
    await tab.page.fill("#editor", program);
    await tab.page.click("#share");
    await tab.shows("#notice", "clipboard");
    const shared = await tab.page.evaluate(() => navigator.clipboard.readText());
    assert.equal(await tab.page.inputValue("#link"), shared);

    const stranger = await browser.visitor();
    const other = await stranger.open(new URL(shared).hash);
    await other.prints("<img src=x> a+b42");
    await other.isTitled("novaforth: standard");
    assert.equal(await other.page.inputValue("#editor"), program);
    assert.equal(await other.page.locator("img").count(), 0);
    await stranger.context.close();
  },
);

visit("a link works however it was encoded, and a bad one says why", async ({ open }) => {
  const tab = await open("#code=40+2+%2B+.");
  const follow = (hash) => tab.page.evaluate((hash) => (location.hash = hash), hash);
  await tab.prints("42");
  await follow("#code=60%209%20+%20.&machine=NOVA1200");
  await tab.prints("69");
  await follow("#machine=<b>vax</b>");
  await tab.shows("#notice", "<b>vax</b>");
  await follow(link("1 ".repeat(40_000)));
  await tab.shows("#notice", "limit of 64 KiB");
  assert.equal(await tab.page.inputValue("#editor"), "60 9 + .");
});

visit("a link names a lesson", async ({ open }) => {
  const tab = await open("#lesson=stacks");
  const lesson = readFileSync(new URL("../../lessons/01-stacks.lesson", import.meta.url), "utf8");
  await tab.shows("#lesson", lesson.match(/^step: (.*)/m)[1]);
  await tab.page.evaluate(() => (location.hash = "#lesson=stcks"));
  await tab.shows("#notice", "stacks");
});

visit("the editor's text survives closing the tab, and opening a link", async ({ open }) => {
  const first = await open();
  await first.page.fill("#editor", ": MINE 1969 ;");
  await first.page.close();

  const linked = await open(link("6 7 * ."));
  await linked.prints("42");
  const plain = await open();
  assert.equal(await plain.page.inputValue("#editor"), ": MINE 1969 ;");

  await linked.page.bringToFront();
  await linked.page.fill("#editor", "7 7 * .");
  await linked.page.reload();
  await linked.isTitled("nova1200");
  assert.equal(await linked.page.inputValue("#editor"), "7 7 * .");
  await linked.page.selectOption("#drafts", { label: "program.fth: : MINE 1969 ;" });
  assert.equal(await linked.page.inputValue("#editor"), ": MINE 1969 ;");
});

visit("a version 1 draft opens on its machine", async ({ open }) => {
  const draft = '{"version":1,"name":"old.fth","text":"1 .","machine":"standard","saved":0}';
  await (await open()).page.evaluate((draft) => (localStorage["novaforth.draft.0"] = draft), draft);
  const tab = await open();
  await tab.isTitled("novaforth: standard");
  assert.equal(await tab.page.inputValue("#editor"), "1 .");
});

visit("a snapshot goes to the native program, and back", async ({ open }) => {
  const tab = await open();
  await tab.enter(": YEAR 1968 ; YEAR 1+ DUP .");
  await tab.prints("1969 OK");
  await tab.download("nova1200.snapshot");
  const resume = ["run", "--resume", "nova1200.snapshot", "--save", "back.snapshot"];
  assert.equal(novaforth([...resume, "-e", "YEAR + DUP ."]), `${1969 + 1968} `);

  await tab.open("back.snapshot", readFileSync(join(scratch, "back.snapshot")));
  await tab.prints("back.snapshot");
  await tab.enter("YEAR + .");
  await tab.prints(`${1969 + 2 * 1968} OK`);
});

visit("a tape runs, and what it punches can be downloaded", async ({ open }) => {
  const program =
    ".LOC 400\nLDA 0,BYTE\nDOAS 0,PTP\nSKPDN PTP\nJMP .-1\nHALT\nBYTE: 252\n.END 400\n";
  writeFileSync(join(scratch, "punch.asm"), program);
  novaforth(["asm", "punch.asm", "-o", "punch.ab"]);
  const tab = await open("#machine=bare");
  await tab.open("punch.ab", readFileSync(join(scratch, "punch.ab")));
  await tab.isTitled("paused at 00405");
  assert.deepEqual([...(await tab.download("punch.ptp"))], [0o252]);
});

visit("a disk stays mounted through Run, and can be downloaded", async ({ open }) => {
  const tab = await open("#machine=standard");
  await tab.open("work.dsk", Buffer.alloc(1024, Buffer.from([7, 0])));
  await tab.prints("work.dsk");
  await tab.run("\\ lib: blocks\n0 BLOCK DUP @ 6 * SWAP ! UPDATE FLUSH 1968 1+ .");
  await tab.prints("1969 OK");
  assert.deepEqual([...(await tab.download("disk.dsk")).subarray(0, 4)], [42, 0, 7, 0]);
});

visit(
  "a dropped file is used however it was saved, and a bad one is refused",
  async ({ context, open }) => {
    const tab = await open();
    const path = join(scratch, "Six.FTH");
    writeFileSync(path, Buffer.from("\ufeff: SIX 6 ;\r\nSIX 7 * .\r\n", "utf16le"));
    const devtools = await context.newCDPSession(tab.page);
    const data = { items: [], files: [path], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await devtools.send("Input.dispatchDragEvent", { type, x: 600, y: 400, data });
    }
    await tab.prints("42");

    await tab.open("cut.snapshot", "novaforth snapshot 1 0\n{");
    await tab.shows("#notice", "cut.snapshot");
    await tab.open("long.fth", "1 DROP\n".repeat(200_000));
    await tab.shows("#notice", "limit of 1 MiB");
    assert.equal(await tab.page.inputValue("#editor"), ": SIX 6 ;\nSIX 7 * .\n");
  },
);

visit(
  "text comes from the clipboard, from AltGr and from a dead key",
  async ({ context, open }) => {
    const tab = await open();
    const devtools = await context.newCDPSession(tab.page);
    await tab.page.evaluate(() => navigator.clipboard.writeText("VARIABLE V\r\n42 V ! V "));
    await tab.page.keyboard.press("Control+v");
    // German AltGr+Q, which Windows reports with Ctrl and Alt held.
    const altGr = { key: "@", code: "KeyQ", modifiers: 3 };
    await devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", ...altGr });
    await tab.page.keyboard.insertText("@ . \\ ");
    await devtools.send("Input.imeSetComposition", {
      text: "^",
      selectionStart: 1,
      selectionEnd: 1,
    });
    await devtools.send("Input.insertText", { text: "^" });
    await tab.page.keyboard.press("Enter");
    await tab.prints("V @ . \\ ^ 42 OK");
  },
);

visit("a runaway word, flat out, leaves the page alive", async ({ open }) => {
  const tab = await open(link(": SPIN 6 7 * . CR BEGIN AGAIN ;\nSPIN"));
  await tab.prints("42");
  await tab.page.keyboard.press("F12");
  await tab.page.fill("#editor", "still here");
  await tab.page.focus("#keys");
  await tab.page.keyboard.press("Control+c");
  await tab.enter("1968 1+ .");
  await tab.prints("1969 OK");
});

visit("the Teletype is heard", async ({ context, open }) => {
  await context.addInitScript(() => {
    const start = AudioBufferSourceNode.prototype.start;
    window.loudest = 0;
    AudioBufferSourceNode.prototype.start = function (when) {
      window.loudest = Math.max(window.loudest, ...this.buffer.getChannelData(0));
      start.call(this, when);
    };
  });
  const tab = await open();
  const typeAndListen = async () => {
    await tab.enter("1 .");
    return tab.page.evaluate(() => window.loudest);
  };
  await tab.eventually("a sound", typeAndListen, (loudest) => loudest > 0.05);
});

visit("the zoom and the theme are stored", async ({ open }) => {
  const tab = await open();
  await tab.page.keyboard.press("Control+-");
  const stored = () => tab.page.evaluate(() => localStorage["novaforth.preferences"]);
  await tab.eventually("a smaller zoom", stored, (it) => it?.includes("zoom:-1"));
  await tab.page.evaluate(
    () => (localStorage["novaforth.preferences"] = "(version:1,theme:Light)"),
  );
  await (await open()).page.waitForSelector("html.light");
});

visit(
  "the canvas has the device's pixels at every size",
  async ({ open }) => {
    const tab = await open();
    const mismatch = () =>
      tab.page.$eval("#screen", (canvas) => {
        const { width, height } = canvas.getBoundingClientRect();
        return Math.hypot(canvas.width - 1.5 * width, canvas.height - 1.5 * height);
      });
    for (const [width, height] of [
      [1280, 800],
      [1701, 903],
      [700, 1000],
      [200, 100],
    ]) {
      await tab.page.setViewportSize({ width, height });
      await tab.eventually(`a fit at ${width}`, mismatch, (pixels) => pixels < 1.5);
    }
  },
  { deviceScaleFactor: 1.5 },
);

visit(
  "a finger works the front panel, and the keyboard on the screen",
  async ({ open }) => {
    const tab = await open();
    await tab.page.tap("#keyboard");
    await tab.page.keyboard.insertText("6 7 * .X");
    await tab.page.evaluate(() => document.execCommand("delete"));
    await tab.page.keyboard.insertText("\n");
    await tab.prints("42 OK");

    await tab.page.selectOption("#machine", "bare");
    await tab.isTitled("paused at 00000");
    for (const position of await tab.controls(
      ["Data switch 15", "word at the address in the switches"],
      "top",
    )) {
      await tab.page.tap("#screen", { position });
    }
    await tab.isTitled("paused at 00001");
  },
  TABLET,
);

visit("the bundled suites give the same counts as natively", async ({ open }) => {
  const { page } = await open();
  const runs = JSON.parse(
    await page.evaluate(async () => (await import("./novaforth.js")).runSuites()),
  );
  let total = 0;
  for (const { suite, machine, cases, failures, stats } of runs) {
    assert.deepEqual(failures, []);
    const report = novaforth(["test", suite, "--machine", machine, "--stats", "stats.json"]);
    assert.match(report, new RegExp(`^${cases} passed, 0 failed$`, "m"), suite);
    assert.equal(
      stats,
      readFileSync(join(scratch, "stats.json"), "utf8"),
      `${suite} on ${machine}`,
    );
    total += cases;
  }
  assert.match(novaforth(["test"]), new RegExp(`^${total} passed, 0 failed$`, "m"));
  console.log(`${total} cases in ${runs.length} runs`);
});
