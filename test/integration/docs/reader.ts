// The folder and terminals of someone who has installed the package and copied the examples.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { parse, stringify } from "yaml";
import { ROOT } from "./blocks.js";

/** Cuts the work of a scenario, and keeps its strategies, since pages cite them by number. */
export function shrunk(text, changes = {}) {
  const scenario = { ...parse(text), ...changes };
  if (scenario.weather.climate) scenario.weather.seasons = 2;
  if (!scenario.field.lumped) scenario.field.sectors = 4;
  if (scenario.optimize) scenario.optimize.evaluations = 60;
  if (scenario.calibrate) scenario.calibrate.evaluations = 30;
  if (scenario.sensitivity) scenario.sensitivity.samples = 16;
  return stringify(scenario);
}

export class Reader {
  folder = mkdtempSync(join(tmpdir(), "catchcan-docs-"));
  /** Commands that go on in another terminal. */
  running = [];
  env = {
    PATH: [this.at("bin"), dirname(process.execPath), process.env.PATH].join(delimiter),
    HOME: this.at("home"),
    // npx must find the program here, and never look for it elsewhere.
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
  };

  constructor() {
    for (const name of ["bin", "home"]) mkdirSync(this.at(name));
  }

  at(...path) {
    return join(this.folder, ...path);
  }

  write(path, text, mode) {
    mkdirSync(dirname(this.at(path)), { recursive: true });
    writeFileSync(this.at(path), text, { mode });
  }

  read(path) {
    return readFileSync(this.at(path), "utf8");
  }

  link(path, target = join(ROOT, path)) {
    mkdirSync(dirname(this.at(path)), { recursive: true });
    symlinkSync(target, this.at(path));
  }

  copy(path) {
    cpSync(join(ROOT, path), this.at(path), { recursive: true });
  }

  install() {
    this.write("package.json", "{}");
    this.link("node_modules/catchcan", ROOT);
    for (const bin of ["bin", "node_modules/.bin"]) this.link(`${bin}/catchcan`, join(ROOT, "dist/cli.js"));
  }

  copyExamples() {
    this.copy("scenarios");
    for (const name of readdirSync(this.at("scenarios")).filter((name) => name.endsWith(".yaml")))
      this.write(`scenarios/${name}`, shrunk(this.read(`scenarios/${name}`)));
  }

  #start(script) {
    const stdio = ["ignore", "pipe", "pipe", "pipe"];
    const child = spawn("bash", ["-eac", script], { cwd: this.folder, env: this.env, stdio, detached: true });
    const job = { child, output: "", variables: "", closed: once(child, "close") };
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (job.output += text));
    child.stdio[3].on("data", (text) => (job.variables += text));
    this.running.push(job);
    return job;
  }

  /** Throws unless it exits with 0. Variables that it sets hold for the next command. */
  async run(command) {
    const job = this.#start(`${command}\nenv -0 >&3`);
    const [status] = await job.closed;
    this.running.pop();
    if (status !== 0) throw new Error(`${command}\nexited with ${status}:\n${job.output}`);
    const variables = job.variables.split("\0").filter(Boolean);
    this.env = Object.fromEntries(variables.map((variable) => variable.split(/=(.*)/s, 2)));
    return job.output;
  }

  /** Leaves a command running, once it has printed a match for `ready`. */
  start(command, ready) {
    const job = this.#start(`exec ${command}`);
    return new Promise((resolve, reject) => {
      const look = () => ready.test(job.output) && resolve(ready.exec(job.output)[0]);
      for (const stream of [job.child.stdout, job.child.stderr]) stream.on("data", look);
      job.closed.then(() => reject(new Error(`${command}\nended early:\n${job.output}`)));
    });
  }

  /** Ctrl-C in the latest terminal. Gives the exit code. */
  async interrupt(signal = "SIGINT") {
    const { child, closed } = this.running.pop();
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, signal);
    return (await closed)[0];
  }

  async leave() {
    while (this.running.length > 0) await this.interrupt("SIGKILL");
    rmSync(this.folder, { recursive: true, force: true });
  }
}
