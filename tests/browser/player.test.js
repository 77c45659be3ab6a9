// Stepping through the handout's product, (2x² + 3x − 4)(x − 1).
import assert from "node:assert/strict";
import { after, test } from "node:test";

import { HANDOUT, PHONE, launch, open } from "./browser.js";

const browser = await launch();
after(() => browser.close());

const DESK = { width: 1100, height: 800 };

/** The lit lines as ASCII would have them, without spaces. */
async function lit(page) {
  const lines = await page.locator(".now:not(svg *)").allTextContents();
  return lines.join(";").normalize("NFKC").replaceAll("−", "-").replace(/[\s→]/g, "");
}

async function press(page, key, times = 1) {
  for (let k = 0; k < times; k++) await page.keyboard.press(key);
}

/** Steps on until the lit lines match. */
async function stepTo(page, pattern) {
  for (let k = 0; k < 50; k++) {
    await press(page, "ArrowRight");
    if (pattern.test(await lit(page))) return;
  }
  assert.fail(`no step shows ${pattern}`);
}

test("the steps come in the order of the recursion, and later values are hidden", async () => {
  const { page, faults } = await open(browser, HANDOUT, { viewport: DESK });
  await stepTo(page, /⇒ae=\(-4,2\)/);
  const order = [/^a=\(-4,2\)/, /^a=\(-4\)/, /^a=\(2\)/, /=-2;.*=-6$/, /^a=\(3,0\)/];
  for (const expected of order) {
    await press(page, "ArrowRight");
    assert.match(await lit(page), expected);
  }
  assert.ok(await page.locator('[id="dft_a.even"] .line').last().isVisible());
  assert.ok(await page.locator('[id="dft_a.odd"] .line').last().isHidden());
  assert.ok(await page.locator(".answer").isHidden());

  await press(page, "ArrowLeft");
  assert.match(await lit(page), order[3]);
  await press(page, "Escape");
  assert.equal(await page.locator(".now, .later").count(), 0);
  assert.deepEqual(faults, []);
});

test("a butterfly is lit in the table and in the figure, and both are in sight", async () => {
  const { page } = await open(browser, HANDOUT, { viewport: DESK });
  await stepTo(page, /=-6\+3i;.*=-6-3i$/);
  const labels = await page.locator("svg .now text").allTextContents();
  assert.deepEqual(labels.sort(), ["−6+3i", "−6−3i"]);
  const line = await page.locator(".line.now").last().boundingBox();
  const figure = await page.locator("figure").first().boundingBox();
  assert.ok(line.y > 0 && line.y + line.height <= figure.y);
  assert.ok(Math.floor(figure.y + figure.height) <= DESK.height);
});

test("on a phone the buttons reach the answer, with every step in sight", async () => {
  const { page } = await open(browser, HANDOUT, { viewport: PHONE });
  const next = page.getByRole("button", { name: "Next" });
  await page.getByRole("button", { name: "From the start" }).click();
  const count = Number((await page.locator("output").textContent()).match(/^Step 1 of (\d+)$/)[1]);
  for (let step = 2; step <= count; step++) {
    await next.press("Enter");
    const { y } = await page.locator(".now:not(svg *)").first().boundingBox();
    assert.ok(y > 0 && y < PHONE.height, `step ${step} is at ${y}`);
  }
  assert.equal(await next.getAttribute("aria-disabled"), "true");
  assert.ok(await page.locator(".answer").isVisible());
});

test("in print the page is whole, whichever step the player is at", async () => {
  const { page } = await open(browser, HANDOUT);
  await press(page, "ArrowRight", 5);
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.locator(".answer").isVisible());
  assert.ok(await page.locator(".player").isHidden());
});
