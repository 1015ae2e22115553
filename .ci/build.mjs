// Compiles the WebAssembly kernels and bundles the program into dist/. With --types, also the declarations.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";
import { fingerprint, hashOf, STAMP } from "./fingerprint.mjs";

process.chdir(join(dirname(fileURLToPath(import.meta.url)), ".."));
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const BUNDLED = ["jstat", "seedrandom", "simple-statistics", "yaml", "zod"];
const stamp = fingerprint();

/** Replaces a file in one step, so that a program running meanwhile never reads half of it. */
function replace(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents, { mode: path.endsWith("cli.js") ? 0o755 : 0o644 });
  renameSync(`${path}.${process.pid}`, path);
}

/**
 * What a kernel imports is inlined, as if each function had AssemblyScript's decorator, which TypeScript tools reject.
 * Without it, the engine benchmark's wheel line takes about 30% longer on three-layer.
 */
const inlined = (source) => source.replace(/^(?:export )?function /gm, "@inline $&");

/** Compiling takes most of a build, so a kernel is kept until a soil model changes. */
const KERNEL_STAMP = `// ${hashOf(["src/model/soil", "src/model/kernels"], [".ci/build.mjs", "package.json"])}\n`;

async function compileKernel(entry) {
  const generated = entry.replace(".as.ts", ".generated.ts");
  if (existsSync(generated) && readFileSync(generated, "utf8").startsWith(KERNEL_STAMP)) return;
  const { default: asc } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await asc.main(
    [
      entry,
      "--outFile",
      "kernel.wasm",
      "-O3",
      "--runtime",
      "stub",
      "--enable",
      "simd",
      "--noAssert",
      "--lowMemoryUnused",
      "--use",
      "abort=",
    ],
    {
      readFile(name) {
        if (!name.endsWith(".ts")) return null;
        return name === entry ? readFileSync(name, "utf8") : inlined(readFileSync(name, "utf8"));
      },
      writeFile(_name, contents) {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`${entry} did not compile\n${stderr}`);
  const text = `export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`;
  replace(generated, KERNEL_STAMP + text);
}

for (const name of readdirSync("src", { recursive: true })) {
  if (name.endsWith("kernel.as.ts")) await compileKernel(`src/${name.replaceAll("\\", "/")}`);
}

// Names the code that decides a result's numbers, so that the work of two versions is never mixed.
const DECIDING = ["base", "math", "model", "scenario", "studies", "tables", "weather"].map((name) => `src/${name}`);
const NUMERIC_PACKAGES = ["jstat", "seedrandom", "simple-statistics"].map(
  (name) => `node_modules/${name}/package.json`,
);
const modelVersion = hashOf(DECIDING, NUMERIC_PACKAGES);
replace("src/model/version.generated.ts", `export const MODEL_VERSION: string = "${modelVersion.slice(0, 12)}";\n`);

function license(folder) {
  const { name, license: kind, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((file) => /^licen[sc]e/i.test(file));
  if (file) return `${name}\n\n${readFileSync(join(folder, file), "utf8")}`;
  // seedrandom keeps its license at the end of its README, and a few packages only name theirs.
  const readme = existsSync(join(folder, "README.md")) ? readFileSync(join(folder, "README.md"), "utf8") : "";
  const at = readme.lastIndexOf("Copyright");
  return `${name}\n\n${at < 0 ? `${kind} license, by ${author?.name ?? author}\n` : readme.slice(at)}`;
}

const licenses = (folders) => folders.map(license).join("\n\n");

/** A folder of static files that needs nothing else. */
async function buildWorkbench() {
  const { outputFiles, metafile } = await build({
    entryPoints: [
      { in: "src/workbench/app.tsx", out: "app" },
      { in: "src/workbench/app.css", out: "app" },
      { in: "src/workbench/engine/engine.worker.ts", out: "engine" },
      { in: "src/workbench/engine/runner.worker.ts", out: "runner" },
    ],
    outdir: "dist/workbench",
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2023",
    minify: true,
    alias: { "#package": "./package.json" },
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  // Reports hold their script inline, which the workbench's content security policy forbids.
  const { code } = await transform(readFileSync("src/report/page/script.ts", "utf8"), { loader: "ts" });
  const { SCRIPT } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const examples = readdirSync("scenarios")
    .filter((name) => name.endsWith(".yaml"))
    .sort()
    .map((fileName) => ({ fileName, text: readFileSync(join("scenarios", fileName), "utf8"), files: {} }))
    .filter(({ text }) => /^sweep:/m.test(text) && !/^[^#\n]*\.(csv|xlsx|json)\b/m.test(text));

  rmSync("dist/workbench", { recursive: true, force: true });
  for (const { path, contents } of outputFiles) replace(path, contents);
  const others = {
    "index.html": readFileSync("src/workbench/index.html"),
    "report.js": SCRIPT,
    "examples.json": JSON.stringify(examples),
    "study.json": JSON.stringify(examples.find(({ fileName }) => fileName === "wheat-pivot.yaml")),
    "BUNDLED-LICENSES.txt": licenses([...new Set(packages)].sort()),
  };
  for (const [name, contents] of Object.entries(others)) replace(`dist/workbench/${name}`, contents);
}

if (!process.argv.includes("--kernels")) {
  const { outputFiles } = await build({
    entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/execution/worker.ts" },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    // The packages that every command needs are bundled: finding and reading their hundreds of files is slow.
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.includes(name)),
    minifySyntax: true,
    sourcemap: true,
    mainFields: ["module", "main"],
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
    // Written into the bundle, since Node 20 warns of JSON imports.
    alias: { "#package": "./package.json" },
    write: false,
  });
  for (const { path, contents } of outputFiles) replace(path, contents);
  const current = outputFiles.map(({ path }) => path);
  for (const name of readdirSync("dist")) {
    const path = join(process.cwd(), "dist", name);
    if (/\.js(\.map)?$/.test(name) && !current.includes(path)) rmSync(path);
  }
  await buildWorkbench();
  replace("dist/BUNDLED-LICENSES.txt", licenses(BUNDLED.map((name) => `node_modules/${name}`)));
  replace(STAMP, stamp);
}

if (process.argv.includes("--types")) {
  rmSync("dist/types", { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
}
