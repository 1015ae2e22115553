import { useMemo, useRef, useState } from "preact/hooks";
import { InputError } from "../../base/problem.js";
import { type Document, parseScenario } from "../../scenario/document.js";
import { valueAt } from "../../scenario/paths.js";
import type { Verdict, Workspace } from "../workspace.js";
import { edited, type Keys } from "./edit.js";
import { dropHandlers } from "./file-picker.js";
import { type Form, FormContext, notesOf } from "./form.js";
import { Sections } from "./sections.js";
import { withFile } from "./supply.js";
import { soundSections, unusedTest } from "./unused.js";
import { selectLine, YamlView } from "./yaml-view.js";

export interface SettingsProps {
  workspace: Workspace;
  verdict: Verdict;
  onChange(workspace: Workspace): void;
}

const TABS = ["Forms", "YAML"];
const UNITS = { metric: "Metric", us: "US" };
const MOST_NOTES = 40;

/** The scenario as it last could be parsed, and why it cannot be now. */
function useDocument({ text, fileName }: Workspace) {
  const last = useRef<Document>({ data: {}, overridden: [], locate: () => ({}) });
  return useMemo(() => {
    try {
      last.current = parseScenario(text, fileName);
      return { document: last.current };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { document: last.current, unparsed: error.problems };
    }
  }, [text, fileName]);
}

export function SettingsPane({ workspace, verdict, onChange }: SettingsProps) {
  const [tab, setTab] = useState(TABS[0]);
  const [news, setNews] = useState("");
  const area = useRef<HTMLTextAreaElement>(null);
  const active = useRef("");
  // A file is read, and two edits can come, between one drawing and the next.
  const latest = useRef(workspace);
  latest.current = workspace;
  const change = (next: Workspace) => {
    latest.current = next;
    setNews("");
    onChange(next);
  };

  const { document, unparsed } = useDocument(workspace);
  const { resolved } = verdict;
  const notes = notesOf(unparsed ? { problems: unparsed, warnings: [] } : verdict, workspace.fileName);
  const sound = useRef({});
  const isIdle = useMemo(() => {
    sound.current = soundSections(document.data, resolved, sound.current);
    return unusedTest(sound.current, document.data);
  }, [document, resolved]);

  async function supply(file: File, keys?: Keys) {
    if (!keys && /\.ya?ml$/i.test(file.name)) return setNews(`${file.name} looks like a scenario. Use Open for it.`);
    const buffer = await file.arrayBuffer().catch(() => undefined);
    if (!buffer) return setNews(`${file.name} could not be opened. Choose one file, not a folder.`);
    try {
      const { workspace: next, removed } = withFile(latest.current, file.name, new Uint8Array(buffer), keys);
      change(next);
      setNews(
        `Added ${file.name}.${removed.length > 0 ? ` Removed what no longer applies: ${removed.join(", ")}.` : ""}`,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setNews(`${file.name} was not added. Mend the YAML first.`);
    }
  }

  const form: Form = {
    document,
    resolved,
    files: workspace.files,
    notes,
    units: valueAt(document.data, "output.units") === "us" ? "us" : "metric",
    active: active.current,
    isIdle,
    supply,
    set(keys, value) {
      active.current = keys.join(".");
      change({ ...latest.current, text: edited(latest.current.text, [[keys, value]], resolved) });
    },
  };
  const showLine = (line: number) => {
    setTab("YAML");
    requestAnimationFrame(() => area.current && selectLine(area.current, line));
  };
  const panel = (name: string) => ({ id: `panel-${name}`, "aria-labelledby": `tab-${name}`, hidden: tab !== name });

  return (
    <section class="settings" aria-label="Settings" {...dropHandlers(supply)}>
      <div class="form-bar">
        <Tabs tab={tab} onTab={setTab} />
        <fieldset class="form-units" aria-label="Units" disabled={Boolean(unparsed)}>
          {Object.entries(UNITS).map(([units, name]) => (
            <label key={units}>
              <input
                type="radio"
                name="units"
                checked={form.units === units}
                onChange={() => form.set(["output", "units"], units)}
              />
              {name}
            </label>
          ))}
        </fieldset>
      </div>
      <div role="tabpanel" class="form-panel" {...panel("Forms")}>
        {unparsed && (
          <p class="form-note form-error">
            <b>The YAML cannot be read,</b> so the forms are paused. Nothing is lost: mend it in the YAML tab.
          </p>
        )}
        <fieldset class="form-tree" disabled={Boolean(unparsed)}>
          <FormContext.Provider value={form}>
            <Sections />
          </FormContext.Provider>
        </fieldset>
      </div>
      <div role="tabpanel" class="form-panel" {...panel("YAML")}>
        <YamlView text={workspace.text} notes={notes} area={area} onText={(text) => change({ ...workspace, text })} />
      </div>
      <section class="form-summary" aria-label="Problems and warnings" aria-live="polite">
        {news && <p class="form-note">{news}</p>}
        {notes.slice(0, MOST_NOTES).map(({ severity, message, line }) => (
          <p key={`${line} ${message}`} class={`form-note form-${severity.toLowerCase()}`}>
            <b>{severity}:</b> {message}{" "}
            {line && (
              <button type="button" class="form-link" onClick={() => showLine(line)}>
                Line {line}
              </button>
            )}
          </p>
        ))}
        {notes.length > MOST_NOTES && <p class="form-note">And {notes.length - MOST_NOTES} more.</p>}
      </section>
    </section>
  );
}

function Tabs({ tab, onTab }: { tab: string; onTab(tab: string): void }) {
  const step = ({ key }: KeyboardEvent) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const other = TABS[1 - TABS.indexOf(tab)];
    onTab(other);
    document.getElementById(`tab-${other}`)?.focus();
  };
  return (
    <div role="tablist" aria-label="View">
      {TABS.map((name) => (
        <button
          key={name}
          id={`tab-${name}`}
          type="button"
          role="tab"
          aria-selected={tab === name}
          aria-controls={`panel-${name}`}
          onClick={() => onTab(name)}
          onKeyDown={step}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
