import type { RefObject } from "preact";
import { useRef } from "preact/hooks";
import type { Note } from "./form.js";

interface YamlProps {
  text: string;
  notes: readonly Note[];
  area: RefObject<HTMLTextAreaElement | null>;
  onText(text: string): void;
}

export function selectLine(area: HTMLTextAreaElement, line: number): void {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  area.scrollTop = Number.parseFloat(getComputedStyle(area).lineHeight) * line - area.clientHeight / 2;
}

export function YamlView({ text, notes, area, onText }: YamlProps) {
  const gutter = useRef<HTMLPreElement>(null);
  const marked = new Set(notes.map(({ line }) => line));
  const numbers = text.split("\n").map((_, index) => `${marked.has(index + 1) ? "▶ " : ""}${index + 1}`);
  return (
    <div class="form-yaml">
      <pre ref={gutter} aria-hidden="true">{`${numbers.join("\n")}\n\n\n`}</pre>
      <textarea
        ref={area}
        aria-label="Scenario as YAML"
        aria-invalid={notes.some(({ severity }) => severity === "Error")}
        wrap="off"
        spellcheck={false}
        value={text}
        onInput={({ currentTarget }) => onText(currentTarget.value)}
        onScroll={({ currentTarget }) => gutter.current?.scrollTo(0, currentTarget.scrollTop)}
      />
    </div>
  );
}
