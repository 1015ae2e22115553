/** A control for any part of the schema. */

import type { ComponentChildren } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import * as z from "zod";
import { isMapping, isWithin, valueAt } from "../../scenario/paths.js";
import type { About } from "../../scenario/settings.js";
import { formsOf, keysOf, unwrap } from "../../scenario/walk.js";
import { CLIMATES } from "../../weather/generator/climates.js";
import { isIndex, type Keys } from "./edit.js";
import { FilePicker } from "./file-picker.js";
import { givenAt, notesAt, sweptPaths, useForm } from "./form.js";
import { gistOf, inWords, isCommon, itemName, labelOf, plain } from "./outline.js";
import { Box, Branch, Choice, Notes, Remove } from "./parts.js";
import { blank, inheritedAt, type Place, useShape } from "./shapes.js";
import { namesFile } from "./supply.js";
import { PathSettings } from "./sweep.js";

export function Setting({ schema, keys }: Place) {
  const form = useForm();
  const { about } = unwrap(schema);
  const label = labelOf(keys, about);
  const { shape, chooser } = useShape({ schema, keys }, label);
  const given = givenAt(form, keys);
  const remove = isIndex(keys.at(-1)) && <Remove label={label} onRemove={() => form.set(keys, null)} />;
  const single = unwrap(shape).about.kind !== undefined;
  return (
    <div class="form-setting" data-path={keys.join(".")}>
      {single ? (
        <Single
          schema={schema}
          keys={keys}
          label={label}
          about={{ ...about, ...unwrap(shape).about, description: about.description }}
          action={remove}
        />
      ) : (
        <Branch
          title={label}
          startsOpen={
            given !== undefined || Boolean(chooser || remove) || isCommon(keys) || notesAt(form, keys).length > 0
          }
          notes={notesAt(form, keys)}
          gist={gistOf(schema, given ?? valueAt(form.resolved, keys), form.units)}
          action={remove || <Reset keys={keys} label={label} />}
        >
          {about.description && <p class="form-help">{plain(about.description)}</p>}
          <Swept keys={keys} />
          <Contents schema={shape} keys={keys} />
        </Branch>
      )}
      {chooser}
    </div>
  );
}

function Reset({ keys, label }: { keys: Keys; label: string }) {
  const form = useForm();
  if (givenAt(form, keys) === undefined) return null;
  return (
    <button
      type="button"
      class="form-link"
      aria-label={`Reset ${label}`}
      title="Take this out of the scenario, and go back to the preset or default"
      onClick={({ currentTarget }) => {
        currentTarget
          .closest(".form-setting")
          ?.querySelector<HTMLElement>("[type=text], select, .form-toggle")
          ?.focus();
        form.set(keys, null);
      }}
    >
      Reset
    </button>
  );
}

function Swept({ keys }: { keys: Keys }) {
  if (!sweptPaths(useForm()).includes(keys.join("."))) return null;
  return (
    <p class="form-help">
      <span class="form-tag form-swept">swept</span> The envelope takes its values from Sweep.
    </p>
  );
}

function Single({
  schema,
  keys,
  label,
  about,
  action,
}: Place & { label: string; about: About; action: ComponentChildren }) {
  const form = useForm();
  const id = useId();
  const value = givenAt(form, keys);
  const found = inheritedAt(form, { schema, keys });
  const inherited = value === undefined && typeof found !== "object" ? found : undefined;
  const notes = notesAt(form, keys);
  const Control = about.kind === "choice" || about.kind === "flag" ? Choice : Box;
  const path = keys.join(".");
  const example = about.kind === "text" && /such as [^,]+/.exec(about.expects ?? "")?.[0];
  return (
    <div class="form-row">
      <label for={id} title={path}>
        {namesFile(keys) ? inWords(keys[keys.length - 1]) : label}
      </label>
      <Control
        id={id}
        label={label}
        about={about}
        value={value}
        inherited={inherited}
        invalid={notes.some(({ severity }) => severity === "Error")}
        describedBy={`${id}-help ${id}-notes`}
        slider={about.label !== undefined || about.kind === "fraction"}
        suggestions={path === "weather.climate" ? Object.keys(CLIMATES) : undefined}
        // An emptied item keeps its place in its list.
        onValue={(next) => form.set(keys, next ?? (isIndex(keys.at(-1)) ? "" : null))}
      />
      <div class="form-under">
        <div id={`${id}-help`}>
          <p class="form-help">
            {inherited !== undefined && <span class="form-tag">inherited</span>}{" "}
            {[plain(about.description), example].filter(Boolean).join(", ")}
          </p>
          <Swept keys={keys} />
        </div>
        {action || <Reset keys={keys} label={label} />}
      </div>
      {namesFile(keys) && path !== "weather.file" && (
        <FilePicker keys={keys} label={`File for ${path}`} prompt={`Choose a file for ${label.toLowerCase()}`} />
      )}
      <Notes id={`${id}-notes`} notes={notes} />
    </div>
  );
}

/** What is inside a mapping or a list. `omit` names the keys that have a place elsewhere. */
export function Contents({ schema, keys, omit = [] }: Place & { omit?: Keys }) {
  const form = useForm();
  const { inner } = unwrap(schema);
  if (inner instanceof z.ZodArray) return <List schema={inner.element} keys={keys} />;
  if (!(inner instanceof z.ZodObject)) return <PathSettings keys={keys} />;
  const names = keysOf(inner);
  return (
    <>
      <Notes notes={notesAt(form, keys, names)} />
      <Group schema={inner} keys={keys} names={names.filter((name) => !omit.includes(name))} />
    </>
  );
}

export function Group({ schema, keys, names }: { schema: z.ZodObject; keys: Keys; names: Keys }) {
  const form = useForm();
  const [more, setMore] = useState(false);
  const leading = useRef(new Set<string>()).current;
  const matters = (name: string) => {
    const at = [...keys, name];
    const paths = [...sweptPaths(form), ...form.notes.map(({ path }) => path), form.active];
    return givenAt(form, at) !== undefined || paths.some((path) => isWithin(path, at.join(".")));
  };
  const shown = names.filter((name) => matters(name) || !form.isIdle([...keys, name]));
  // Nothing changes sides while "More" is open, so that a control stays under the hand that is using it.
  const needed = (name: string) =>
    !unwrap(schema.shape[name]).optional && valueAt(form.resolved, [...keys, name]) === undefined;
  if (!more)
    for (const name of shown) if (matters(name) || isCommon([...keys, name]) || needed(name)) leading.add(name);
  const small = useRef(keys.length > 1 && leading.size === 0).current;
  const rest = small ? [] : shown.filter((name) => !leading.has(name));
  const control = (name: string) => <Setting key={name} schema={schema.shape[name]} keys={[...keys, name]} />;
  return (
    <>
      {shown.filter((name) => !rest.includes(name)).map(control)}
      {rest.length > 0 && (
        <button type="button" class="form-link form-more" aria-expanded={more} onClick={() => setMore(!more)}>
          More ({rest.length})
        </button>
      )}
      {more && rest.map(control)}
    </>
  );
}

const ITEMS_AT_ONCE = 20;

function List({ schema, keys }: Place) {
  const form = useForm();
  const [most, setMost] = useState(ITEMS_AT_ONCE);
  const value = givenAt(form, keys) ?? valueAt(form.resolved, keys);
  const items: unknown[] = Array.isArray(value) ? value : [];
  const indexes = Object.keys(items).slice(0, most);
  const add = () => {
    // A copy of the last is nearer to what is wanted than an empty one.
    const last = items.at(-1) ?? blank(formsOf(schema)[0]);
    if (items.length >= most) setMost(items.length + 1);
    form.set(keys, [...items, isMapping(last) && "name" in last ? { ...last, name: `${last.name} 2` } : last]);
  };
  return (
    <div class="form-list">
      {indexes.map((index) => (
        <Setting key={index} schema={schema} keys={[...keys, index]} />
      ))}
      <Notes notes={notesAt(form, keys, indexes)} />
      <div class="form-add">
        <button type="button" onClick={add}>
          Add {itemName(keys[keys.length - 1]).toLowerCase()}
        </button>
        {items.length > most && (
          <button type="button" class="form-link" onClick={() => setMost(most + ITEMS_AT_ONCE)}>
            Show more of the {items.length}
          </button>
        )}
      </div>
    </div>
  );
}
