import { COLOR } from "../charts/palette.js";

export const STYLE = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
html { color-scheme: light; -webkit-text-size-adjust: 100%; }
body { max-width: 968px; margin: 0 auto; padding: 40px 24px; background: #fff; color: ${COLOR.ink};
  font: 16px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 4px 0 6px; font-size: 30px; line-height: 1.2; }
h2 { margin: 44px 0 12px; padding-top: 12px; border-top: 1px solid #d5dce2; font-size: 21px; }
h3 { margin: 20px 0 4px; font-size: 16px; }
p { margin: 8px 0; max-width: 78ch; }
a { color: ${COLOR.blue}; }
nav { display: flex; flex-wrap: wrap; gap: 2px 18px; margin: 14px 0; font-size: 14px; }
.kind { margin: 0; color: ${COLOR.blue}; font-size: 13px; font-weight: 600; letter-spacing: .06em; text-transform: uppercase; }
.note, figcaption, footer { color: ${COLOR.muted}; font-size: 14px; }
footer { margin-top: 44px; padding-top: 12px; border-top: 1px solid #d5dce2; }
.note { max-width: none; }
.answer { max-width: none; margin: 20px 0 14px; font-size: 19px; }
.answer strong { white-space: nowrap; }
.notice { margin: 14px 0; padding: 8px 14px; border-left: 4px solid ${COLOR.orange}; background: #fdf6e7; font-size: 14px; }
.notice p, .notice ul { margin: 2px 0; max-width: none; }
.notice ul { padding-left: 18px; }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 10px; margin: 16px 0; }
.figures div { padding: 10px 14px; border-radius: 6px; background: #f1f5f8; }
.figures dt, .figures dd { margin: 0; color: ${COLOR.muted}; font-size: 14px; }
.figures .value { color: ${COLOR.ink}; font-size: 26px; font-weight: 650; line-height: 1.25; }

figure { min-width: 0; margin: 22px 0; }
figure svg { display: block; width: 100%; height: auto; }
figcaption { display: flex; gap: 4px 16px; align-items: baseline; justify-content: space-between; padding: 0 8px; }
.narrow { display: none; }
.half, .narrow { max-width: 480px; }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 28px; }
.pair figure { margin: 12px 0; }
button, select { color: inherit; font: inherit; }
select { max-width: 100%; padding: 5px; }
.save { flex: none; margin-left: auto; padding: 3px 10px; border: 1px solid #c3ccd4; border-radius: 4px; background: #fff;
  font-size: 13px; cursor: pointer; }
.save:hover { border-color: ${COLOR.blue}; color: ${COLOR.blue}; }
html:not(.scripted) :is(.save, .chooser) { display: none; }
.scripted figure svg { pointer-events: none; }
.pointed { stroke: #000; stroke-width: 2px; }
[fill-opacity="0"] > rect.pointed { stroke: none; fill: #000; fill-opacity: .15; }
.tip { position: fixed; z-index: 2; max-width: min(320px, 92vw); padding: 6px 10px; border-radius: 4px; background: ${COLOR.ink};
  color: #fff; font-size: 13px; white-space: pre-line; pointer-events: none; }
.tip::first-line { font-weight: 700; }

.scroll { margin: 12px 0; overflow: auto; }
.scroll.long { max-height: 520px; border-bottom: 1px solid #d5dce2; }
table { width: 100%; border-collapse: separate; border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 11px 5px 4px; border-bottom: 1px solid #e6ebef; text-align: right; }
thead th { position: sticky; top: 0; border-bottom: 2px solid ${COLOR.ink}; background: #fff; font-size: 13px; line-height: 1.25;
  vertical-align: bottom; }
.text { padding-left: 12px; text-align: left; }
td.short { white-space: nowrap; }
thead button { position: relative; padding: 0; border: 0; background: none; text-align: inherit; cursor: pointer; }
thead button::after { position: absolute; bottom: 0; left: 100%; content: "↕"; color: ${COLOR.gray}; }
th[aria-sort="ascending"] button::after { content: "↑"; color: inherit; }
th[aria-sort="descending"] button::after { content: "↓"; color: inherit; }
tr.marked { background: #e8f3fa; }
.settings { columns: 2 340px; column-gap: 36px; }
.settings > div { padding-top: 1px; }
.settings tr { break-inside: avoid; }
.settings h3 { margin-top: 12px; break-after: avoid; }
.settings table { table-layout: fixed; }
.settings :is(th, td) { padding: 2px 6px; font-size: 13px; font-weight: 400; text-align: left; vertical-align: top; }
.settings th { width: 55%; color: ${COLOR.muted}; }
.methods p { max-width: 90ch; }
.methods, .references { font-size: 15px; }
.references { padding-left: 20px; }

@media screen and (max-width: 760px) {
  body { padding: 20px 12px; }
  h1 { font-size: 24px; }
  .answer { font-size: 17px; }
  .figures .value { font-size: 21px; }
  .wide { display: none; }
  .narrow { display: block; }
  .pair { grid-template-columns: 1fr; }
  figcaption { flex-wrap: wrap; }
}

@page { margin: 16mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 10.5pt; print-color-adjust: exact; }
  nav, .save, .chooser, .tip, .screen-only, thead button::after { display: none !important; }
  figure, tr, .figures, .notice, .scroll:not(.long) { break-inside: avoid; }
  h2, h3, h2 + p { break-after: avoid; }
  h2 { margin-top: 24px; }
  .answer { font-size: 12pt; }
  .scroll, .scroll.long { max-height: none; overflow: visible; }
  .scroll :is(th, td) { padding: 2px 4px; font-size: 8pt; }
  thead th { position: static; }
  .print-marked tbody tr:not(.marked) { display: none; }
  .print-marked tr.marked { background: none; }
  .note, figcaption, footer, .notice, .methods, .references { font-size: 9pt; }
  .settings { columns: 2; }
}
@media screen { .print-only { display: none; } }
`;
