import { type ErrorCode, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, stringify, visit } from "yaml";
import { InputError, type Problem } from "../base/problem.js";
import { quoted } from "../tables/text.js";
import { isMapping, isWithin, listFault, type Mapping, valueAt, withValue } from "./paths.js";

export const MOST_SCENARIO_BYTES = 2_000_000;
const MOST_ALIASES = 100;
const MOST_NESTING = 20;

export type Place = Pick<Problem, "file" | "line">;

/** A scenario as the user wrote it, not yet checked. */
export interface Document {
  data: Mapping;
  /** The paths changed from outside the file. */
  overridden: readonly string[];
  /** Where a dotted path was written, or else its nearest parent. */
  locate(path: string): Place;
  /** What a manifest says of the run that wrote it: the strategy it followed, and the hash of each input. */
  earlier?: { strategy?: number; hashes: unknown[] };
}

/** A problem with a setting, placed where the setting was written. */
export const problemAt = (document: Document, path: string, message: string): Problem => ({
  ...document.locate(path),
  path,
  message,
});

/** For the faults where the parser's own words would not tell a user what to do. */
const SYNTAX: Partial<Record<ErrorCode, string>> = {
  DUPLICATE_KEY: "repeats a key. Keep one of the two.",
  MULTIPLE_DOCS: "starts a second document. Keep one scenario to a file, and use cases for its variants.",
  RESOURCE_EXHAUSTION: `nests over ${MOST_NESTING} deep. Write it out flat.`,
};
/** What editors and web pages leave in text. The parser stumbles later, and blames something else. */
const PASTED: [RegExp, string][] = [
  [/^ *\t\s*[^\s#{}[\]"]/m, "is indented with a tab. Use spaces."],
  [/^ *\u00a0|:\u00a0/m, "has a no-break space in it. Type an ordinary space there."],
  [/^```/m, "is a Markdown fence. Remove the line."],
];
const SYNTAX_REMEDY = "Check the indentation and brackets, and quote text that holds a colon or starts with a symbol.";

/** YAML or JSON, with the line of each key. */
export function parseYaml(text: string, file: string): { data: unknown; lineOf(path: string): number | undefined } {
  if (text.length > MOST_SCENARIO_BYTES) {
    throw new InputError({ file, message: "This is over the limit of 2 MB. Move long lists of events to a table." });
  }
  const lines = new LineCounter();
  const parsed = parseDocument(text, { lineCounter: lines, prettyErrors: false, merge: true, logLevel: "error" });
  const at = (offset: number, fault: string): Problem => {
    const { line } = lines.linePos(offset);
    const written = text.slice(lines.lineStarts[line - 1], lines.lineStarts[line]).trim();
    return { file, line, message: written ? `${quoted(written)} ${fault}` : `This line ${fault}` };
  };
  const pasted = parsed.errors.length > 0 && PASTED.find(([pattern]) => pattern.test(text));
  if (pasted) throw new InputError(at(text.search(pasted[0]), pasted[1]));
  const problems = [...parsed.errors, ...parsed.warnings].map(({ pos, code, message }) =>
    at(pos[0], SYNTAX[code] ?? `cannot be read: ${message}. ${SYNTAX_REMEDY}`),
  );
  // One slip sets off several complaints about its line.
  const firstOnLine = problems.filter(({ line }, index) => line !== problems[index - 1]?.line);
  if (problems.length > 0) throw new InputError(firstOnLine);

  let data: unknown;
  try {
    data = parsed.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    const anchors = new Set<string | undefined>();
    let offset = 0;
    let fault = `cannot be read: ${(error as Error).message}. ${SYNTAX_REMEDY}`;
    visit(parsed, {
      Value: (_, { anchor }) => void anchors.add(anchor),
      Alias(_, { source, range }) {
        offset = range?.[0] ?? 0;
        if (anchors.has(source)) return undefined;
        fault = `uses *${source}, which no &${source} above it defines. Define it, or quote the text.`;
        return visit.BREAK;
      },
    });
    if (fault.includes("alias count"))
      fault = `is past the limit of ${MOST_ALIASES} uses of aliases. Write the values out.`;
    throw new InputError(at(offset, fault));
  }
  if (isTooDeep(data, 0)) {
    throw new InputError({
      file,
      message: `This nests over ${MOST_NESTING} deep, or holds itself. Write it out flat.`,
    });
  }

  function offsetOf(node: unknown, path: string): number | undefined {
    const entries = isMap(node)
      ? node.items.map(({ key, value }) => ({ name: String(isScalar(key) ? key.value : key), at: key, value }))
      : isSeq(node)
        ? node.items.map((value, index) => ({ name: String(index), at: value, value }))
        : [];
    const entry = entries.find(({ name }) => name === path) ?? entries.find(({ name }) => isWithin(path, name));
    if (!entry) return undefined;
    return (
      offsetOf(entry.value, path.slice(entry.name.length + 1)) ?? (isNode(entry.at) ? entry.at.range?.[0] : undefined)
    );
  }
  return {
    data,
    lineOf(path) {
      const offset = offsetOf(parsed.contents, path);
      return offset === undefined ? undefined : lines.linePos(offset).line;
    },
  };
}

const isTooDeep = (value: unknown, depth: number): boolean =>
  typeof value === "object" &&
  value !== null &&
  (depth > MOST_NESTING || Object.values(value).some((child) => isTooDeep(child, depth + 1)));

/** A scenario, or the one inside a manifest. */
export function parseScenario(text: string, file: string): Document {
  const { data, lineOf } = parseYaml(text, file);
  if (!isMapping(data)) {
    throw new InputError({ file, message: "This is not a scenario. `catchcan init` writes one to start from." });
  }
  if (data.program === "catchcan" && isMapping(data.scenario)) {
    return {
      data: data.scenario,
      overridden: [],
      locate: (path) => ({ file, line: lineOf(`scenario.${path}`) }),
      earlier: {
        strategy: typeof data.strategy === "number" ? data.strategy : undefined,
        hashes: [data.inputs].flat().map((input) => valueAt(input, "sha256")),
      },
    };
  }
  return { data, overridden: [], locate: (path) => ({ file, line: lineOf(path) }) };
}

/** The keys of a dotted path. Under `sweep` and `over`, and in a case's `set`, a key is itself a dotted path. */
function keysOf(path: string, data: Mapping): string[] {
  const [, holder, rest] =
    /^(sweep|cases\.\d+\.set|farm\.units\.\d+\.fields\.\d+\.set|\w+\.over)\.(.+)$/.exec(path) ?? [];
  if (!holder) return path.split(".");
  const held = valueAt(data, holder);
  const partOfRange = (key: string) => /^\.(from|to|step|\d+)$/.test(rest.slice(key.length)) && isWithin(rest, key);
  const key = Object.keys(isMapping(held) ? held : {}).find(partOfRange);
  return [...holder.split("."), ...(key ? [key, rest.slice(key.length + 1)] : [rest])];
}

/** Applies `--set`, or its like from a program. `source` names it in messages. */
export function withSettings(document: Document, settings: Mapping, source: string): Document {
  const paths = Object.keys(settings);
  let { data } = document;
  const problems: Problem[] = [];
  for (const path of paths) {
    const keys = keysOf(path, data);
    const fault =
      keys.includes("") || keys.length > MOST_NESTING
        ? "is not a path. Write one such as management.mad."
        : listFault(data, keys, settings[path] === null);
    if (fault) problems.push({ file: source, path, message: `${path} ${fault}` });
    else data = withValue(data, keys, settings[path], (rival) => paths.includes(rival)) as Mapping;
  }
  if (problems.length > 0) throw new InputError(problems);
  const isSet = (path: string) =>
    paths.some((set) => isWithin(path, set) || (isWithin(set, path) && valueAt(document.data, path) === undefined));
  return {
    ...document,
    data,
    overridden: [...document.overridden, ...paths],
    locate: (path) => (isSet(path) ? { file: source } : document.locate(path)),
  };
}

/** A scenario as YAML, under a line of comment. */
export const scenarioText = (comment: string, data: Mapping): string =>
  `# ${comment}\n${stringify(data, { aliasDuplicateObjects: false, lineWidth: 0 })}`;
