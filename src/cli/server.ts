/** Serves the workbench from memory, so that no request ever becomes a path on the disk. */

import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, dirname, extname, join, resolve } from "node:path";
import { InputError } from "../base/problem.js";
import { packageFolder, readInput } from "../files/read.js";
import { MOST_SCENARIO_BYTES } from "../scenario/document.js";
import { decodeText } from "../tables/text.js";
import { namedFiles } from "../workbench/named-files.js";
import type { PackedWorkspace } from "../workbench/workspace.js";
import { printWarnings } from "./terminal.js";

const MOST_PORT = 65_535;
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};
/** Another name that leads here is another site's, whose pages must not read the study. A tunnel may change the port. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;
const HEADERS = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Frame-Options": "DENY",
};

/** A scenario with faults is packed as it stands, since the page is a good place to mend them. */
async function packScenario(path: string): Promise<PackedWorkspace> {
  const { bytes, name } = await readInput(path, MOST_SCENARIO_BYTES);
  const text = decodeText(bytes, name);
  const files: [string, string][] = [];
  for (const named of namedFiles(text)) {
    try {
      files.push([named, (await readInput(resolve(dirname(path), named))).bytes.toString("base64")]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      printWarnings([error.message]);
    }
  }
  return { fileName: basename(path), text, files: Object.fromEntries(files) };
}

const answering =
  (files: ReadonlyMap<string, Buffer>): RequestListener =>
  ({ method, url = "", headers }, response) => {
    const send = (status: number, body: string | Buffer, type = "text/plain") => {
      const length = Buffer.byteLength(body);
      response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8`, "Content-Length": length });
      response.end(body);
    };
    if (!OWN_HOST.test(headers.host ?? "")) return send(403, "Open the workbench at 127.0.0.1 or localhost.\n");
    if (method !== "GET" && method !== "HEAD") {
      response.setHeader("Allow", "GET, HEAD");
      return send(405, "The workbench only gives out its files.\n");
    }
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const file = files.get(path);
    return file ? send(200, file, TYPES[extname(path)]) : send(404, "The workbench has no such file.\n");
  };

const PORT_FAULTS: Record<string, string> = {
  EADDRINUSE: "is in use, perhaps by another catchcan serve",
  EACCES: "is closed to you",
};

/** Listens until the signal, and gives the port. */
export async function serveWorkbench(scenario: string | undefined, port: number, signal: AbortSignal): Promise<number> {
  if (port > MOST_PORT) throw new InputError({ message: `--port is ${port}. Give one from 0 to ${MOST_PORT}.` });
  const folder = join(packageFolder(), "dist", "workbench");
  const files = new Map<string, Buffer>(
    readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]),
  );
  if (scenario !== undefined) files.set("/study.json", Buffer.from(JSON.stringify(await packScenario(scenario))));

  signal.throwIfAborted();
  const server = createServer(answering(files)).listen(port, "127.0.0.1");
  signal.addEventListener("abort", () => server.close().closeAllConnections());
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    const fault = PORT_FAULTS[error.code ?? ""];
    if (!fault) throw error;
    throw new InputError({
      message: `Port ${port} ${fault}. Choose another with --port, or a free one with --port 0.`,
    });
  });
  return (server.address() as AddressInfo).port;
}
