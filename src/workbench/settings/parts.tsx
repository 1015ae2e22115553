/** The small pieces that the forms are made of. */

import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { About } from "../../scenario/settings.js";
import { type Note, useForm } from "./form.js";
import { boxText, trackFor, typedValue, unitShown } from "./numbers.js";

export function Notes({ notes, id }: { notes: readonly Pick<Note, "severity" | "message">[]; id?: string }) {
  return (
    <div id={id}>
      {notes.map(({ severity, message }) => (
        <p key={message} class={`form-note form-${severity.toLowerCase()}`}>
          <b>{severity}:</b> {message}
        </p>
      ))}
    </div>
  );
}

interface BranchProps {
  title: string;
  startsOpen: boolean;
  /** All that is under it. An error opens it. */
  notes: readonly Note[];
  gist?: string;
  action?: ComponentChildren;
  children: ComponentChildren;
}

export function Branch({ title, startsOpen, notes, gist, action, children }: BranchProps) {
  const [open, setOpen] = useState(startsOpen);
  const faulty = notes.some(({ severity }) => severity === "Error");
  useEffect(() => {
    if (faulty) setOpen(true);
  }, [faulty]);
  return (
    <fieldset class="form-branch" aria-label={title}>
      <div class="form-heading">
        <button
          type="button"
          class="form-toggle"
          aria-label={title}
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <b>{title}</b>
          <span class="form-gist">{open ? "" : gist}</span>
          {notes.length > 0 && (
            <span class={`form-tag ${faulty ? "form-error" : "form-warning"}`}>{faulty ? "error" : "warning"}</span>
          )}
        </button>
        {action}
      </div>
      {open && <div class="form-body">{children}</div>}
    </fieldset>
  );
}

interface BoxProps {
  id: string;
  label: string;
  about: About;
  value: unknown;
  inherited?: unknown;
  invalid?: boolean;
  describedBy?: string;
  slider?: boolean;
  suggestions?: readonly string[];
  onValue(value: unknown): void;
}

/** A box for a number or for text. While it is in use it keeps its own text, unit and track, so that nothing jumps. */
export function Box({
  id,
  label,
  about,
  value,
  inherited,
  invalid,
  describedBy,
  slider,
  suggestions,
  onValue,
}: BoxProps) {
  const { units } = useForm();
  const [draft, setDraft] = useState<{ text: string; unit: string }>();
  const [held, setHeld] = useState<{ around: number; unit: string }>();
  const unit = draft?.unit ?? unitShown(about, value ?? inherited, units);
  const number = Number(boxText(about, value ?? inherited, unit) || Number.NaN);
  const track = slider && trackFor(about, held?.unit === unit ? held.around : number, unit);
  const text = draft?.text ?? boxText(about, value, unit);
  return (
    <div class={about.unit === undefined ? "form-box" : "form-box form-number"}>
      {track && (
        <input
          key="slider"
          type="range"
          aria-label={`${label}, slider`}
          aria-valuetext={Number.isNaN(number) ? "not set" : `${number} ${unit}`}
          {...track}
          value={Number.isNaN(number) ? track.min : number}
          onInput={({ currentTarget }) => {
            if (held?.unit !== unit) setHeld({ around: number, unit });
            onValue(typedValue(about, currentTarget.value, unit));
          }}
          onBlur={() => setHeld(undefined)}
        />
      )}
      <input
        key="box"
        id={id}
        type="text"
        list={suggestions && `${id}-list`}
        autocomplete="off"
        spellcheck={false}
        aria-invalid={invalid}
        aria-describedby={`${id}-unit ${describedBy ?? ""}`}
        value={text}
        placeholder={boxText(about, inherited, unit) || (about.kind === "date" ? "MM-DD" : "")}
        onInput={({ currentTarget }) => {
          setDraft({ text: currentTarget.value, unit });
          onValue(typedValue(about, currentTarget.value, unit));
        }}
        onBlur={() => setDraft(undefined)}
      />
      <span id={`${id}-unit`} class="form-unit">
        {/\d\s*[a-z%]/i.test(text) ? "" : unit.replace(/^[CF]d?$/, "°$&")}
      </span>
      {suggestions && (
        <datalist id={`${id}-list`}>
          {suggestions.map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      )}
    </div>
  );
}

/** A choice among names, or between yes and no. */
export function Choice({ id, about, value, inherited, invalid, describedBy, onValue }: BoxProps) {
  const known: readonly unknown[] = about.choices ?? [true, false];
  const options = value === undefined || known.includes(value) ? known : [...known, value];
  const name = (option: unknown) => (option === true ? "yes" : option === false ? "no" : boxText({}, option, ""));
  return (
    <select
      id={id}
      class={value === undefined ? "form-inherited" : ""}
      aria-invalid={invalid}
      aria-describedby={describedBy}
      value={value === undefined ? "" : String(value)}
      onChange={({ currentTarget }) => onValue(options[currentTarget.selectedIndex - 1] ?? null)}
    >
      <option value="">
        {value !== undefined ? "(default)" : inherited === undefined ? "(not set)" : `(${name(inherited)})`}
      </option>
      {options.map((option) => (
        <option key={String(option)} value={String(option)}>
          {name(option)}
        </option>
      ))}
    </select>
  );
}

/** A button that takes away what it stands in. The focus moves to what stays, and is not lost. */
export function Remove({ label, onRemove }: { label: string; onRemove(): void }) {
  return (
    <button
      type="button"
      class="form-link"
      aria-label={`Remove ${label}`}
      onClick={({ currentTarget }) => {
        currentTarget
          .closest(".form-list")
          ?.querySelector<HTMLElement>(":scope > .form-add :is(button, select)")
          ?.focus();
        onRemove();
      }}
    >
      Remove
    </button>
  );
}
