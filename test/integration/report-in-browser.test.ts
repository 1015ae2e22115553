import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { renderRunReport } from "../../src/studies/run/report.js";
import { renderEnvelopeSvg, renderSweepReport } from "../../src/studies/sweep/report/page.js";
import { AWKWARD_NAME } from "../report/read-page.js";
import { cases, depth, mad, steps, syntheticRun, syntheticSweep } from "../report/synthetic.js";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
const axes = [cases([AWKWARD_NAME, "plain"]), mad(steps(0.2, 0.1, 5)), depth([5, 20, 100])];
const sweep = syntheticSweep(axes, { name: AWKWARD_NAME });

describe("in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => browser.close());

  async function open(text, width = 1280) {
    const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
    await page.setContent(text);
    return page;
  }

  const parseSvg = (page, text) =>
    page.evaluate((svg) => {
      const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
      return {
        namespace: root.namespaceURI,
        errors: root.querySelectorAll("parsererror").length,
        text: root.textContent,
      };
    }, text);
  const wellFormed = (text) => ({
    namespace: "http://www.w3.org/2000/svg",
    errors: 0,
    text: expect.stringContaining(text),
  });

  test("hovering over a point names its strategy", async () => {
    const page = await open(renderSweepReport(sweep));
    const point = page.locator(".wide circle", { hasText: /^Strategy 7\s.*Relative yield: /s }).first();
    await point.hover({ force: true });
    expect(await page.locator(".tip").innerText()).toMatch(
      /^Strategy 7\nCase: <\/script><b>&".*MAD: 40%\nDepth: 20 mm/s,
    );
  });

  test("a column sorts by number, up and then down", async () => {
    const page = await open(renderSweepReport(sweep));
    const depths = async () => [...new Set(await page.locator("#all-strategies td:nth-child(6)").allTextContents())];
    const heading = page.locator("#all-strategies").getByRole("button", { name: "Depth (mm)" });
    await heading.click();
    expect(await depths()).toEqual(["5", "20", "100"]);
    await heading.click();
    expect(await depths()).toEqual(["100", "20", "5"]);
  });

  test("the selector switches heat maps, and the one shown can be saved", async () => {
    const page = await open(renderSweepReport(sweep));
    for (const [index, name] of [
      [1, "Case: plain"],
      [0, 'Case: </script><b>&"'],
    ]) {
      await page.selectOption("select", { index });
      const [download] = await Promise.all([
        page.waitForEvent("download"),
        page.locator(".choice .save:visible").first().click(),
      ]);
      expect(download.suggestedFilename()).toBe("relative-yield.svg");
      expect(await parseSvg(page, readFileSync(await download.path(), "utf8"))).toEqual(wellFormed(name));
    }
  });

  test("envelope.svg is well-formed XML", async () => {
    expect(await parseSvg(await open(""), renderEnvelopeSvg(sweep))).toEqual(wellFormed('</script><b>&"'));
  });

  test.each([
    ["sweep", () => renderSweepReport(sweep)],
    ["run", () => renderRunReport(syntheticRun())],
  ])("the %s report fits a phone, with chart text whole and readable", async (_, render) => {
    const page = await open(render(), 390);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const labels = await page.locator("svg text:visible").evaluateAll((nodes) =>
      nodes.map((node) => {
        const [box, frame] = [node, node.ownerSVGElement].map((element) => element.getBoundingClientRect());
        const pixels =
          (Number.parseFloat(getComputedStyle(node).fontSize) * frame.width) /
          node.ownerSVGElement.viewBox.baseVal.width;
        return { text: node.textContent, pixels, cut: box.left < frame.left || box.right > frame.right };
      }),
    );
    expect(labels.length).toBeGreaterThan(50);
    expect(labels.filter(({ pixels, cut }) => pixels < 11 || cut)).toEqual([]);
  });
});
