// Usage: viewer.js FOLDER PAGE NAME... Uses the HTML page as a person would, saves each sprite's preview, and prints what it saw.
const fs = require("node:fs");
const path = require("node:path");
const withPage = require("./session.js");

const [folder, file, ...names] = process.argv.slice(2);

withPage(folder, { viewport: { width: 1100, height: 900 } }, async (page, origin, requests) => {
  const picture = (selector) => page.locator(selector).first().evaluate((canvas) => canvas.toDataURL().split(",")[1]);
  const choose = (name) => page.locator("#list").getByText(name, { exact: true }).dispatchEvent("click");
  const zoom = async () => parseInt(await page.locator("#zoom").textContent());
  await page.goto(`${origin}/${file}`);

  await choose("hero");
  const marked = await picture("#preview");
  await page.locator("#marks").uncheck();
  const seen = { marked: marked !== await picture("#preview"), figures: await page.locator("header").textContent(), requests };
  for (const [index, name] of names.entries()) {
    await choose(name);
    fs.writeFileSync(path.join(folder, `preview-${index}.png`), await picture("#preview"), "base64");
  }

  // Choosing a sprite brings it to the middle of the stage, a little above the tools.
  await choose("hero");
  const stage = await page.locator("#stage").boundingBox();
  await page.mouse.move(stage.x + stage.width / 2, stage.y + stage.height / 2 - 14);
  seen.tip = await page.locator("#tip").textContent();
  const before = await zoom();
  await page.mouse.wheel(0, -300);
  await page.locator("#zoom").filter({ hasNotText: new RegExp(`^${before}%`) }).waitFor();
  seen.zooms = [before, await zoom()];

  await page.locator("#search").fill("SPACE with");
  seen.found = (await page.locator("#list span").allTextContents()).sort();
  seen.animations = await page.locator("figcaption").evaluateAll((captions) => captions.map((caption) => caption.firstChild.textContent));
  const playing = await page.locator("figure canvas").first().elementHandle();
  await page.waitForFunction(([canvas, still]) => !canvas.toDataURL().endsWith(still), [playing, await picture("figure canvas")]);
  console.log(JSON.stringify(seen));
});
