import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { describeProblem } from "../../base/problem.js";
import { counted } from "../../report/format.js";
import { ask } from "../connection.js";
import type { Choice, EngineState, Pin } from "../engine/messages.js";
import { Drawing, Markup } from "./drawing.js";
import { PinButton, PinList } from "./pins.js";
import { SeasonPanel } from "./season.js";
import { Strategies } from "./strategies.js";

function describe({ phase, view, verdict, reason }: EngineState): [label: string, detail: string] {
  const kept = view ? " These are the last good results." : "";
  const coarse = view?.coarse && `From ${view.coarse}.`;
  switch (phase) {
    case "working":
      return coarse ? ["Coarse", `${coarse} Refining…`] : ["Working", view ? "Updating the results…" : "Starting…"];
    case "done":
      return ["Up to date", `${counted(view?.strategies ?? 0, "strategy", "strategies")}, in full.`];
    case "too-large":
      return ["Coarse", `${coarse ?? ""} ${reason}`];
    case "faulty":
      return [view ? "Stale" : "Not run", `The scenario has ${counted(verdict.problems.length, "problem")}.${kept}`];
    case "failed":
      return ["Failed", `${reason}${kept}`];
  }
}

function Status({ state }: { state: EngineState }) {
  const [label, detail] = describe(state);
  return (
    <>
      <p role="status" aria-label="State of the results">
        <strong>{label}</strong> {detail}
      </p>
      {state.phase === "working" && <progress aria-label="Progress of the sweep" value={state.progress} />}
    </>
  );
}

interface ResultsProps {
  state: EngineState;
  pins: readonly Pin[];
  onPins(pins: readonly Pin[]): void;
}

const LEAST_WIDTH = 340;
/** A chart stretches between widths, so it is drawn again only at these steps. */
const WIDTH_STEP = 20;
const MOST_PROBLEMS = 5;

export function ResultsPane({ state, pins, onPins }: ResultsProps) {
  const { view, season, phase, verdict } = state;
  const body = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const element = body.current as HTMLElement;
    const measure = () => setWidth(Math.max(LEAST_WIDTH, WIDTH_STEP * Math.floor(element.clientWidth / WIDTH_STEP)));
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width) ask({ type: "look", look: { width, pins } });
  }, [width, pins]);

  // Only a strategy that the user has just picked takes the focus; one that follows a setting does not.
  const [picked, setPicked] = useState<Choice>();
  const opener = useRef<Element | null>(null);
  const choose = (choice?: Choice) => ask({ type: "choose", choice });
  function pick(strategy: number) {
    opener.current = document.activeElement;
    setPicked({ strategy });
    choose({ strategy, year: season?.year });
  }
  function close() {
    choose(undefined);
    const back = body.current?.contains(opener.current) ? (opener.current as HTMLElement) : body.current;
    back?.focus();
    if (back === body.current) back?.scrollIntoView();
  }

  // Problems stay until a check clears them, so that the chart does not jump at each keystroke.
  const faulty = verdict.problems.length > 0;
  const stale = faulty || phase === "failed";
  const swept = view !== undefined && view.strategies > 1;
  return (
    <section
      class="results"
      id="results"
      aria-label="Results"
      data-phase={phase}
      data-revision={state.revision}
      tabIndex={-1}
    >
      <div class="results-bar">
        <Status state={state} />
        <PinButton view={phase === "done" ? view : undefined} pins={pins} onPins={onPins} />
      </div>
      <div class="results-body scripted" ref={body} tabIndex={-1}>
        {faulty && (
          <ul class="results-problems" aria-label="Problems">
            {verdict.problems.slice(0, MOST_PROBLEMS).map((problem) => (
              <li key={describeProblem(problem)}>{describeProblem(problem)}</li>
            ))}
            {verdict.problems.length > MOST_PROBLEMS && <li>… and {verdict.problems.length - MOST_PROBLEMS} more.</li>}
          </ul>
        )}
        {!view && phase === "working" && <div class="placeholder">Drawing the envelope…</div>}
        {view && (
          <div class={stale ? "stale" : undefined}>
            <h2 class="study-name">{view.name}</h2>
            {!swept && (
              <p class="note">
                This scenario has one strategy. Add a sweep to compare several and draw their envelope.
              </p>
            )}
            {(swept || pins.length > 0) && (
              <Drawing name="envelope" svg={view.markup.envelope} chosen={season?.strategy} onPick={pick}>
                Each point is a strategy. Click one for its season.
              </Drawing>
            )}
            <PinList pins={pins} onPins={onPins} />
            {swept && (
              <>
                <Markup text={view.markup.answer} />
                {view.markup.profit && (
                  <Drawing name="profit" svg={view.markup.profit} chosen={season?.strategy} onPick={pick}>
                    Rings mark the best strategy for each goal.
                  </Drawing>
                )}
              </>
            )}
            <Markup text={view.markup.cautions} />
            {view.commands.map((name) => (
              <p key={name} class="note">
                This page does not run the {name} section. Save the scenario and use <code>catchcan {name}</code>.
              </p>
            ))}
            {swept && <Strategies view={view} chosen={season?.strategy} onPick={pick} />}
            {season && (
              <SeasonPanel
                season={season}
                outdated={!stale && season.revision !== state.revision}
                picked={picked}
                edge={view.edge.strategies}
                onChoose={choose}
                onClose={swept ? close : undefined}
              />
            )}
          </div>
        )}
      </div>
    </section>
  );
}
