import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { SMALL } from "../scenario/small.js";
import { CLI, serve } from "../support/serve.js";
import { edit, launch, reached, yamlView } from "../support/workbench.js";

const PATIENCE = { timeout: 120_000 };
const STUDY = SMALL.replace("[30%, 60%]", "[30%, 50%, 70%, 90%]");
const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
const read = (path) => readFileSync(join(cwd, path), "utf8");
const catchcan = (words) =>
  execFileSync(process.execPath, [CLI, ...words.split(" "), "--no-report"], { cwd, stdio: "pipe" });

/** Two made-up years of steady ET, with rain every tenth day. */
function weather(etMm) {
  const day = (_, i) =>
    `${new Date(Date.UTC(2021, 0, 1 + i)).toISOString().slice(0, 10)},${etMm + (i % 7) / 10},${i % 10 ? 0 : 6}`;
  return `date,etr_mm,rain_mm\n${Array.from({ length: 730 }, day).join("\n")}\n`;
}
const ON_FILE = STUDY.replace(/weather: .*/, "weather: { file: station.csv }");
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });

/**
 * Chromium and Node round exp, log, sin and their kin differently in the last bit, so the bytes cannot be the same.
 * In the bundled study that grows to 1e-8 mm at most. The bound is the millionth of a millimeter at which reports
 * call a water balance closed; one irrigation on another day would pass it by far.
 */
const ROUNDING = 1e-6;

function expectAgreement(...tables) {
  const [ours, theirs] = tables.map((text) => text.split(/[,\n]/));
  expect(ours.length).toBe(theirs.length);
  const agrees = (cell, other) => cell === other || (cell && other && Math.abs(cell - other) < ROUNDING);
  expect(ours.flatMap((cell, i) => (agrees(cell, theirs[i]) ? [] : [[i, cell, theirs[i]]])).slice(0, 5)).toEqual([]);
}

let browser;
let server;
let page;
let faults;
let requests;
beforeAll(async () => {
  writeFileSync(join(cwd, "s.yaml"), STUDY);
  [browser, server] = await Promise.all([launch(), serve(["s.yaml"], { cwd })]);
});
afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  rmSync(cwd, { recursive: true });
});
beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  page.setDefaultTimeout(PATIENCE.timeout);
  [faults, requests] = [[], []];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.context().on("request", (request) => requests.push(request));
});
afterEach(async () => {
  const { origin } = new URL(page.url());
  const strays = requests.filter((request) => new URL(request.url()).origin !== origin || request.method() !== "GET");
  await page.close();
  expect(faults).toEqual([]);
  expect(strays.map((request) => request.url())).toEqual([]);
});

async function visit(url = server.url) {
  await page.goto(url);
  await reached(page, "done");
}
const button = (name) => page.getByRole("button", { name });
const chart = () => page.locator('[data-chart="envelope"] svg');
const status = () => page.getByRole("status", { name: "State of the results" }).innerText();
/** Each point's strategy, water and yield. */
const points = () => chart().locator("circle title").allTextContents();
const season = () => page.getByRole("region", { name: "Season", exact: true });

async function downloaded(click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  await download.saveAs(join(cwd, "saved", download.suggestedFilename()));
  return read(join("saved", download.suggestedFilename()));
}
async function result(name) {
  await page.locator(".toolbar").getByRole("button", { name: "Download" }).click();
  return downloaded(() => button(name).click());
}
async function open(...files) {
  await page.getByLabel("Scenario and its files").setInputFiles(files);
  await page.locator(".toolbar-message", { hasText: files.at(-1).name }).waitFor();
}

test("the bundled study is drawn coarsely, then with the command line's numbers", async () => {
  const bundled = await serve();
  onTestFinished(bundled.stop);
  await page.addInitScript(() => {
    window.titles = new Set();
    const note = () => window.titles.add(document.querySelector("[data-chart] svg")?.getAttribute("aria-label"));
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  await visit(bundled.url);
  expect(await page.evaluate(() => [...window.titles].filter(Boolean))).toEqual([
    "Crop production function (coarse)",
    "Crop production function",
  ]);
  catchcan("sweep --out bundled");
  expectAgreement(await result("results.csv"), read("bundled/results.csv"));
});

test("a change moves the curve, beside a pinned one", async () => {
  await visit();
  const before = await points();
  await button("Pin envelope").click();
  await page.getByLabel("Name of pin 1").fill("As it is");
  await edit(page, "type: pivot", "type: pivot, uniformity: { uc: 0.6 }");
  await reached(page, "done");
  expect(await points()).not.toEqual(before);
  expect(await chart().textContent()).toContain("Pinned: As it is");
  expect(await chart().locator('path[aria-label="pinned"]').count()).toBe(1);
  expect(await downloaded(() => button("Save SVG").click())).toContain("Pinned: As it is");
});

test("a change overtakes a long sweep, and one too large for a page says so", async () => {
  await visit();
  const before = await points();
  // 4 x 2 x 5,000 seasons on 200 sectors: minutes of work, if it were not dropped.
  await edit(page, "field:\n  sectors: 4", "replicates: 5000\nfield:\n  sectors: 200");
  await expect.poll(status, PATIENCE).toMatch(/^Coarse.*Refining/);
  await edit(page, "5000", "100000");
  await reached(page, "too-large");
  expect(await status()).toMatch(/^Coarse.*800,000 seasons.*catchcan sweep/);
  await edit(page, /.*/s, `${STUDY}  seed: { from: 1, to: 9000 }\n`);
  await reached(page, "faulty");
  expect(await page.locator(".results-problems").innerText()).toMatch(/36000 strategies.*catchcan sweep/);
  await edit(page, /.*/s, STUDY);
  await reached(page, "done");
  expect(await points()).toEqual(before);
});

test("a bad value leaves the last good envelope, marked stale", async () => {
  await visit();
  const before = await points();
  await edit(page, "25 mm", "25");
  await reached(page, "faulty");
  expect(await status()).toMatch(/^Stale/);
  expect(await page.locator(".results-problems").innerText()).toMatch(/^s.yaml:11: management.depth: 25 has no unit/);
  expect(await points()).toEqual(before);
  await page.locator(".toolbar").getByRole("button", { name: "Download" }).click();
  expect(await button("results.csv").isDisabled()).toBe(true);
  await edit(page, "depth: 25", "depth: 1 in");
  await reached(page, "done");
});

test("a point opens its season, by pointer and by keyboard", async () => {
  await visit();
  await chart()
    .locator("circle", { hasText: /^Strategy 2\s.*Relative yield/s })
    .first()
    .click({ force: true });
  await season().getByRole("heading", { name: "Strategy 2" }).waitFor();
  expect(await season().locator('svg[aria-label*="epletion"]').count()).toBeGreaterThan(0);
  expect(await season().locator(".pair svg").count()).toBe(6);
  catchcan("run s.yaml --strategy 2 --out two");
  const [header, ...passes] = read("two/irrigations.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const years = passes.map((cells) => cells[header.indexOf("year")]);
  const logged = () => season().getByRole("region", { name: "Irrigation log" }).locator("tbody tr").count();
  expect(await logged()).toBe(years.filter((year) => year === years[0]).length);
  await season().getByRole("combobox").selectOption(years.at(-1));
  await season()
    .getByText(`In generated season ${years.at(-1)},`)
    .waitFor();
  expect(await logged()).toBe(years.filter((year) => year === years.at(-1)).length);

  const opener = page.getByRole("button", { name: "Open strategy 3" });
  await opener.press("Enter");
  await season().locator("h2:focus", { hasText: "Strategy 3" }).waitFor();
  await season().getByRole("button", { name: "Close" }).press("Enter");
  await season().waitFor({ state: "detached" });
  expect(await opener.evaluate((element) => element === document.activeElement)).toBe(true);
});

test("a weather file is used, survives a reload, and gives the command line's results when saved", async () => {
  await visit();
  await page.getByLabel("Weather file", { exact: true }).setInputFiles(file("station.csv", weather(6)));
  await chart().getByText("weather from station.csv").waitFor();
  await edit(page, "25 mm", "30 mm");
  await reached(page, "done");
  const before = await points();
  await page.reload();
  await reached(page, "done");
  expect(await points()).toEqual(before);

  expect(await downloaded(() => button("Save scenario").click())).toContain("30 mm");
  expect(await page.locator(".toolbar-message").innerText()).toMatch(/needs these files.*station\.csv/);
  expect(await downloaded(() => button("Download station.csv").click())).toBe(weather(6));
  catchcan("sweep saved/s.yaml --out again");
  for (const name of ["results.csv", "envelope.csv"]) expectAgreement(await result(name), read(`again/${name}`));
  expect(await result("report.html")).toMatch(/^<!doctype html>.*weather from station.csv/s);
  expect(await result("envelope.svg")).toMatch(/^<\?xml.*<svg/s);
});

test("an opened scenario asks for its file, and follows a new file of the same name", async () => {
  await visit();
  await open(file("mine.yaml", ON_FILE));
  await reached(page, "faulty");
  expect(await page.locator(".results-problems").innerText()).toContain("station.csv is not open");
  await open(file("station.csv", weather(4)));
  await reached(page, "done");
  const mild = await points();
  await button("Dismiss").click();
  await open(file("station.csv", weather(8)));
  await reached(page, "done");
  expect(await points()).not.toEqual(mild);
});

test("kept work does not hide another scenario at the same address, and Start over can be undone", async () => {
  const first = await serve(["s.yaml"], { cwd });
  onTestFinished(first.stop);
  await visit(first.url);
  await edit(page, "name: Small", "name: Changed");
  await reached(page, "done");
  await button("Start over").click();
  await page.getByRole("heading", { name: "Small" }).waitFor();
  await button("Undo").click();
  await page.getByRole("heading", { name: "Changed" }).waitFor();
  await first.stop();

  writeFileSync(join(cwd, "other.yaml"), ON_FILE.replace("Small", "Other"));
  writeFileSync(join(cwd, "station.csv"), weather(5));
  onTestFinished((await serve(["other.yaml"], { cwd, port: first.port })).stop);
  await visit(first.url);
  expect(await page.locator(".study-name").innerText()).toBe("Other");
});

test("names stay text, and a scenario with no sweep shows its season", async () => {
  const name = "<img src=x><kbd>&amp;";
  await visit();
  await open(file(`${name}.yaml`, `${STUDY.replace("Small", `"${name}"`)}cases: [{ name: "${name}" }]\n`));
  await reached(page, "done");
  await page
    .getByRole("button", { name: /Open strategy/ })
    .first()
    .click();
  expect(await season().locator(".note").first().innerText()).toContain(name);
  expect(await page.locator(".study-name").innerText()).toBe(name);
  expect(await page.locator("img, kbd").count()).toBe(0);

  await edit(page, /sweep:.*/s, "");
  await season().getByRole("heading", { name: "The season" }).waitFor();
  expect(await chart().count()).toBe(0);
});

test("on a plain static host, under a path, an example with prices shows the profit optimum", async () => {
  const types = { ".js": "text/javascript", ".css": "text/css", ".html": "text/html" };
  const host = createServer(({ url }, response) => {
    const path = join(CLI, "../workbench", url.replace("/tools/catchcan/", "") || "index.html");
    if (!url.startsWith("/tools/catchcan/") || !existsSync(path)) response.writeHead(404).end();
    else response.writeHead(200, { "Content-Type": types[extname(path)] ?? "text/plain" }).end(readFileSync(path));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => host.close());
  await once(host, "listening");
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(`http://127.0.0.1:${host.address().port}/tools/catchcan/`);
  await button("Examples").click();
  await button("economics.yaml").click();
  await reached(page, "done");
  expect(await (await yamlView(page)).inputValue()).toBe(readFileSync("scenarios/economics.yaml", "utf8"));
  expect(await chart().textContent()).toContain("Maximum profit, land limits");
  const [, best] = /highest profit is that of strategy (\d+)/.exec(await page.locator(".answer").innerText());
  await button("Maximum profit, land limits").click();
  await season()
    .getByRole("heading", { name: `Strategy ${best}` })
    .waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});
