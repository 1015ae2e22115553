import { InputError } from "../../base/problem.js";
import { type Document, MOST_SCENARIO_BYTES, parseYaml, withSettings } from "../../scenario/document.js";
import { isMapping, type Mapping } from "../../scenario/paths.js";
import { decodeText } from "../../tables/text.js";
import type { Sources } from "../study.js";
import type { Job } from "../tasks.js";
import { fitCropCurve } from "./curves.js";
import type { CropCurveOptions, CropCurveResult } from "./result.js";

async function readSettings(read: Sources["read"], path?: string): Promise<Document> {
  if (path === undefined) return { data: {}, overridden: [], locate: () => ({}) };
  const { bytes, name: file } = await read(path, MOST_SCENARIO_BYTES);
  const { data, lineOf } = parseYaml(decodeText(bytes, file), file);
  if (!isMapping(data))
    throw new InputError({ file, message: "This holds no settings. Write lines such as degree: 3." });
  const stored = data.program === "catchcan" && isMapping(data.settings) ? data.settings : undefined;
  return {
    data: stored ?? data,
    overridden: [],
    locate: (key) => ({ file, line: lineOf(stored ? `settings.${key}` : key) }),
  };
}

/** It simulates nothing, so the fit is part of the checks and its job only hands it over. */
export async function planCropCurve(
  read: Sources["read"],
  options: CropCurveOptions & { readings: string },
): Promise<Job<CropCurveResult>> {
  const { reference, start, degree, stages, group } = options;
  const layers: Record<string, Mapping | false> = {
    "--reference": reference !== undefined && { "weather.reference": reference },
    "--start": start !== undefined && { start },
    "--degree": degree !== undefined && { degree },
    "--stages": stages !== undefined && { shape: stages ? "stages" : "polynomial" },
    "--group": group !== undefined && { group },
    "--set": options.set ?? false,
  };
  let document = await readSettings(read, options.settings);
  for (const [source, set] of Object.entries(layers)) if (set) document = withSettings(document, set, source);
  const result = await fitCropCurve(document, await read(options.readings), await read(options.weather));
  return { manifest: result.manifest, weathers: [], work: 0, run: async () => result };
}
