import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { Journal } from "../../src/files/journal.js";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return { ...real, fdatasyncSync() {}, writeSync: vi.fn(real.writeSync) };
});

const root = fs.mkdtempSync(join(tmpdir(), "catchcan-"));
afterAll(() => fs.rmSync(root, { recursive: true }));
afterEach(() => vi.useRealTimers());

const outputOf = (task) => Float64Array.of(task, Number.NaN, task / 3);
const FRAMES = [[1, 0], [4], [2, 3]];

function tasksIn(path) {
  const journal = new Journal(path);
  const done = [0, 1, 2, 3, 4].filter((task) => journal.doneBefore(task));
  journal.close();
  return done;
}

function write(path, frames) {
  const journal = new Journal(path);
  const ends = frames.map((tasks) => {
    for (const task of tasks) journal.add(task, outputOf(task));
    journal.flush();
    return fs.statSync(path).size;
  });
  journal.close();
  return ends;
}

const ends = write(join(root, "sound"), FRAMES);
const sound = fs.readFileSync(join(root, "sound"));

test.each([
  ["torn", (at) => sound.subarray(0, at)],
  ["corrupted", (at) => Buffer.from(sound).fill(sound[at] ^ 0x81, at, at + 1)],
])("a journal %s at any byte keeps the frames before it", (name, spoil) => {
  const path = join(root, name);
  for (let at = 0; at < sound.length; at++) {
    fs.writeFileSync(path, spoil(at));
    const whole = ends.filter((end) => end <= at).length;
    expect(`${tasksIn(path)} in ${fs.statSync(path).size}`).toBe(
      `${FRAMES.slice(0, whole).flat().sort()} in ${ends[whole - 1] ?? 0}`,
    );
  }
});

test("after the zeros that a power cut leaves, it goes on and gives back every output", () => {
  const path = join(root, "zeros");
  fs.writeFileSync(path, Buffer.from(sound).fill(0, ends[0]));
  write(path, FRAMES.slice(1));
  const journal = new Journal(path);
  expect(journal.between(1, 3)).toEqual(new Map([1, 2, 3].map((task) => [task, outputOf(task)])));
  journal.close();
});

test("an output is on disk within a second, though no other follows it", () => {
  vi.useFakeTimers();
  const journal = new Journal(join(root, "slow"));
  journal.add(2, outputOf(2));
  vi.advanceTimersByTime(1000);
  expect(tasksIn(join(root, "slow"))).toEqual([2]);
  journal.close();
});

test("a full disk is told at the next output, and loses nothing once there is room", () => {
  vi.useFakeTimers();
  const fail = () => {
    throw new Error("ENOSPC");
  };
  const real = fs.writeSync.getMockImplementation();
  fs.writeSync.mockImplementationOnce(real).mockImplementationOnce(fail).mockImplementationOnce(fail);
  const journal = new Journal(join(root, "full"));
  journal.add(0, outputOf(0));
  vi.advanceTimersByTime(1000);
  expect(() => journal.add(1, outputOf(1))).toThrow("ENOSPC");
  journal.close();
  expect(tasksIn(join(root, "full"))).toEqual([0, 1]);
});
