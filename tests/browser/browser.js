// What the tests and the README's picture share: the command, Chromium and axe.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

import axe from "axe-core";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const HANDOUT = ["multiply", "2x^2+3x-4", "x-1"];
export const PHONE = { width: 375, height: 700 };

// The binary that FFT_TUTOR names, or else `cargo run`.
const { FFT_TUTOR } = process.env;
const [command, ...before] = FFT_TUTOR ? [FFT_TUTOR] : ["cargo", "run", "--quiet", "--"];

/** Starts the server on a free port. */
export async function serve() {
  const options = { cwd: ROOT, stdio: ["ignore", "pipe", "ignore"] };
  const server = spawn(command, [...before, "serve", "--port", "0"], options);
  process.on("exit", () => server.kill());
  const [line] = await once(server.stdout, "data");
  return { address: String(line).trim(), stop: () => server.kill() };
}

/** The output of a command. */
export function tutor(...args) {
  const options = { cwd: ROOT, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" };
  return execFileSync(command, [...before, ...args], options);
}

/** Starts the browser that CHROMIUM names, or else the `chromium` on PATH. */
export function launch() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("no chromium on PATH: install it, or set CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Opens the HTML page of a command. `faults` collects its errors and whatever it loads. */
export async function open(browser, args, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => faults.push(`loads ${request.url()}`));
  await page.setContent(tutor(...args, "--format", "html"));
  return { page, faults };
}

/** The rules of accessibility that the page breaks, each with its first element. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}
