// The pages of `fft-tutor serve`, as a student and an instructor use them.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";

import { PHONE, launch, serve, violations } from "./browser.js";

const [browser, server] = await Promise.all([launch(), serve()]);
after(() => Promise.all([browser.close(), server.stop()]));

const HANDOUT = "task=multiply&a=2x%5E2%2B3x-4&b=x-1";

/** Opens a page. `faults` collects errors, breaches of the policy, and loads from elsewhere. */
async function visit(target, options = {}) {
  const page = await browser.newPage({ locale: "en-GB", ...options });
  const faults = [];
  page.on("console", (message) => /status of 40[04]/.test(message.text()) || faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(server.address) || faults.push(request.url()));
  await page.goto(server.address + target);
  return { page, faults };
}

/** Presses a button or a link, and waits for the page that it leads to. */
async function follow(page, name) {
  const control = page.getByRole("button", { name, exact: true }).or(page.getByRole("link", { name, exact: true }));
  await Promise.all([page.waitForEvent("load"), control.first().click()]);
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}

const words = async (locator) => (await locator.textContent()).replace(/\s+/g, " ");

for (const javaScriptEnabled of [true, false]) {
  const how = javaScriptEnabled ? "with scripts" : "without scripts";

  test(`the handout is typed in, solved and downloaded ${how}`, async () => {
    const { page, faults } = await visit("", { javaScriptEnabled });
    await page.getByRole("textbox", { name: "First polynomial" }).fill("2x^2+3x-4");
    await page.getByRole("textbox", { name: "Second polynomial" }).fill("x-1");
    await follow(page, "Show the solution");
    assert.match(await words(page.locator(".answer")), /4−7x\+x2\+2x3/);
    if (javaScriptEnabled) {
      assert.equal(page.url(), `${server.address}solve?${HANDOUT}`);
      await page.getByRole("button", { name: "From the start" }).click();
      assert.ok(await page.locator(".answer").isHidden());
    }
    assert.match((await download(page, "LaTeX")).text, /\\begin\{document\}/);
    assert.deepEqual(faults, []);
  });

  test(`a practice run is finished with a wrong answer and a hint ${how}`, async () => {
    const { page, faults } = await visit("practice?task=dft&a=1,2,3,4", { javaScriptEnabled });
    const answer = async (text) => {
      await page.locator("#field-answer").fill(text);
      await follow(page, "Answer");
      return words(page.locator("#feedback"));
    };
    for (const right of ["4", "i", "1, 2, 3, 4", "4, -2"]) assert.match(await answer(right), /Right/);
    assert.ok((await page.locator("svg [data-moment]").count()) > 0, "the place is lit");
    assert.ok(!(await page.locator("svg text").allTextContents()).includes("6"), "and its value hidden");
    assert.match(await answer("6, 2"), /Not yet/);
    await follow(page, "Hint");
    assert.match(await words(page.locator("#feedback")), /Hint 1/);
    assert.match(await answer("6, -2"), /Right/);
    assert.match(await answer("10, -2-2i, -2, -2+2i"), /Right/);
    assert.ok(await page.getByRole("heading", { name: "How it went" }).isVisible());
    await follow(page, "A new problem");
    assert.match(await words(page.locator(".progress")), /Step 1 of/);
    assert.deepEqual(faults, []);
  });
}

test("the form shows the fields of the task, and the input as it is read", async () => {
  const { page, faults } = await visit("");
  await page.getByRole("radio", { name: "Multiply" }).press("ArrowRight");
  assert.equal(await page.getByRole("textbox").count(), 1);
  const field = page.getByRole("textbox", { name: "Vector or polynomial" });
  await field.fill("[1 sqrt(4) 3j]");
  assert.match(await words(page.locator(".preview .formulas")), /\(1,2,3i\)/);
  await field.fill("1,,2");
  assert.equal(await words(page.locator(".preview mark")), ",");
  await field.press("Enter");
  await page.locator("#field-a[aria-invalid]:focus").waitFor();
  assert.equal(await field.inputValue(), "1,,2");
  assert.deepEqual(faults, []);
});

test("a wrong answer is diagnosed, and so is a slip in the level table", async () => {
  const { page, faults } = await visit(`solve?${HANDOUT}`);
  await follow(page, "Check");
  await page.getByRole("textbox", { name: "result" }).fill("16, -28, 4, 8");
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
  assert.match(await words(page.locator(".finding")), /Not divided by/);

  await follow(page, "The work form");
  await page.locator('[name="work.dft_a.odd"]').fill("3, -3");
  await page.locator('[name="work.dft_a"]').fill("1, -6-3i, -5, -6+3i");
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
  assert.equal(await page.locator("ol.marks .wrong").count(), 1);
  assert.equal(await page.locator("ol.marks .follows").count(), 2);
  assert.match(await words(page.locator(".level:has(.field.wrong) .finding")), /you had −3/);
  assert.deepEqual(faults, []);
});

test("a sheet is previewed and downloaded", async () => {
  const { page, faults } = await visit("sheet");
  await page.getByLabel("Title").fill("Week 7 & <more>");
  await page.getByLabel("Variants").fill("3");
  await follow(page, "Make the sheet");
  assert.match(await words(page.locator(".paper")), /Week 7 & <more>/);
  for (const [link, name] of [["Exercises: LaTeX", "exercises.tex"], ["Solutions: HTML", "solutions.html"], ["Key: Markdown", "key.md"]]) {
    const file = await download(page, link);
    assert.equal(file.name, name);
    assert.match(file.text, /Week 7/);
  }
  assert.deepEqual(faults, []);
});

const PAGES = [
  "?lang=zh",
  "solve?a=1,2,3&lang=de",
  "solve?a=1,2&modulus=15&lang=de",
  "explain?topic=matrix&size=4",
  "check",
  "check?a=0,1,0,0&answer=1,-i,-1,i&lang=de",
  `check?${HANDOUT}&work.n=4&work.dft_a.odd=3,-3&work.dft_a=1,-6-3i,?,-6%2B3i`,
  "practice?a=1,2,3,4&state=aaaa.0&answer=6,2&lang=de",
  "practice?a=1,2,3,4&state=aas.0&move=quit",
  "sheet?task=dft&seed=1&exercise=blanks&lang=de",
  "sheet?task=multiply&seed=1&variants=2&part=key",
  "no/such/page",
];

for (const target of PAGES) {
  test(`/${target} passes axe on a light desk and a dark phone, and fits the phone`, async () => {
    const { page, faults } = await visit(target);
    assert.deepEqual(await violations(page), []);
    await page.setViewportSize(PHONE);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.locator("details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
    assert.deepEqual(await violations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

test("what is typed on the first page goes along to another language", async () => {
  const { page, faults } = await visit("");
  await page.getByRole("textbox", { name: "First polynomial" }).fill("x+5");
  await follow(page, "Deutsch");
  assert.equal(await page.locator("#field-a").inputValue(), "x+5");
  assert.deepEqual(faults, []);
});

test("on a phone, the reply to a move in practice is in sight", async () => {
  const { page } = await visit(`practice?${HANDOUT}&state=aaaa.0`, { viewport: PHONE });
  await follow(page, "Hint");
  await page.waitForFunction(() => scrollY > 0);
  const { y } = await page.locator("#feedback").boundingBox();
  assert.ok(y > 0 && y < PHONE.height / 2, `at ${y}`);
});

test("the player starts at the step that the address links to", async () => {
  const { page } = await visit(`solve?${HANDOUT}#dft_a.odd`);
  await page.keyboard.press("ArrowRight");
  assert.ok((await page.locator('[id="dft_a.odd"] .now').count()) > 0);
});
