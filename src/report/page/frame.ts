/** The frame and the small parts that every report shares. */

import { type Content, html, Markup } from "../markup.js";
import { SCRIPT } from "./script.js";
import { STYLE } from "./style.js";

export interface Section {
  title: string;
  body: Content;
}

export interface Page {
  /** The kind of study, above the title. */
  kind: string;
  title: string;
  subtitle: string;
  /** The answer, which comes before every section. */
  lead: Content;
  sections: (Section | false)[];
  footer: string;
}

/** A name that is safe as an anchor or a file. */
export const slug = (text: string): string => (text.toLowerCase().match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 80);

/** One HTML file that loads nothing else. */
export function renderPage({ kind, title, subtitle, lead, sections, footer }: Page): string {
  const present = sections.filter((section) => section !== false);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<p class="kind">${kind}</p>
<h1>${title}</h1>
<p class="note">${subtitle}</p>
<nav>${present.map((section) => html`<a href="#${slug(section.title)}">${section.title}</a>`)}</nav>
</header>
<main>
${lead}
${present.map((section) => html`<section id="${slug(section.title)}"><h2>${section.title}</h2>${section.body}</section>\n`)}
</main>
<footer>${footer}</footer>
<script type="module">${new Markup(SCRIPT)}</script>
</body>
</html>
`.text;
}

export const answer = (text: Content): Markup => html`<p class="answer">${text}</p>`;

export const note = (text: Content): Markup => html`<p class="note">${text}</p>`;

export const notice = (body: Content): Markup => html`<div class="notice" role="note">${body}</div>`;

export interface KeyFigure {
  label: string;
  value: string;
  detail?: string;
}

export function keyFigures(figures: KeyFigure[]): Markup {
  const tiles = figures.map(
    ({ label, value, detail }) =>
      html`<div><dt>${label}</dt><dd class="value">${value}</dd>${detail && html`<dd>${detail}</dd>`}</div>`,
  );
  return html`<dl class="figures">${tiles}</dl>`;
}

/** Shows one of several views, picked from a list. */
export function chooser(prompt: string, views: { label: string; body: Content }[], first: number): Content {
  if (views.length === 1) return views[0].body;
  const options = views.map(({ label }, i) => html`<option${i === first && " selected"}>${label}</option>`);
  const bodies = views.map(({ body }, i) => html`<div class="choice"${i !== first && " hidden"}>${body}</div>`);
  return html`<div class="choices"><label class="chooser">${prompt} <select>${options}</select></label>${bodies}</div>`;
}

/** Nothing, if there are no items. */
export function noticeList(title: string, items: readonly string[]): Content {
  return (
    items.length > 0 &&
    notice([html`<p><strong>${title}</strong></p>`, html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`])
  );
}
