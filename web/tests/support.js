// What the browser's tests and the benchmark share: a server for the site, Chromium, and a page.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, extname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const repository = fileURLToPath(new URL("../..", import.meta.url));
export const target = resolve(repository, process.env.CARGO_TARGET_DIR ?? "target");
export const site = join(target, "web");

// The site is served from a folder, so that a path from the root would fail.
const FOLDER = "/some/folder/";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
// In milliseconds. Only a broken page takes this long.
const PATIENCE = 90_000;

export const scratch = mkdtempSync(join(tmpdir(), "novaforth-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export const nativeProgram = (profile) =>
  process.env.NOVAFORTH ?? join(target, profile, "novaforth");

// Runs the native program in the scratch folder, and gives what it prints.
export function novaforth(args, profile = "debug") {
  return execFileSync(nativeProgram(profile), args, { cwd: scratch, encoding: "utf8", input: "" });
}

function serve(request, response) {
  const name = basename(request.url);
  try {
    const body = readFileSync(join(site, name));
    response.writeHead(request.url === FOLDER + name ? 200 : 404, {
      "Content-Type": TYPES[extname(name)],
    });
    response.end(body);
  } catch {
    response.writeHead(404).end();
  }
}

export class Browser {
  static async start() {
    const server = createServer(serve);
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const executablePath =
      process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    const args = ["--disable-gpu", "--disable-quic"];
    return Object.assign(new Browser(), {
      server,
      folder: `http://127.0.0.1:${server.address().port}${FOLDER}`,
      chromium: await chromium.launch({ executablePath, args }),
    });
  }

  // A visitor with empty storage. `faults` gathers script errors, and requests that leave the site.
  async visitor(options = {}) {
    const context = await this.chromium.newContext({
      viewport: { width: 1280, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    context.setDefaultTimeout(PATIENCE);
    const faults = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(this.folder) && !url.startsWith("blob:")) faults.push(url);
    });
    const open = async (hash = "") => {
      const page = await context.newPage();
      await page.goto(`${this.folder}index.html${hash}`);
      const tab = new Tab(page);
      await tab.eventually(
        "the first frame",
        () => page.title(),
        (it) => it.includes(":"),
      );
      return tab;
    };
    return { context, faults, open };
  }

  async stop() {
    await this.chromium.close();
    this.server.close();
  }
}

class Tab {
  constructor(page) {
    this.page = page;
  }

  async eventually(what, read, isRight) {
    const deadline = Date.now() + PATIENCE;
    for (;;) {
      const found = await read();
      if (isRight(found)) return found;
      if (Date.now() > deadline) throw new Error(`wanted ${what}, found ${JSON.stringify(found)}`);
      await new Promise((wake) => setTimeout(wake, 30));
    }
  }

  // Waits until an element's text holds `text`, and gives all of it.
  shows(selector, text) {
    return this.eventually(
      text,
      () => this.page.textContent(selector),
      (it) => it.includes(text),
    );
  }

  prints(text) {
    return this.shows("#paper", text);
  }

  isTitled(ending) {
    return this.eventually(
      ending,
      () => this.page.title(),
      (it) => it.endsWith(ending),
    );
  }

  // Finds controls by their tips, so that no test knows the layout. The mouse sweeps a second
  // machine, which is never shown, starting from the canvas's "top" or "bottom".
  controls(tips, edge) {
    async function sweep([tips, edge]) {
      const STEP = 14;
      const { Shell } = await import("./novaforth.js");
      const { width, height } = document.getElementById("screen");
      const [probe, ratio, found] = [new Shell(), devicePixelRatio, []];
      probe.resize(width, height, ratio);
      for (let depth = STEP; depth < height / ratio; depth += STEP) {
        const y = edge === "top" ? depth : height / ratio - depth;
        for (let x = STEP; x < width / ratio; x += STEP) {
          probe.mouse("move", x * ratio, y * ratio, false);
          probe.draw();
          const { message } = JSON.parse(probe.texts());
          tips.forEach((tip, index) => message.includes(tip) && (found[index] ??= { x, y }));
          if (tips.every((_, index) => found[index])) return found;
        }
      }
      throw new Error(`some of these are not on show: ${tips}`);
    }
    return this.page.evaluate(sweep, [tips, edge]);
  }

  async enter(line, key = "Enter") {
    await this.page.keyboard.type(line);
    await this.page.keyboard.press(key);
  }

  async run(program, button = "#run") {
    await this.page.fill("#editor", program);
    await this.page.click(button);
  }

  async open(name, contents) {
    const dialog = this.page.waitForEvent("filechooser");
    await this.page.click("#open");
    const buffer = Buffer.from(contents);
    await (await dialog).setFiles({ name, mimeType: "application/octet-stream", buffer });
  }

  // Saves it in the scratch folder, and gives its bytes.
  async download(name) {
    await this.page.click("#download");
    const download = this.page.waitForEvent("download");
    await this.page.getByRole("button", { name, exact: true }).click();
    await (await download).saveAs(join(scratch, name));
    return readFileSync(join(scratch, name));
  }
}
