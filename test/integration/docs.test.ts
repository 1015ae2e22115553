// Follows each page of the manual as its reader would. A command that no entry of WAYS matches fails its page.
import { existsSync, readdirSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { expect, test } from "vitest";
import { freePort } from "../support/cluster.js";
import { weatherCsv } from "../support/scenario.js";
import { blocksOf, commandsOf, PAGES, PROMISED, ROOT, read } from "./docs/blocks.js";
import { Reader, shrunk } from "./docs/reader.js";

const PACKAGE = JSON.parse(read("package.json"));
/** Blocks in these languages are shown, or written to a file, and not run. */
const NOT_RUN = ["yaml", "csv", "json", "text", "ts", "r", "python", "sql"];

/** Sixteen made-up years from 2000, with a summer, and showers of uneven size and spacing. */
const STATION = weatherCsv(
  (day) => {
    const summer = Math.sin((Math.PI * day) / 365.25) ** 2;
    const scatter = (salt) => Math.abs(Math.sin(day * salt) * 1000) % 1;
    const etr = 1 + 6 * summer + 2 * scatter(12.9);
    return {
      etr_mm: etr.toFixed(1),
      eto_mm: (etr * (0.7 + 0.2 * scatter(5.3))).toFixed(1),
      rain_mm: scatter(78.2) < 0.25 ? (1 + 15 * scatter(37.7) ** 3).toFixed(1) : 0,
    };
  },
  { from: [2000, 1, 1], days: 5844 },
);

const withStation = (reader) => reader.write("station.csv", STATION);

function asInstalled(reader) {
  reader.install();
  reader.copyExamples();
}

/** What a page takes its reader to have, if not just `asInstalled`. */
const HAS = {
  // The page copies the examples itself.
  "docs/start.md": [(reader) => reader.install()],
  "docs/weather.md": [asInstalled, withStation],
  "docs/generated-weather.md": [asInstalled, withStation],
  "docs/expected-rain.md": [asInstalled, withStation],
  "docs/queue.md": [asInstalled, (reader) => reader.write("home/.redis-password", "made-up\n")],
  "docs/large-studies.md": [
    asInstalled,
    (reader) => {
      for (const path of ["dist", "docs"]) reader.link(path);
      reader.link("bin/sbatch", join(ROOT, "test/integration/docs/sbatch"));
    },
  ],
  "docs/findings.md": [
    asInstalled,
    withStation,
    (reader) => {
      const path = "test/validation/findings/monitoring-one-soil.yaml";
      reader.write(path, shrunk(read(path), { weather: { file: reader.at("station.csv"), years: 2004 } }));
    },
  ],
  // A checkout of its own, with the two lines that each addition needs outside its own file.
  "docs/architecture.md": [
    (reader) => {
      for (const path of ["src", ".ci", "package.json", "tsconfig.json"]) reader.copy(path);
      reader.copyExamples();
      reader.link("node_modules");
      for (const [path, list, name, from] of [
        ["src/model/irrigation/rules/index.ts", "RULES", "stress", "./stress.js"],
        ["src/model/soil/index.ts", "SOIL_MODELS", "tank", "./tank.js"],
        ["src/studies/index.ts", "STUDIES", "THIRST", "./thirst/study.js"],
      ]) {
        const listed = read(path).replace(new RegExp(`const ${list}.* = [[{]`), `$& ${name},`);
        reader.write(path, `import { ${name} } from "${from}";\n${listed}`);
      }
      const [total, variable] = read("docs/architecture.md").match(/^ +landed_mm: .*/gm);
      for (const [path, line] of Object.entries({ "src/model/harvest.ts": total, "src/base/variables.ts": variable }))
        reader.write(path, read(path).replace(/^ +stress_days: .*/m, `$&\n${line}`));
      // Or the first npx would build it all again.
      reader.env.npm_config_ignore_scripts = "true";
    },
  ],
};

function expectFiles(reader, folder, names) {
  const lacking = names.filter((name) => !statSync(reader.at(folder, name), { throwIfNoEntry: false })?.size);
  expect(lacking, `missing or empty in ${folder}`).toEqual([]);
}

function expectResults(reader, folder, command = JSON.parse(reader.read(`${folder}/manifest.json`)).command) {
  expectFiles(reader, folder, command === "thirst" ? ["years.csv", "report.html"] : PROMISED[command]);
}

async function catchcan(reader, line) {
  const [, command, argument = ""] = /catchcan ((?:weather )?\S+)(?: ([^-]\S*))?/.exec(line);
  const out = /--out (\S+)/.exec(line)?.[1];
  expect(await reader.run(line), line).not.toBe("");
  if (line.includes("--parquet")) expectFiles(reader, out, ["results.parquet"]);

  if (line.includes("--example all")) expectFiles(reader, "scenarios", readdirSync(join(ROOT, "scenarios")));
  else if (command === "init") expectFiles(reader, ".", [argument || "scenario.yaml"]);
  else if (command === "weather inspect") expectFiles(reader, out ?? ".", ["weather.html"]);
  else if (command === "report") expectResults(reader, out ?? argument);
  else if (line.includes("--shard")) expectFiles(reader, out, ["manifest.json", "results.arrow"]);
  else if (out && extname(out)) expectFiles(reader, ".", [out]);
  else if (out) expectResults(reader, out, command);
  else if (command in PROMISED && !/advise|weather/.test(command)) expectResults(reader, "results", command);
}

async function node(reader, line) {
  await reader.run(line);
  for (const [, folder] of reader.read(line.split(" ")[1]).matchAll(/writeResults\(\w+, "(.+?)"/g))
    expectResults(reader, folder);
}

async function serve(reader, line) {
  const address = await reader.start(line, /http:\/\/(127\.0\.0\.1|localhost):\d+\/?(?=\s)/);
  expect(await (await fetch(address)).text()).toContain("<script");
  const { fileName } = await (await fetch(new URL("study.json", address))).json();
  expect(fileName).toBe(/[\w-]+\.yaml/.exec(line)?.[0] ?? "wheat-pivot.yaml");
  // Through npx, the exit code is npm's own answer to Ctrl-C.
  const status = await reader.interrupt();
  if (!line.startsWith("npx")) expect(status).toBe(0);
  await expect(fetch(address)).rejects.toThrow();
}

/** On a free port in place of the usual one, where the machine may have a Redis of its own. */
async function redis(reader, line) {
  reader.redisPort = await freePort();
  await reader.start(`${line} --port ${reader.redisPort}`, /Ready to accept connections/);
}

function onOurRedis(reader, line) {
  expect(reader.redisPort, "the page starts a Redis first").toBeDefined();
  expect(line).toContain("--queue redis://127.0.0.1:6379");
  return line.replace(":6379", `:${reader.redisPort}`);
}

async function sbatch(reader, line) {
  await reader.run(line);
  const folder = /merge\.sbatch (\S+)/.exec(line)?.[1];
  if (folder) expectResults(reader, `${folder}/merged`, "merge");
}

/** The suites take half an hour, so only their names are checked. bench.test.ts runs the command on a short one. */
function bench(_reader, line) {
  const words = line.split(" ").slice(4);
  words.forEach((word, i) => {
    if (word.startsWith("--")) expect(read("benchmarks/index.mjs")).toContain(`${word.slice(2)}: { type:`);
    else if (!words[i - 1]?.startsWith("--"))
      expect(existsSync(join(ROOT, `benchmarks/suites/${word}.mjs`)), `the suite ${word}`).toBe(true);
  });
}

/** For a command that another file runs, which must still hold `evidence`. */
const runBy = (file, evidence) => (_reader, line) => {
  expect(read(file), `${file} runs ${line}`).toContain(evidence ?? `\n${line}\n`);
};

const INSTALL = "test/integration/install.test.ts";

/** The first match decides. */
const WAYS = [
  [/^npm start$/, runBy(INSTALL, 'sh("npm start"')],
  [new RegExp(`^npm install ./catchcan-${PACKAGE.version}.tgz$`), runBy(INSTALL, 'projectWith("packed"')],
  [/^npm (test|run (validate|test:integration|lint|imports|unused))$/, runBy(".ci/run")],
  [
    /^npx vitest run --project validation trials --disable-console-intercept$/,
    runBy("test/validation/trials.test.ts", "console."),
  ],
  [/^npm run bench( -- .*)?$/, bench],
  [/^npm install bullmq@6 ioredis@6$/, runBy(INSTALL, 'sh("npm install bullmq@6 ioredis@6 ')],
  [/^redis-server --bind 127\.0\.0\.1 /, redis],
  [/^(npx )?catchcan worker /, (reader, line) => reader.start(onOurRedis(reader, line), /Ready for tasks/)],
  [/^(npx )?catchcan .*--queue/, (reader, line) => catchcan(reader, onOurRedis(reader, line))],
  [/^(npx )?catchcan serve\b/, serve],
  [/^(npx )?catchcan /, catchcan],
  [/^(job=\$\()?sbatch /, sbatch],
  [/^node \S+\.mjs$/, node],
  [/^(export \w+=|npm run (build|typecheck)$)/, (reader, line) => reader.run(line)],
];

function wayOf(line) {
  const way = WAYS.find(([pattern]) => pattern.test(line));
  if (!way) throw new Error(`No test runs "${line}". Add a way to run it to WAYS.`);
  return way[1];
}

async function follow(reader, blocks) {
  const commands = blocks.filter(({ language }) => language === "sh").flatMap(commandsOf);
  for (const block of blocks) {
    const { language, text, file = language === "js" && "example.mjs" } = block;
    if (file) reader.write(file, text);
    if (language === "sh") for (const line of commandsOf(block)) await wayOf(line)(reader, line);
    else if (language !== "js") expect(NOT_RUN, `a block marked "${language}"`).toContain(language);
    else if (!commands.includes(`node ${file}`)) await node(reader, `node ${file}`);
  }
  // Workers, and then their Redis.
  while (reader.running.length > 0) expect(await reader.interrupt()).toBe(0);
}

const pages = PAGES.map((page) => [page, blocksOf(read(page))]).filter(([, blocks]) =>
  blocks.some(({ language }) => !NOT_RUN.includes(language)),
);

test.for(pages)("the commands of %s run", async ([page, blocks], { onTestFinished }) => {
  const reader = new Reader();
  onTestFinished(() => reader.leave());
  for (const provide of HAS[page] ?? [asInstalled]) provide(reader);
  await follow(reader, blocks);
});

test("a benchmark that a page names in passing exists", () => {
  const named = PAGES.flatMap((page) => [...read(page).matchAll(/`(npm run bench -- [a-z-][^`]*)`/g)]);
  expect(named).not.toEqual([]);
  for (const [, line] of named) bench(undefined, line);
});

test.for([
  ["an unknown command", "sh", "curl example.invalid", /No test runs/],
  ["an unknown flag", "sh", "catchcan check --fast", /exited with 2/],
  ["an unknown suite", "sh", "npm run bench -- none", /the suite none/],
  ["a missing output", "sh", "catchcan run scenarios/starter.yaml --no-report", /missing or empty/],
  ["an unknown export", "js", 'import { none } from "catchcan";', /exited with 1/],
  ["an unmarked block", "", "catchcan check", /a block marked/],
])("a page with %s fails", async ([, language, text, message], { onTestFinished }) => {
  const reader = new Reader();
  onTestFinished(() => reader.leave());
  asInstalled(reader);
  await expect(follow(reader, blocksOf(`\`\`\`${language}\n${text}\n\`\`\`\n`))).rejects.toThrow(message);
});
