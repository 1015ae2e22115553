import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CLI, serve } from "../support/serve.js";

const cwd = mkdtempSync(join(tmpdir(), "catchcan-"));
const FAULTY = "version: 1\nweather: { file: data/w.csv }\nmanagement: { depth: 3, events: gone.csv }\n";
mkdirSync(join(cwd, "farm/data"), { recursive: true });
writeFileSync(join(cwd, "farm/s.yaml"), FAULTY);
writeFileSync(join(cwd, "farm/data/w.csv"), "date,etr_mm\n");
writeFileSync(join(cwd, "farm/notes.txt"), "not for the page");

let server;
beforeAll(async () => {
  server = await serve(["farm/s.yaml", "--json"], { cwd });
});
afterAll(async () => {
  await server.stop();
  rmSync(cwd, { recursive: true });
});

/** Unlike fetch, sends the path and the Host as they are given. */
const get = (path, options = {}, { port } = server) =>
  new Promise((resolve, reject) => {
    const answer = async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    request({ host: "127.0.0.1", port, path, ...options }, answer)
      .on("error", reject)
      .end();
  });

test("prints a loopback address, and serves the app there", async () => {
  const { port } = server;
  expect(JSON.parse(server.stdout)).toEqual({ command: "serve", url: `http://127.0.0.1:${port}/`, port });
  expect(await get("/")).toMatchObject({ status: 200, body: expect.stringContaining('src="app.js"') });
  expect((await get("/app.js?v=1")).headers["content-type"]).toMatch(/^text\/javascript/);
  expect(await get("/", { method: "HEAD", headers: { host: `localhost:${port}` } })).toMatchObject({
    status: 200,
    body: "",
  });
  expect((await get("/BUNDLED-LICENSES.txt")).body).toMatch(/^@observablehq\/plot$.*^preact$/ms);
});

test.runIf(process.platform === "linux")("listens on loopback only", () => {
  const port = server.port.toString(16).toUpperCase().padStart(4, "0");
  const listening = readFileSync("/proc/net/tcp", "utf8").match(new RegExp(`\\w+:${port}(?= 0+:0000 0A)`, "g"));
  expect(listening).toEqual([`0100007F:${port}`]);
});

test("study.json holds a faulty scenario as written, with the files that it names", async () => {
  expect(JSON.parse((await get("/study.json")).body)).toEqual({
    fileName: "s.yaml",
    text: FAULTY,
    files: { "data/w.csv": btoa("date,etr_mm\n") },
  });
});

test.each(["/notes.txt", "/farm/notes.txt", "/data/w.csv", "/../cli.js", "/%2e%2e/cli.js", "/%", "//", "/constructor"])(
  "has no %s",
  async (path) => expect((await get(path)).status).toBe(404),
);

test.each(["other.test", "localhost.other.test", "127.0.0.1.other.test:80"])(
  "refuses the host name %s",
  async (host) => {
    expect(await get("/study.json", { headers: { host } })).toMatchObject({
      status: 403,
      body: expect.not.stringContaining("yaml"),
    });
  },
);

test.each(["POST", "PUT", "DELETE", "OPTIONS"])("refuses %s", async (method) => {
  expect(await get("/study.json", { method })).toMatchObject({ status: 405, headers: { allow: "GET, HEAD" } });
});

test.each([
  ["a port in use", () => ["--port", `${server.port}`], /^Port \d+ is in use.*--port 0\.\n$/],
  ["a port that cannot be", () => ["--port", "70000"], /^--port is 70000\. Give one from 0 to 65535\.\n$/],
  ["a scenario that is not there", () => ["none.yaml", "--port", "0"], /^none.yaml does not exist[^\n]*\n$/],
])("%s exits with 2 and one line", (_, args, message) => {
  const ran = spawnSync(process.execPath, [CLI, "serve", ...args()], { cwd, encoding: "utf8", timeout: 60_000 });
  expect(ran).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("serves the bundled study by default, and ends on Ctrl-C with a connection open", async () => {
  const bundled = await serve();
  const study = await get("/study.json", { headers: { connection: "keep-alive" } }, bundled);
  expect((await bundled.stop()).status).toBe(0);
  expect(bundled.stdout).toBe(`${bundled.url}\n`);
  expect(JSON.parse(study.body).text).toBe(readFileSync("scenarios/wheat-pivot.yaml", "utf8"));
});
