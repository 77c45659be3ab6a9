// Makes the README's picture: the handout's first transform, with the player at its last butterfly.
import { join } from "node:path";

import { HANDOUT, ROOT, launch, open } from "./browser.js";

const browser = await launch();
const { page } = await open(browser, HANDOUT, { viewport: { width: 860, height: 1000 } });
const [table, figure] = [page.locator(".levels").first(), page.locator("figure").first()];
const last = table.locator(".line").last();
while (!(await last.evaluate((line) => line.matches(".now")))) await page.keyboard.press("ArrowRight");

const toolbar = await page.locator(".player").boundingBox();
await table.evaluate((element, room) => scrollBy(0, element.getBoundingClientRect().top - room), toolbar.height + 16);
const { y, height } = await figure.boundingBox();
const path = join(ROOT, "docs", "images", "solution.png");
await page.screenshot({ path, clip: { x: 0, y: 0, width: 860, height: y + height + 8 } });
await browser.close();
