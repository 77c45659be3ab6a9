// The page as it stands, before anybody steps through it.
import assert from "node:assert/strict";
import { after, test } from "node:test";

import { HANDOUT, PHONE, launch, open, violations } from "./browser.js";

const browser = await launch();
after(() => browser.close());

const FIGURES = ["--figure", "tree", "--figure", "circuit", "--figure", "circle"];
const range = (n) => Array.from({ length: n }, (_, k) => k).join();

const PAGES = [
  HANDOUT,
  [...HANDOUT, "--lang", "de", "--style", "tum"],
  ["multiply", "1234", "5678", "--lang", "zh", "--style", "dpv"],
  ["dft", range(16), ...FIGURES],
  ["dft", range(8), "--style", "dsp", "--method", "dif"],
  ["dft", range(8), "--modulus", "17", "--method", "iterative", "--figure", "circle"],
  ["dft", "2^400,1/3"],
  ["interpolate", "(0,1), (1,2), (2,4), (4,-1)"],
  ["explain", "algorithm"],
  ["explain", "matrix", "--size", "8"],
];

for (const args of PAGES) {
  test(`${args.join(" ")} fits a phone, loads nothing and logs nothing`, async () => {
    const { page, faults } = await open(browser, args, { viewport: PHONE });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
    const cut = await page
      .locator(".formulas")
      .evaluateAll((all) => all.filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.textContent));
    assert.deepEqual(cut, []);
    const ids = await page.locator("[id]").evaluateAll((all) => all.map((e) => e.id));
    assert.equal(new Set(ids).size, ids.length);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

test("axe finds nothing wrong in light or dark, whole or in a step", async () => {
  for (const [colorScheme, args] of [
    ["light", HANDOUT],
    ["dark", [...HANDOUT, "--method", "iterative"]],
  ]) {
    const { page } = await open(browser, args, { colorScheme });
    assert.deepEqual(await violations(page), []);
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await violations(page), []);
  }
});

test("without scripts the page is the whole solution, and has no dead buttons", async () => {
  const { page } = await open(browser, HANDOUT, { javaScriptEnabled: false });
  assert.equal(await page.locator("[data-moment]:not(svg *):not(:visible)").count(), 0);
  assert.ok(await page.locator(".answer").isVisible());
  assert.equal(await page.getByRole("button").count(), 0);
});

test("the steps are anchors with their names", async () => {
  const { page } = await open(browser, HANDOUT);
  const ids = await page.locator("[id]").evaluateAll((all) => all.map((e) => e.id));
  const steps = ["n", "omega", "a", "b", "dft_a", "dft_a.odd.even", "dft_b", "pointwise", "inverse", "result"];
  assert.deepEqual(steps.filter((step) => !ids.includes(step)), []);
});

test("sibling calls stand side by side on a desk, and stack under labels on a phone", async () => {
  const { page } = await open(browser, HANDOUT);
  const [even, odd] = ["even", "odd"].map((half) => page.locator(`[id="dft_a.${half}"]`));
  const drop = async () => (await odd.boundingBox()).y - (await even.boundingBox()).y;
  assert.equal(await drop(), 0);
  assert.ok(await odd.locator(".call").isHidden());
  await page.setViewportSize(PHONE);
  assert.ok((await drop()) > 0);
  assert.ok(await odd.locator(".call").isVisible());
});

test("labels as the browser sets them stay in the figure and clear of each other", async () => {
  const { page } = await open(browser, ["dft", range(8), ...FIGURES]);
  assert.equal(await page.locator("svg").count(), 3);
  for (const figure of await page.locator("svg").all()) {
    const crowded = await figure.evaluate((svg) => {
      const labels = [...svg.querySelectorAll("text")].map((text) => {
        const { x, width } = text.getBBox();
        const baseline = Number(text.firstElementChild.getAttribute("y"));
        return { words: text.textContent, left: x, right: x + width, baseline };
      });
      const meet = (a, b) =>
        a !== b && Math.abs(a.baseline - b.baseline) < 8 && a.left < b.right && b.left < a.right;
      const outside = (a) => a.left < 0 || a.right > svg.viewBox.baseVal.width;
      return labels.filter((a) => outside(a) || labels.some((b) => meet(a, b)));
    });
    assert.deepEqual(crowded, []);
  }
});
