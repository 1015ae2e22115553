// Real processes and a real Redis. Every expected file is what the same command writes on threads.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, afterEach, expect, onTestFinished, test, vi } from "vitest";
import {
  decode,
  encode,
  hashOf,
  jobId,
  PREFIX,
  repliesKey,
  storeKey,
  VERSION,
} from "../../src/execution/queue/protocol.js";
import { MODEL_VERSION } from "../../src/model/version.generated.js";
import { catchcan, freePort, killAll, startRedis, startWorker } from "../support/cluster.js";
import { buildScenario } from "../support/scenario.js";

const root = mkdtempSync(join(tmpdir(), "catchcan-queue-"));
const folder = () => mkdtempSync(join(root, "x"));
// Only a hang should reach this: a crowded machine can be twenty times slower than a quiet one.
vi.setConfig({ testTimeout: 900_000 });
afterEach(killAll);
afterAll(() => rmSync(root, { recursive: true, force: true }));

const ONE = ["--threads", 1];
const set = (...settings) => settings.flatMap((setting) => ["--set", setting]);
const SMALL = ["sweep", "scenarios/starter.yaml"];
const LONG = [...SMALL, ...set("field.sectors=400", "weather.seasons=10", "replicates=8")];
const ACTIVE = `${PREFIX}:${VERSION}:active`;

function job(args, { out = folder(), ...options } = {}) {
  return Object.assign(catchcan([...args, "--out", out, "--no-report"], options), { out });
}

/** The tables that a job writes. */
async function tablesOf(run) {
  expect(await run.exit, run.text).toBe(0);
  const names = readdirSync(run.out).filter((name) => name.endsWith(".csv"));
  expect(names).not.toEqual([]);
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(run.out, name), "latin1")]));
}

const known = new Map();
function onThreads(args) {
  if (!known.has(`${args}`)) known.set(`${args}`, tablesOf(job(args)));
  return known.get(`${args}`);
}

async function refused(run, message, code = 2) {
  expect(await run.exit, run.text).toBe(code);
  expect(run.text).toMatch(message);
  expect(run.text).not.toMatch(/^\s+at /m);
  return run.text;
}

function clientOf({ port }) {
  const client = new Redis({ host: "127.0.0.1", port, maxRetriesPerRequest: null, retryStrategy: () => 100 });
  client.on("error", () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** Looks until it is so, and fails if the process ends first. */
async function until(run, isSo) {
  while (!(await isSo())) {
    if (run.ended) throw new Error(`It ended too soon:\n${run.text}`);
    await sleep(10);
  }
}

const runKeys = (client) => client.keys(`${PREFIX}:run:*`);
const jobKeys = (client) => client.keys(`${PREFIX}:${VERSION}:${"?".repeat(16)}-*`);

/** The built program in a folder of its own, with every package but those left out. */
function installed({ without = [], change = (text) => text }) {
  const copy = folder();
  for (const name of ["package.json", "scenarios"]) cpSync(name, join(copy, name), { recursive: true });
  for (const name of ["dist", "node_modules"]) mkdirSync(join(copy, name));
  for (const name of readdirSync("dist").filter((name) => name.endsWith(".js")))
    writeFileSync(join(copy, "dist", name), change(readFileSync(join("dist", name), "utf8")));
  for (const name of readdirSync("node_modules").filter((name) => !without.includes(name)))
    symlinkSync(realpathSync(join("node_modules", name)), join(copy, "node_modules", name));
  return join(copy, "dist", "cli.js");
}

test("a sweep outlives a killed worker, a Redis that loses all, and its own coordinator", async () => {
  const expected = await onThreads(LONG);
  const server = await startRedis(folder());
  const client = clientOf(server);
  const command = [...LONG, "--queue", server.url];
  const victim = await startWorker(server.url, ONE);
  const first = job(command);

  // The only worker is frozen with a job that it has not answered, and then killed.
  await until(first, async () => {
    if ((await client.llen(ACTIVE)) === 0) return false;
    victim.signal("SIGSTOP");
    return (await client.llen(ACTIVE)) > 0 || !victim.signal("SIGCONT");
  });
  await victim.kill();
  const orphans = await client.lrange(ACTIVE, 0, -1);
  expect(orphans).not.toEqual([]);
  await first.says(/No worker is on/);
  // The coordinator is held, so that the sweep cannot end while the test waits.
  first.signal("SIGSTOP");
  const workers = await Promise.all([startWorker(server.url, ONE), startWorker(server.url, ONE)]);
  await until(first, async () => (await jobKeys(client)).length === 0);
  const events = (await client.xrange(`${PREFIX}:${VERSION}:events`, "-", "+")).map(([, fields]) => fields.join(" "));
  for (const id of orphans) expect(events).toContain(`event stalled jobId ${id}`);

  for (const worker of workers) worker.signal("SIGSTOP");
  first.signal("SIGCONT");
  await until(first, async () => (await jobKeys(client)).length > 0);
  await server.kill();
  await first.says(/Redis at .* does not answer/);
  const journal = join(first.out, ".unfinished", "outputs");
  const { size } = statSync(journal);
  await startRedis(folder(), server);
  for (const worker of workers) worker.signal("SIGCONT");
  await first.says(/Redis lost \d+ of the tasks/);

  await until(first, () => statSync(journal).size > size);
  expect(await first.kill()).toBe("SIGKILL");
  expect(existsSync(join(first.out, "results.csv"))).toBe(false);

  const second = job([...command, "--resume"], first);
  expect(await tablesOf(second)).toEqual(expected);
  expect(second.text).toContain("Going on with the unfinished sweep");

  // The killed coordinator's jobs are gone, and the rest of what it left expires.
  await until(workers[0], async () => (await jobKeys(client)).length === 0);
  for (const key of await runKeys(client)) expect(await client.ttl(key)).not.toBe(-1);
  expect(await Promise.all([workers[0].kill("SIGINT"), workers[1].kill("SIGTERM")])).toEqual([0, 0]);
});

test("every kind of study gives the same tables, with coordinators side by side, and leaves nothing behind", async () => {
  const trial = folder();
  writeFileSync(join(trial, "et.csv"), "year,season_et_mm\n1,480\n2,510\n3,470\n");
  const calibrate = {
    over: { "crop.kcb.mid": { from: 0.8, to: 1.15 } },
    observations: [{ file: join(trial, "et.csv"), variable: "et" }],
    evaluations: 60,
    folds: 0,
  };
  const studies = [
    [...SMALL, ...set("cases=[{name: a, set: {}}, {name: b, set: {weather.seasons: 2}}]")],
    ["optimize", "scenarios/optimize.yaml", ...set("optimize.evaluations=100", "weather.seasons=2")],
    ["calibrate", "scenarios/starter.yaml", ...set("sweep=null", `calibrate=${JSON.stringify(calibrate)}`)],
    ["sensitivity", "scenarios/sensitivity.yaml", ...set("sensitivity.samples=16")],
    ["farm", "scenarios/farm.yaml"],
    ["run", "scenarios/layered-surface.yaml"],
  ];
  const expected = await Promise.all(studies.map(onThreads));
  const server = await startRedis(folder());
  const workers = await Promise.all([startWorker(server.url, ONE), startWorker(server.url, ["--threads", 2])]);
  expect(await Promise.all(studies.map((args) => tablesOf(job([...args, "--queue", server.url]))))).toEqual(expected);
  for (const worker of workers) {
    expect(await worker.kill("SIGTERM")).toBe(0);
    expect(worker.text).toMatch(/Tasks done: [1-9]/);
  }
  const client = clientOf(server);
  expect([...(await runKeys(client)), ...(await jobKeys(client))]).toEqual([]);
});

test("Redis holds only what workers have room for, damaged weather is sent again, and Ctrl-C clears a run", async () => {
  const server = await startRedis(folder());
  const client = clientOf(server);
  // A worker that never takes a job, and never drops off the roster.
  const absent = (threads) => client.zadd(`${PREFIX}:workers`, 2 ** 40, `${VERSION} ${threads} absent`);
  await absent(1000);
  const large = job([...LONG, ...set("field.sectors=4000", "replicates=100"), "--queue", server.url]);
  await until(large, async () => (await client.llen(`${PREFIX}:${VERSION}:wait`)) >= 3000);
  expect(await jobKeys(client)).toHaveLength(3000);
  expect(await large.kill("SIGINT")).toBe(130);
  expect(await runKeys(client)).toEqual([]);
  await client.flushall();

  await absent(1);
  const run = job([...SMALL, "--queue", server.url]);
  await until(run, async () => (await jobKeys(client)).length > 0);
  const [store] = await runKeys(client);
  const hashes = (await client.hkeys(store)).filter((field) => field.length === 64);
  expect(hashes).toHaveLength(1);
  const weather = decode(await client.hgetBuffer(store, hashes[0]));
  weather.rainMm.fill(5);
  await client.hset(store, hashes[0], encode(weather));
  await startWorker(server.url, ONE);
  expect(await tablesOf(run)).toEqual(await onThreads(SMALL));
});

test("a worker that is stopped hands back a long job, and says why it refuses a bad one", async () => {
  const server = await startRedis(folder());
  const client = clientOf(server);
  const queue = new Queue(VERSION, { connection: client, prefix: PREFIX });
  onTestFinished(() => queue.close());
  const worker = await startWorker(server.url, ONE);
  const { weathers, grid } = await buildScenario();
  const [{ setup }] = grid.strategies;
  const run = "0123456789abcdef";
  const hash = hashOf(encode(weathers[0]));
  const ticket = { version: VERSION, kind: "totals", weathers: [{ index: 0, hash }] };
  const task = { setups: [setup], replicates: 1, from: 0, to: 1, lumped: false };
  let sent = 0;
  async function send(data, tasks) {
    await client.hset(storeKey(run), hash, encode(weathers[0]), ++sent, Buffer.isBuffer(tasks) ? tasks : encode(tasks));
    await queue.add("totals", { ...ticket, ...data }, { jobId: jobId(run, sent), attempts: 2 });
  }
  async function answer(data, tasks) {
    await send(data, tasks);
    return decode((await client.blpopBuffer(repliesKey(run), 0))[1]);
  }

  await queue.add("stray", { path: "elsewhere.js" });
  await worker.says(/belongs to no run/);
  expect((await answer({ version: "other" }, [task])).failure).toMatch(/model version/);
  expect((await answer({ kind: "constructor" }, [task])).failure).toMatch(/job.kind is malformed/);
  expect((await answer({}, Buffer.from("noise"))).failure).toMatch(/cannot be read/);
  expect((await answer({ weathers: [] }, [task])).failure).toMatch(/does not name its weather/);
  expect((await answer({}, [{ ...task, setups: [{ ...setup, crop: {} }] }])).failure).toMatch(/undefined/);
  expect((await answer({}, [task])).outputs[0]).toBeInstanceOf(Float64Array);

  const heavy = { ...setup, field: { ...setup.field, sectors: 10_000 } };
  await send({}, [{ ...task, setups: [heavy], replicates: 1e5, to: 1e5 }]);
  await until(worker, async () => (await client.lrange(ACTIVE, 0, -1)).includes(jobId(run, sent)));
  expect(await worker.kill("SIGTERM")).toBe(0);
  expect(await queue.getJobState(jobId(run, sent))).toBe("waiting");
});

test("a worker of another model version is reported, and takes nothing from the right one", async () => {
  const server = await startRedis(folder());
  const cli = installed({ change: (text) => text.replaceAll(MODEL_VERSION, "000000000000") });
  const stranger = await startWorker(server.url, ONE, { cli });
  const run = job([...SMALL, "--queue", server.url, "--quiet"]);
  await run.says(/Workers of model version 000000000000\S* refuse this run/);
  await run.says(/No worker of this model version/);
  await startWorker(server.url, ONE);
  expect(await tablesOf(run)).toEqual(await onThreads(SMALL));
  await stranger.kill("SIGTERM");
  expect(stranger.text).toContain("Tasks done: 0");
});

test("passwords and a private authority work, and no password shows", async () => {
  const keys = folder();
  const openssl = (words) => execFileSync("openssl", words.split(" "), { cwd: keys, stdio: "pipe" });
  const NEW = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2";
  openssl(`${NEW} -subj /CN=authority -keyout ca.key -out ca.pem`);
  openssl(
    `${NEW} -subj /CN=redis -keyout redis.key -out redis.pem -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1`,
  );
  const password = "sesame/p@ss#1";
  const files = ["--tls-cert-file", join(keys, "redis.pem"), "--tls-key-file", join(keys, "redis.key")];
  const args = [...files, "--tls-auth-clients", "no", "--requirepass", password];
  const { url } = await startRedis(keys, { tls: true, args });
  const holding = (secret) => url.replace("//", `//:${secret}@`);
  const right = holding(encodeURIComponent(password));
  const ca = ["--queue-ca", join(keys, "ca.pem")];

  const worker = await startWorker(url, [...ONE, ...ca], { env: { CATCHCAN_QUEUE_PASSWORD: password } });
  const run = job([...SMALL, "--queue", right, ...ca, "--json"], { env: { DEBUG: "ioredis:*" } });
  expect(await tablesOf(run)).toEqual(await onThreads(SMALL));
  const texts = [
    run.text,
    ...readdirSync(run.out).map((name) => readFileSync(join(run.out, name), "latin1")),
    await refused(job([...SMALL, "--queue", holding("sesame2"), ...ca]), /refused the password/),
    await refused(catchcan(["worker", "--queue", url, ...ca]), /needs a password/),
    await refused(catchcan(["worker", "--queue", right]), /--queue-ca/),
    await refused(catchcan(["worker", "--queue", right.replace("rediss", "redis")]), /needs TLS/),
    await refused(catchcan(["worker", "--queue", holding(password)]), /percent-encoded/),
    await refused(catchcan(["worker", right]), /Put --queue just before it/),
    worker.text,
  ];
  for (const text of texts) expect(text).not.toContain("sesame");
});

test("no Redis, no worker, no room and no BullMQ each get a message", async () => {
  const nowhere = `redis://127.0.0.1:${await freePort()}`;
  await refused(job([...SMALL, "--queue", nowhere]), /Cannot use Redis at .*ECONNREFUSED/);
  await refused(job([...SMALL, "--queue", nowhere, ...ONE]), /Give --threads to catchcan worker/);
  const cli = installed({ without: ["bullmq", "ioredis"] });
  await refused(job([...SMALL, "--queue", nowhere], { cli }), /npm install bullmq@6 ioredis@6/);
  expect(await tablesOf(job(SMALL, { cli }))).toEqual(await onThreads(SMALL));

  const server = await startRedis(folder());
  const briefly = ["--queue-wait", 1];
  await refused(job([...SMALL, "--queue", server.url, ...briefly]), /No worker is on .* Gave up/, 1);

  const client = clientOf(server);
  await client.zadd(`${PREFIX}:workers`, 2 ** 40, `${VERSION} 1 absent`);
  await client.config("SET", "maxmemory", 1);
  await refused(job([...SMALL, "--queue", server.url]), /refused a command: OOM/, 1);
  await client.config("SET", "maxmemory", 0);

  const worker = await startWorker(server.url, [...ONE, ...briefly]);
  const patient = await startWorker(server.url, ONE);
  await server.kill();
  await patient.says(/does not answer/);
  expect(await patient.kill("SIGTERM")).toBe(0);
  await refused(worker, /does not answer\. Gave up/, 1);
});
