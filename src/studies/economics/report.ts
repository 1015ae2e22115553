/** The parts of a report that need prices. */

import type { Manifest } from "../../base/manifest.js";
import { fromRows, numbers, rowCount } from "../../base/table.js";
import type { Method } from "../../model/declaration.js";
import { counted, formatQuantity, formatSetting } from "../../report/format.js";
import { html } from "../../report/markup.js";
import { figure, smallFigures } from "../../report/page/figure.js";
import { note, type Section } from "../../report/page/frame.js";
import { textTable } from "../../report/page/table.js";
import { extent, textRows } from "../../report/rows.js";
import type { RunResult } from "../run/result.js";
import type { Sweep } from "../sweep/groups.js";
import { priceChart, profitChart, riskChart } from "./charts.js";
import { choicesOf } from "./choices.js";
import { valueStrategy } from "./columns.js";
import { storedEconomics } from "./pricing.js";
import type { Economics } from "./profit.js";
import {
  choiceRows,
  hasRisk,
  lumpedRows,
  lumpedSentences,
  priceRows,
  RISK_COLUMNS,
  riskRows,
  riskSentence,
  spreadSentence,
  statedPrice,
} from "./summary.js";

/** Fewer years than this leave the tenth percentile to one or two of them. */
const FEW_YEARS = 20;

export const ECONOMIC_METHODS: Method[] = [
  {
    when: ["economics"],
    text: "Profit is yield times its price of {economics.crop_price} less harvest cost, less the fixed cost[ ({economics.fixed_cost})], the cost of passes, the water bill[ ({economics.water_price})], pumping energy and the opportunity cost of water. Risk takes every season as equally likely, at each of 40 equally likely lognormal prices if the price varies, with and without any hazard; price, hazard and weather are independent. The certainty equivalent is that of exponential utility.",
  },
];

function riskNote(manifest: Manifest, { risk }: Economics, seasons: number) {
  const percent = (value: number) => `${formatSetting(value, "fraction", manifest)}%`;
  const years = seasons / Number(manifest.resolved.replicates ?? 1);
  return note([
    `Over ${counted(seasons, "season")}`,
    risk.priceCv > 0 && `, with a crop price that varies by ${percent(risk.priceCv)}`,
    risk.hazard.chance > 0 &&
      `, and a ${percent(risk.hazard.chance)} chance of losing ${percent(risk.hazard.loss)} of the yield`,
    `. Expected shortfall is the mean profit of the worst ${percent(risk.tail)} of outcomes. The certainty equivalent is the sure profit worth as much as the uncertain one`,
    risk.aversion > 0
      ? `, at a risk tolerance of ${formatQuantity(1 / risk.aversion, "money/ha", manifest)}.`
      : ", and with no aversion to risk it is the mean.",
    years < FEW_YEARS && ` With ${counted(years, "year")} of weather, the worst outcomes are poorly known.`,
  ]);
}

function pricesSection(sweep: Sweep, economics: Economics, top: number): Section | false {
  const kinds = (["crop", "water"] as const).filter((kind) => statedPrice(sweep, economics, kind).value > 0);
  return (
    kinds.length > 0 && {
      title: "Other prices",
      body: [
        note([
          "One price moves while the rest stay. A dash or a gap means that no irrigation pays.",
          kinds.includes("water") &&
            " The cost of water is its bill, pumping and opportunity cost together, averaged over the depth of maximum yield. With one price for all water, that cost shifts the return of every strategy alike, so the choice when water limits stays put.",
        ]),
        smallFigures(kinds.map((kind) => priceChart(sweep, economics, kind, top))),
        kinds.map((kind) => textTable(`Best strategies by ${kind} price`, priceRows(sweep, economics, kind))),
      ],
    }
  );
}

export function economicsSections(sweep: Sweep): (Section | false)[] {
  const { manifest, envelope } = sweep;
  const economics = storedEconomics(manifest);
  if (!economics) return [];
  const choices = choicesOf(envelope);
  const riskless = manifest.fields
    ? "Risk is measured within each field: see best.csv and envelope.csv."
    : "Profit is the same in every season. To see risk, run more years or set economics.risk.price_cv.";
  return [
    {
      title: "Profit",
      body: [
        note(
          "When land limits, the best strategy earns the most for its area. When water limits and what is saved can irrigate more land, it earns the most for its water: the return to water.",
        ),
        textTable("Three goals", choiceRows(sweep)),
        html`<p>${spreadSentence(sweep, choices)}</p>`,
        figure(profitChart(sweep), "Each point is a strategy's mean over its seasons."),
      ],
    },
    pricesSection(sweep, economics, choices.yield),
    choices.lumped !== undefined && {
      title: "What a lumped model would advise",
      body: [
        html`<p>${lumpedSentences(sweep, choices).join(" ")}</p>`,
        textTable("Lumped advice", lumpedRows(sweep, choices)),
        note(
          "The lumped columns are what that model promises. The others are what the same settings give on the real field.",
        ),
      ],
    },
    {
      title: "Risk",
      body: hasRisk(envelope)
        ? [
            html`<p>${riskSentence(sweep, choices)}</p>`,
            figure(riskChart(sweep), "Nothing beats a strategy on the frontier for both mean and spread."),
            textTable("Risk of the chosen strategies", riskRows(sweep)),
            riskNote(manifest, economics, extent(numbers(envelope, "seasons"))[0]),
          ]
        : note(riskless),
    },
  ];
}

export function runRiskSection({ manifest, results }: RunResult): Section | false {
  const economics = storedEconomics(manifest);
  const risk = economics && fromRows([valueStrategy(results, economics)]);
  if (!economics || !risk || !hasRisk(risk)) return false;
  return {
    title: "Risk",
    body: [
      textTable("Risk", textRows(risk, RISK_COLUMNS, [0], manifest)),
      riskNote(manifest, economics, rowCount(results)),
    ],
  };
}
