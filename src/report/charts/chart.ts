import * as Plot from "@observablehq/plot";
import { type Block, drawLegend, drawRamp, type LegendItem, type Ramp } from "./legend.js";
import { COLOR } from "./palette.js";
import { FONT_SIZE, type Make, maker, SVG_NAMESPACE, shorten, wrapText } from "./svg.js";

/** What to draw, apart from where and how wide. */
export interface Chart {
  title: string;
  subtitle?: string;
  legend?: (LegendItem | false)[];
  ramp?: Ramp;
  /** Plots to stack from the top down. A mark's `title` channel is what hovering over it shows. */
  panels(width: number): Panel | Panel[];
}

type Panel = Plot.PlotOptions & { height: number };

/** A page's full width, and half of it or a phone's. */
export const WIDE = 920;
export const NARROW = 400;

const PADDING = 8;
const MOST_HEADING_CHARACTERS = 240;

/** A range for an axis that still has a length when all the values are equal. */
export function axisRange([least, most]: readonly number[], leastSpan: number): [number, number] {
  if (most - least >= leastSpan) return [least, most];
  const from = Math.max(Math.min(0, least), most - leastSpan);
  return [from, from + leastSpan];
}

function drawText(make: Make, text: string, width: number, size: number, style: Record<string, string>): Block {
  const lines = wrapText(shorten(text, MOST_HEADING_CHARACTERS), width, size);
  const leading = size + 5;
  const nodes = lines.map((line, i) => make("text", { y: size + i * leading, "font-size": size, ...style }, line));
  return { nodes, height: lines.length * leading + (lines.length > 0 ? 2 : 0) };
}

function drawPanel(make: Make, document: Document, panel: Panel, width: number): Block {
  const axis = { labelAnchor: "center", labelArrow: "none", tickSize: 4 } as const;
  const options = { marginTop: 14, marginRight: 18, marginBottom: 44, marginLeft: 56, ...panel };
  const plot = Plot.plot({
    ...options,
    document,
    width,
    figure: false,
    x: { ...axis, labelOffset: options.marginBottom - 6, ...panel.x },
    y: { ...axis, labelOffset: options.marginLeft - 4, ...panel.y },
  });
  const marks = Array.from(plot.children).filter(({ localName }) => localName !== "style");
  return { nodes: [make("g", { "text-anchor": "middle" }, ...marks)], height: panel.height };
}

/** One self-contained SVG element, with its title, legend and a white background. */
export function drawChart(chart: Chart, document: Document, width: number): Element {
  const make = maker(document);
  const inner = width - 2 * PADDING;
  const blocks = [
    drawText(make, chart.title, inner, 15, { "font-weight": "bold" }),
    drawText(make, chart.subtitle ?? "", inner, FONT_SIZE, { fill: COLOR.muted }),
    ...(chart.ramp ? [drawRamp(make, chart.ramp, inner)] : []),
    drawLegend(make, chart.legend?.filter((item) => item !== false) ?? [], inner),
    ...[chart.panels(width)].flat().map((panel) => drawPanel(make, document, panel, inner)),
  ];
  let y = PADDING;
  const groups = blocks.map(({ nodes, height }) => {
    const group = make("g", { transform: `translate(${PADDING},${y})` }, ...nodes);
    y += height;
    return group;
  });
  const height = y + PADDING;
  return make(
    "svg",
    {
      xmlns: SVG_NAMESPACE,
      viewBox: `0 0 ${width} ${height}`,
      width,
      height,
      role: "img",
      "aria-label": chart.title,
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": FONT_SIZE,
      color: COLOR.ink,
      fill: COLOR.ink,
    },
    make("rect", { width, height, fill: COLOR.white }),
    ...groups,
  );
}
