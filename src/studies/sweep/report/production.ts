/** The parts of a sweep's report that compare groups and show their fitted curves. */

import { numbers, rowCount, selectRows, type Table } from "../../../base/table.js";
import type { Method } from "../../../model/declaration.js";
import { counted, displayValue, fixed, formatQuantity, heading } from "../../../report/format.js";
import { type Content, html } from "../../../report/markup.js";
import { figure, smallFigures } from "../../../report/page/figure.js";
import { chooser, note, notice, type Section } from "../../../report/page/frame.js";
import { textTable } from "../../../report/page/table.js";
import { thin } from "../../../report/rows.js";
import { envelopeChart } from "../charts/envelope.js";
import { alongCurveChart, fitChart, formLabel, waterUseChart } from "../charts/production.js";
import { fittedRows } from "../fit.js";
import { groupsOf, type Sweep } from "../groups.js";
import {
  chosenFitRows,
  equationKey,
  equationOf,
  type FittedGroup,
  type FittedSweep,
  fitNotes,
  fitRows,
  fittedGroups,
  withInterval,
} from "./fits.js";
import { comparisonOf, comparisonTables, groupName } from "./groups.js";

/** Each has charts of its own, which would otherwise make a page too heavy to open. */
const MOST_GROUPS_DRAWN = 12;
/** Strategies up to which each group's own envelope is drawn. */
const MOST_REDRAWN = 5000;

const someOf = (count: number) =>
  count > MOST_GROUPS_DRAWN && note(`${MOST_GROUPS_DRAWN} of the ${counted(count, "group")} can be drawn here.`);

/** A group as a sweep of its own, with its lumped twin and its best strategies. */
function ownEnvelopes(sweep: Sweep): Content {
  const groups = groupsOf(sweep);
  if (rowCount(sweep.envelope) > MOST_REDRAWN || groups.every(({ rows }) => rows.length === 1)) return false;
  const views = thin(groups, MOST_GROUPS_DRAWN).map(({ values, rows }) => {
    const label = groupName(sweep.manifest, values);
    // The rings of the best prices are chosen over all groups, and belong on the main chart.
    const { profit_per_ha: _, ...envelope } = selectRows(sweep.envelope, rows);
    const alone = { manifest: { ...sweep.manifest, groups: undefined }, envelope };
    return { label, body: figure(envelopeChart(alone, "One group, beside its lumped field", label)) };
  });
  return [someOf(groups.length), chooser("Group", views, 0)];
}

export function comparisonSection(sweep: Sweep): Section | false {
  if (groupsOf(sweep).length < 2) return false;
  const comparison = comparisonOf(sweep);
  const tables = comparison ? comparisonTables(sweep, comparison) : [];
  const own = ownEnvelopes(sweep);
  if (tables.length === 0 && own === false) return false;
  const remark =
    "Read from each group's upper edge, along straight lines between its strategies. Past its last strategy an edge stays level, since water need not be used. A dash means that no strategy of the group uses so little water, or that its edge does not pass through that yield.";
  const titled = tables.map(({ title, rows }) => [html`<h3>${title}</h3>`, textTable(title, rows)]);
  return { title: "Groups compared", body: [tables.length > 0 && note(remark), titled, own] };
}

function formsOf(sweep: FittedSweep, production: Table, group: FittedGroup): Content {
  const forms = group.fits.filter(({ against }) => against === "applied_mm");
  const [header, ...rows] = fitRows(sweep, forms);
  const table = [
    [...header, "Equation"],
    ...rows.map(([, ...cells], i) => [formLabel(forms[i]), ...cells, equationOf(forms[i], sweep)]),
  ];
  const [water, yields] = ["applied_mm", "relative_yield"].map((name) => numbers(sweep.envelope, name));
  const miss = (row: number) => Math.abs(yields[row] - group.chosen.valueAt(water[row]));
  const worst = fittedRows(sweep.envelope, group.rows).reduce((most, row) => (miss(row) > miss(most) ? row : most));
  const caption = `A residual is a strategy's yield less the curve's. The chosen curve misses by up to ${fixed(100 * miss(worst), 1)} points, at ${formatQuantity(water[worst], "mm", sweep.manifest)}. Its limits show how it would move with other years, and do not include that miss.`;
  return [
    figure(fitChart(sweep, production, group), caption),
    textTable("Fitted forms", table),
    forms.some(({ curve }) => curve.plateau > 1) &&
      note("A plateau over 100% lies beyond the strategies, and is only a coefficient of its form."),
  ];
}

function lineRows(sweep: FittedSweep, fits: Table, groups: readonly FittedGroup[]): string[][] {
  const { manifest } = sweep;
  const named = <Cell>(name: Cell) => (manifest.groups ? [name] : []);
  const slope = (value: number) => fixed(displayValue(value, "fraction/mm", manifest), 3);
  const rows = groups.flatMap((group) =>
    group.fits
      .filter(({ form }) => form === "line")
      .map((fit) => [
        ...named(group.name),
        equationOf(fit, sweep),
        withInterval(fits, "slope_per_mm", fit.row, slope),
        fixed(100 * numbers(fits, "rmse")[fit.row]),
      ]),
  );
  return [[...named("Group"), "Line", heading("Slope", "fraction/mm", manifest), "RMSE (points)"], ...rows];
}

export function fitSection(sweep: FittedSweep): Section | false {
  const { fits, production, manifest } = sweep;
  if (!fits || !production) return false;
  const title = "Fitted production function";
  const notes = fitNotes(sweep).map((text) => notice(html`<p>${text}</p>`));
  const groups = fittedGroups(sweep);
  if (groups.length === 0) return { title, body: notes };

  const drawn = thin(groups, MOST_GROUPS_DRAWN);
  const isKnown = (name: string) => name in production && numbers(production, name).some(Number.isFinite);
  const along = [
    isKnown("marginal_return_kg_m3") ? "marginal_return_kg_m3" : "marginal_yield_per_mm",
    "profit_per_ha",
  ].filter(isKnown);
  const uses = ["et_mm", "transpiration_mm"].filter((column) => (fits.against as string[]).includes(column));
  const views = drawn.map((group) => ({ label: group.name, body: formsOf(sweep, production, group) }));
  return {
    title,
    body: [
      note(
        `The strategies are the answer, and the curve is a summary of their upper edge, valid over the water that they span. Of the three forms that level off, the one that best predicts a strategy left out of the fit is chosen; the quadratic is there for comparison. Figures in brackets are 95% limits. ${equationKey(sweep)} fits.csv has every coefficient, and production.csv the curve.`,
      ),
      notes,
      manifest.groups && textTable("Chosen curves", chosenFitRows(sweep, groups)),
      someOf(groups.length),
      chooser("Group", views, 0),
      smallFigures([
        ...along.map((column) => alongCurveChart(sweep, production, drawn, column)),
        ...uses.map((column) => waterUseChart(sweep, drawn, column)),
      ]),
      groups.some(({ chosen }) => chosen.form === "linear-plateau") &&
        note(
          "A linear-plateau has one marginal return up to its knee and none beyond, where the strategies bend gradually. Near the knee, choose by the strategies.",
        ),
      textTable("Lines on water use", lineRows(sweep, fits, groups)),
      note("The yield model makes yield follow water use, so these lines restate it: they are not evidence for it."),
    ],
  };
}

export function fitMethods({ fits }: FittedSweep): Method[] {
  if (!fits || rowCount(fits) === 0) return [];
  const hasLimits = numbers(fits, "intercept_low").some(Number.isFinite);
  const limits: Method = {
    text: "Their 95% confidence limits come from a jackknife, which refits the same strategies without each year and each replicate field in turn, and do not cover error in the model or its inputs.",
    cites: [
      "Efron, B. and Stein, C. (1981). The jackknife estimate of variance. The Annals of Statistics 9(3), 586-596.",
    ],
  };
  return [
    {
      text: "Linear-plateau, quadratic-plateau, Mitscherlich and quadratic functions of applied water are fitted by least squares to at most 30 strategies spread along each upper edge, and the form with a plateau that has the least leave-one-out error is chosen. Straight lines relate the same yields to crop water use.",
      cites: [
        "Cerrato, M.E. and Blackmer, A.M. (1990). Comparison of models for describing corn yield response to nitrogen fertilizer. Agronomy Journal 82(1), 138-143.",
      ],
    },
    ...(hasLimits ? [limits] : []),
  ];
}
