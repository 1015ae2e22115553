/** Checks, plans and draws, away from the page's thread. */

import { Engine } from "./engine.js";
import type { Request } from "./messages.js";
import { runnersOn } from "./runners.js";

let engine: Engine;

self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
  try {
    if (request.type === "runners") engine = new Engine(runnersOn(request.ports), (reply) => self.postMessage(reply));
    else if (request.type === "change") await engine.change(request);
    else if (request.type === "look") engine.restyle(request.look);
    else if (request.type === "choose") await engine.choose(request.choice);
    else await engine.download(request.name);
  } catch (error) {
    engine.refuse(error);
  }
};
