import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { parse } from "yaml";
import { scenarioSchema } from "../../src/scenario/schema.js";
import { keysOf } from "../../src/scenario/walk.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const FOLDER = "dist/workbench";
const PATIENCE_MS = 90_000;
let server;
let browser;
let page;
let pane;
let errors;

beforeAll(async () => {
  const files = new Map(readdirSync(FOLDER).map((name) => [`/${name}`, readFileSync(`${FOLDER}/${name}`)]));
  server = createServer(({ url }, response) => {
    response.writeHead(files.has(url) ? 200 : 404, { "content-type": TYPES[extname(url)] ?? "application/json" });
    response.end(files.get(url));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
});
afterAll(async () => {
  await browser?.close();
  server.close();
});
beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(PATIENCE_MS);
  errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
  pane = page.getByRole("region", { name: "Settings", exact: true });
});
afterEach(async () => {
  await page.close();
  expect(errors).toEqual([]);
});

const soon = (read) => expect.poll(read, { timeout: PATIENCE_MS });
const yaml = () => pane.getByLabel("Scenario as YAML");
const scenario = async () => parse(await yaml().inputValue());
const setting = (path) => pane.locator(`[data-path="${path}"]`);
const box = (path) => setting(path).getByRole("textbox");
const press = (name) => pane.getByRole("button", { name, exact: true }).click();

test("typing keeps the focus, meets its error in place, and can be taken back", async () => {
  const uc = box("system.uniformity.uc");
  await uc.fill("");
  await page.keyboard.type("7");
  await soon(() => setting("system.uniformity.uc").innerText()).toMatch(/Error:.*out of range/);
  await page.keyboard.type("2.5");
  await soon(scenario).toMatchObject({ system: { uniformity: { uc: "72.5%" } } });
  await pane.getByLabel("UC, slider").press("Home");
  await soon(() => uc.inputValue()).toBe("30");
  await press("Reset UC");
  await soon(() => setting("system.uniformity.uc").innerText()).toContain("inherited");
  expect((await scenario()).system.uniformity).toEqual({ persistence: "75%" });
});

test("the scenario follows a slider while it is held, along a track that stays put", async () => {
  const slider = pane.getByLabel("Flow, slider");
  await slider.hover();
  const { x, y, width, height } = await slider.boundingBox();
  const most = await slider.getAttribute("max");
  await page.mouse.down();
  await page.mouse.move(x + width + 5, y + height / 2, { steps: 3 });
  await soon(scenario).toMatchObject({ system: { flow: `${most} L/s` } });
  expect(await slider.getAttribute("max")).toBe(most);
});

test("a dropped table stands for the one that the scenario names", async () => {
  await press("Management");
  await setting("management.rule").getByRole("combobox").selectOption("calendar");
  await box("management.events").fill("logs/passes.csv");
  await soon(() => setting("management.events").innerText()).toContain("is not open in this page");
  await pane.evaluate((target) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["date,depth_mm\n06-01,25\n"], "passes.csv"));
    target.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await soon(() => setting("management.events").innerText()).not.toContain("is not open in this page");
  expect(await scenario()).toMatchObject({ weather: { seasons: 10 }, management: { events: "logs/passes.csv" } });
});

test("US units are shown and taken, and nothing else is rewritten", async () => {
  const before = await yaml().inputValue();
  await pane.getByRole("radio", { name: "US" }).check();
  // 400 m is 1312.3 ft.
  await soon(() => box("system.radius").inputValue()).toBe("1312");
  await box("system.flow").fill("900");
  await soon(() => yaml().inputValue()).toBe(`${before.replace("60 L/s", "900 gpm")}output:\n  units: us\n`);
});

test("the forms follow the YAML, and wait while it is broken", async () => {
  const text = await yaml().inputValue();
  await pane.getByRole("tab", { name: "YAML" }).click();
  await yaml().fill(text.replace("400 m", "[400 m"));
  await pane.getByRole("tab", { name: "Forms" }).click();
  await pane.getByText("the forms are paused").waitFor();
  expect(await box("system.radius").isDisabled()).toBe(true);
  await pane
    .getByRole("button", { name: /^Line \d+/ })
    .first()
    .click();
  await yaml().fill(`${text.replace("400 m", "350 m")}<b>odd</b>: 1\n`);
  await pane.getByRole("tab", { name: "Forms" }).click();
  await soon(() => box("system.radius").inputValue()).toBe("350");
  await soon(() => pane.getByLabel("Problems and warnings").innerText()).toContain("<b>odd</b>");
});

test("lists, unions and axes are edited", async () => {
  await press("Soils");
  await press("Remove Soil 1");
  await setting("field.soils.0.depth").getByLabel("Depth, given as").selectOption("one value");
  await press("Sweep");
  await press("Remove Depth from sweep");
  await pane.getByLabel("Setting to sweep").selectOption("system.flow");
  await press("Add axis");
  await pane.getByRole("group", { name: "Sweep of Flow" }).getByLabel("Values").fill("40, 55");
  await soon(async () => (await scenario()).sweep["system.flow"]).toEqual(["40 L/s", "55 L/s"]);
  const { field, sweep } = await scenario();
  expect(field.soils).toEqual([{ texture: "sandy-loam", share: "30%", depth: "70 cm" }]);
  expect(sweep["management.depth"]).toBeUndefined();
  expect(await setting("system.flow").innerText()).toContain("swept");
});

test("a weather file is recognized, or says why it is not", async () => {
  const choose = (name, text) =>
    pane
      .getByLabel("Weather file", { exact: true })
      .setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  const card = () => pane.getByLabel("What was recognized").innerText();
  const day = (index) => new Date(Date.UTC(2021, 0, 1 + index)).toISOString().slice(0, 10);
  const rows = Array.from(
    { length: 365 },
    (_, index) => `${day(index)},${3 + (index % 7) / 2},${index % 9 ? 0 : index / 50}`,
  );
  await choose("station.csv", ["date,etr_mm,rain_mm", ...rows].join("\n"));
  await soon(card).toContain("2021-01-01 to 2021-12-31, 365 days");
  expect((await scenario()).weather).toEqual({ file: "station.csv" });
  await choose("other.csv", "a,b\n1,2\n");
  await soon(card).toMatch(/other.csv could not be read\s+Error:/);
  // The remedy is within reach, though no scenario with a file has been accepted since.
  await pane.getByRole("group", { name: "Weather", exact: true }).getByRole("button", { name: /^More/ }).click();
  await setting("weather.columns").waitFor();
});

test("with everything unfolded, each setting has a labelled control unless it has no effect", async () => {
  await setting("weather.years").waitFor({ state: "detached" });
  await box("system.radius").waitFor();
  const unfold = (closed) => closed.map((button) => button.click()).length;
  await soon(() => pane.locator('.form-tree [aria-expanded="false"]').evaluateAll(unfold)).toBe(0);
  const shown = await pane.locator("[data-path]").evaluateAll((all) => all.map(({ dataset }) => dataset.path));
  const lacking = (section) =>
    keysOf(scenarioSchema.shape[section]).filter((key) => !shown.includes(`${section}.${key}`));
  expect(lacking("economics")).toEqual([]);
  await soon(async () => setting("system.sets").count()).toBe(0);
  expect(shown).toEqual(expect.arrayContaining(["crop.kcb.agrimet.file", "field.soils.1.ksat", "solver.kernel"]));
  const unnamed = (all) => all.filter((control) => control.labels.length === 0 && !control.ariaLabel).length;
  expect(await pane.locator("input, select").evaluateAll(unnamed)).toBe(0);
});
