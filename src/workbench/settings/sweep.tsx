/** Editors for settings that are named by their dotted paths: the axes of the sweep, and what a case sets. */

import { useId, useMemo, useRef, useState } from "preact/hooks";
import { isMapping, isWithin, valueAt } from "../../scenario/paths.js";
import { strategySchema } from "../../scenario/schema.js";
import type { About } from "../../scenario/settings.js";
import { childOf, formFor, unwrap } from "../../scenario/walk.js";
import { aboutStep, firstAxis, flowText, flowValue, listText, typedList } from "./axes.js";
import type { Keys } from "./edit.js";
import { givenAt, notesAt, useForm } from "./form.js";
import { boxText, typedValue, unitShown } from "./numbers.js";
import { inWords, labelOf, type Schema, sweepable } from "./outline.js";
import { Box, Notes, Remove } from "./parts.js";

function aboutPath(path: string): About {
  const schema = path
    .split(".")
    .reduce<Schema | undefined>((parent, key) => parent && childOf(parent, key), strategySchema);
  return schema ? unwrap(formFor(schema, 0) ?? schema).about : {};
}

export function PathSettings({ keys }: { keys: Keys }) {
  const form = useForm();
  const given = givenAt(form, keys);
  const paths = isMapping(given) ? Object.keys(given) : [];
  const isSweep = keys[0] === "sweep";
  const [picked, setPicked] = useState("");
  const { resolved } = form;
  const all = useMemo(() => sweepable(resolved), [resolved]);
  const offered = all.filter((setting) => {
    const unused = setting.keys.some((_, depth) => form.isIdle(setting.keys.slice(0, depth + 1)));
    return !unused && !paths.includes(setting.keys.join("."));
  });
  const add = () => {
    const found = valueAt(resolved, picked);
    const value = valueAt(found, "mean") ?? found;
    form.set([...keys, picked], isSweep ? firstAxis(aboutPath(picked), value, form.units) : (value ?? ""));
    setPicked("");
  };
  return (
    <div class="form-list">
      <Notes notes={notesAt(form, keys, paths)} />
      {paths.map((path) => (
        <Entry key={path} keys={[...keys, path]} isAxis={isSweep} />
      ))}
      <div class="form-add">
        <select
          aria-label={isSweep ? "Setting to sweep" : "Setting to change"}
          value={picked}
          onChange={({ currentTarget }) => setPicked(currentTarget.value)}
        >
          <option value="">Choose a setting…</option>
          {Object.keys(strategySchema.shape).map((section) => (
            <optgroup key={section} label={inWords(section)}>
              {offered
                .filter((setting) => setting.keys[0] === section)
                .map(({ keys: at, about }) => (
                  <option key={at.join(".")} value={at.join(".")}>
                    {labelOf(at, about)} ({at.join(".")})
                  </option>
                ))}
            </optgroup>
          ))}
        </select>
        <button type="button" aria-disabled={picked === ""} onClick={() => picked && add()}>
          {isSweep ? "Add axis" : "Add setting"}
        </button>
      </div>
    </div>
  );
}

function Entry({ keys, isAxis }: { keys: Keys; isAxis: boolean }) {
  const form = useForm();
  const path = keys[keys.length - 1];
  const about = aboutPath(path);
  const label = labelOf(path.split("."), about);
  const value = valueAt(form.document.data, keys);
  // A value that is refused is reported under the setting's own path, with the line of the axis.
  const { line } = form.document.locate(keys.join("."));
  const notes = form.notes.filter(
    (note) => isWithin(note.path, keys.join(".")) || (note.line === line && isWithin(note.path, path)),
  );
  return (
    <fieldset class="form-axis" aria-label={`${isAxis ? "Sweep of" : "Change of"} ${label}`}>
      <div class="form-heading">
        <b>{label}</b>
        <span class="form-gist">{path}</span>
        <Remove label={`${label} from ${keys[0]}`} onRemove={() => form.set(keys, null)} />
      </div>
      {isAxis ? (
        <Axis keys={keys} about={about} value={value} />
      ) : (
        <Line
          label="Value"
          text={value === "" ? "" : flowText(value)}
          unit=""
          onText={(text) => form.set(keys, flowValue(text))}
        />
      )}
      <Notes notes={notes} />
    </fieldset>
  );
}

interface AxisProps {
  keys: Keys;
  about: About;
  value: unknown;
}

function Axis({ keys, about, value }: AxisProps) {
  const form = useForm();
  const other = useRef<unknown>(undefined);
  const isRange = isMapping(value);
  const values = isRange ? [value.from, value.to].filter((end) => end !== undefined) : [value ?? []].flat();
  const unit = unitShown(about, values[0], form.units);
  const turn = () => {
    const [from, to] = [values[0] ?? "", values.at(-1) ?? ""];
    const span = Number(boxText(about, to, unit)) - Number(boxText(about, from, unit));
    const size = span > 0 && about.kind !== "whole" ? Number((span / 4).toPrecision(4)) : 1;
    const step = about.kind === "date" ? "7 d" : typedValue(about, String(size), unit);
    form.set(keys, other.current ?? (isRange ? values : { from, to, step }));
    other.current = value;
  };
  const set = (next: unknown, ...rest: string[]) => {
    other.current = undefined;
    form.set([...keys, ...rest], next);
  };
  const picks = about.choices ?? [];
  return (
    <>
      {isRange ? (
        <div class="form-range">
          {["from", "to", "step"].map((key) => (
            <End
              key={key}
              label={inWords(key)}
              about={key === "step" ? aboutStep(about) : about}
              value={value[key]}
              onValue={(next) => set(next ?? "", key)}
            />
          ))}
        </div>
      ) : picks.length > 0 && values.every((item) => picks.includes(String(item))) ? (
        <div class="form-picks">
          {picks.map((name) => (
            <label key={name}>
              <input
                type="checkbox"
                checked={values.includes(name)}
                onChange={() => set(values.includes(name) ? values.filter((item) => item !== name) : [...values, name])}
              />
              {name}
            </label>
          ))}
        </div>
      ) : (
        <Line
          label="Values"
          text={listText(about, values, unit)}
          unit={unit}
          onText={(text, typedIn) => set(typedList(about, text, typedIn, values))}
        />
      )}
      {(isRange || about.unit !== undefined || about.kind === "date") && (
        <button type="button" class="form-link" onClick={turn}>
          {isRange ? "List the values instead" : "Give a range instead"}
        </button>
      )}
    </>
  );
}

function End(props: { label: string; about: About; value: unknown; onValue(value: unknown): void }) {
  const id = useId();
  return (
    <div>
      <label for={id}>{props.label}</label>
      <Box id={id} {...props} />
    </div>
  );
}

function Line({
  label,
  text,
  unit,
  onText,
}: {
  label: string;
  text: string;
  unit: string;
  onText(text: string, unit: string): void;
}) {
  const id = useId();
  const [draft, setDraft] = useState<{ text: string; unit: string }>();
  const shown = draft ?? { text, unit };
  return (
    <div class="form-box">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        spellcheck={false}
        aria-describedby={`${id}-unit`}
        value={shown.text}
        onInput={({ currentTarget }) => {
          setDraft({ text: currentTarget.value, unit: shown.unit });
          onText(currentTarget.value, shown.unit);
        }}
        onBlur={() => setDraft(undefined)}
      />
      <span id={`${id}-unit`} class="form-unit">
        {shown.unit}
      </span>
    </div>
  );
}
