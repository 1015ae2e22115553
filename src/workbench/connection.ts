/** The page's end of the engine. */

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { EngineState, Reply, Request } from "./engine/messages.js";
import type { Workspace } from "./workspace.js";

const MOST_LANES = 8;

let state: EngineState = {
  revision: 0,
  phase: "working",
  progress: 0,
  reason: "",
  verdict: { problems: [], warnings: [] },
};
let onState = (_: EngineState) => {};
let revisions = 0;
let broken = false;

function update(patch: Partial<EngineState>): void {
  state = { ...state, ...patch };
  onState(state);
}

function start(script: string): Worker {
  const worker = new Worker(new URL(script, document.baseURI), { type: "module" });
  worker.onerror = ({ message }) => {
    broken = true;
    update({ reason: `${message ?? `${script} did not load`}. Reload the page.` });
  };
  return worker;
}

// The workers start with the page, while it is still fetching its study.
const engine = start("engine.js");
engine.onmessage = ({ data }: MessageEvent<Reply>) =>
  "state" in data ? update(data.state) : download(data.name, data.file);
const ports = Array.from({ length: Math.min(MOST_LANES, navigator.hardwareConcurrency || 2) }, () => {
  const { port1, port2 } = new MessageChannel();
  start("runner.js").postMessage(undefined, [port1]);
  return port2;
});
engine.postMessage({ type: "runners", ports } satisfies Request, ports);

export const ask = (request: Request): void => engine.postMessage(request);

/** What the engine makes of a workspace. `revision` is that workspace's, and the phase is `working` until it is answered. */
export function useEngine(workspace: Workspace): EngineState {
  const [known, setKnown] = useState(state);
  onState = setKnown;
  const change = useMemo(() => ({ type: "change", workspace, revision: ++revisions }) as const, [workspace]);
  useLayoutEffect(() => ask(change), [change]);
  if (broken) return { ...known, phase: "failed" };
  const { revision } = change;
  return known.revision === revision ? known : { ...known, revision, phase: "working", progress: 0 };
}

const KEPT_MS = 60_000;

export function download(name: string, file: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT_MS);
}
