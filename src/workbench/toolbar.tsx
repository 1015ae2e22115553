import { useEffect, useRef, useState } from "preact/hooks";
import { fileName } from "../scenario/file-paths.js";
import { ask, download } from "./connection.js";
import type { Download } from "./engine/messages.js";
import { namedFiles } from "./named-files.js";
import { openFiles } from "./open-files.js";
import type { Workspace } from "./workspace.js";

/** A line under the toolbar, with what can be done about it. */
export interface Message {
  text: string;
  actions?: { label: string; run(): void }[];
  /** The actions lapse once this has been edited. */
  about?: Workspace;
}

interface ToolbarProps {
  workspace: Workspace;
  /** Whether the results are complete, and of this workspace. */
  finished: boolean;
  onOpen(workspace: Workspace, said: string): void;
  onRestart(): void;
  onMessage(message: Message): void;
}

const DOWNLOADS: Record<Download, string> = {
  "report.html": "The report, as one page",
  "envelope.svg": "The chart",
  "envelope.csv": "A row per strategy",
  "fits.csv": "The fitted production functions",
  "production.csv": "The chosen curve at even steps of water",
  "results.csv": "A row per strategy and season",
};

function save({ fileName: name, text, files }: Workspace): Message {
  download(name, new Blob([text]));
  const paths = namedFiles(text);
  const needs = paths.length > 0 ? ` It needs these files, at these paths from its folder: ${paths.join(", ")}.` : "";
  const quoted = /^[\w.-]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
  return {
    text: `Saved ${name}.${needs} Run it with: catchcan sweep ${quoted}`,
    actions: paths
      .filter((path) => Object.hasOwn(files, path))
      .map((path) => ({
        label: `Download ${fileName(path)}`,
        run: () => download(fileName(path), new Blob([files[path].slice()])),
      })),
  };
}

interface MenuProps {
  label: string;
  items: { name: string; detail: string; disabled?: boolean; run(): void }[];
}

function Menu({ label, items }: MenuProps) {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const close = () => {
    setOpen(false);
    button.current?.focus();
  };
  useEffect(() => {
    if (!open) return undefined;
    const listening = new AbortController();
    const leave = ({ target }: Event) => button.current?.parentNode?.contains(target as Node) || setOpen(false);
    for (const type of ["pointerdown", "focusin"]) addEventListener(type, leave, { signal: listening.signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && close(), { signal: listening.signal });
    return () => listening.abort();
  }, [open]);
  return (
    <div class="menu">
      <button type="button" ref={button} aria-expanded={open} onClick={() => setOpen(!open)}>
        {label}
      </button>
      <ul hidden={!open}>
        {items.map(({ name, detail, disabled, run }) => (
          <li key={name}>
            <button
              type="button"
              class="item"
              disabled={disabled}
              onClick={() => {
                close();
                run();
              }}
            >
              {name} <small>{detail}</small>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Toolbar({ workspace, finished, onOpen, onRestart, onMessage }: ToolbarProps) {
  const [examples, setExamples] = useState<Workspace[]>([]);
  const picker = useRef<HTMLInputElement>(null);
  useEffect(() => {
    fetch("examples.json")
      .then((response) => response.json())
      .then(setExamples, () => onMessage({ text: "The examples did not load. Reload the page to try again." }));
  }, []);

  async function open(input: HTMLInputElement) {
    const chosen = [...(input.files ?? [])];
    // Otherwise the same file could not be chosen twice.
    input.value = "";
    if (chosen.length === 0) return;
    try {
      const opened = await openFiles(chosen, workspace);
      onOpen(opened.workspace, opened.said);
    } catch (error) {
      onMessage({ text: (error as Error).message });
    }
  }

  return (
    <header class="toolbar">
      <h1>catchcan</h1>
      <span class="toolbar-file">{workspace.fileName}</span>
      <input
        type="file"
        multiple
        hidden
        ref={picker}
        aria-label="Scenario and its files"
        onChange={({ currentTarget }) => open(currentTarget)}
      />
      <button type="button" title="A scenario, with any files that it names" onClick={() => picker.current?.click()}>
        Open
      </button>
      <button type="button" onClick={() => onMessage(save(workspace))}>
        Save scenario
      </button>
      <Menu
        label="Examples"
        items={examples.map((example) => ({
          name: /^name: (.*)$/m.exec(example.text)?.[1] ?? example.fileName,
          detail: example.fileName,
          run: () => onOpen(example, `Opened ${example.fileName}.`),
        }))}
      />
      <Menu
        label="Download"
        items={Object.entries(DOWNLOADS).map(([name, detail]) => ({
          name,
          detail: finished ? detail : "Once the results are complete",
          disabled: !finished,
          run: () => ask({ type: "download", name: name as Download }),
        }))}
      />
      <button type="button" onClick={onRestart}>
        Start over
      </button>
    </header>
  );
}
