// The report's own styles. It is always on white, and reads in grey too.

/** For the document that is printed. It sets no size, so that A4 and Letter both serve. */
export const PAGE_STYLE = `
@page {
  margin: 15mm 15mm 17mm;
  @bottom-right { content: counter(page) " of " counter(pages); font: 8pt system-ui, sans-serif; color: #59626e; }
}`;

export const REPORT_STYLE = `
.placement-report {
  --ink: #1a202a; --muted: #59626e; --rule: #d5d9df; --wash: #f1f4f9; --sensor: #1d5fbf; --load: #b4530a; --barred: #c0202f;
  max-width: 180mm; margin: 0 auto; color: var(--ink); background: #fff; color-scheme: light;
  font: 9.5pt/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  overflow-wrap: anywhere; print-color-adjust: exact; -webkit-print-color-adjust: exact;
}
header { border-bottom: 2px solid var(--ink); padding-bottom: 3mm; margin-bottom: 4mm; }
header p { margin: 0; color: var(--muted); }
header .kind { color: var(--sensor); font-size: 8.5pt; font-weight: 600; letter-spacing: 0.08em; text-transform: uppercase; }
h1 { margin: 1mm 0; font-size: 19pt; line-height: 1.2; }
h2 { margin: 6mm 0 2mm; font-size: 12pt; break-after: avoid; }
p { margin: 0 0 2mm; orphans: 2; widows: 2; }
small { display: block; color: var(--muted); font-size: 7.5pt; font-weight: 400; }
figure { margin: 0; }
figure, tr, .whole, .assumptions > div { break-inside: avoid; }
figcaption, footer, .remark { color: var(--muted); font-size: 8pt; }
.remark { margin: 2mm 0 0; }
footer { margin-top: 5mm; break-before: avoid; }

.headline { display: flex; flex-wrap: wrap; gap: 2mm; margin: 0 0 3mm; }
.headline div { flex: 1 1 32mm; padding: 2mm 3mm; background: var(--wash); border-radius: 1mm; }
.headline dt { color: var(--muted); font-size: 8pt; }
.headline dd { margin: 0; font-size: 15pt; font-weight: 600; line-height: 1.25; }

table { width: 100%; border-collapse: collapse; font-size: 8.5pt; line-height: 1.3; }
th, td { padding: 1.5mm 1.6mm; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: baseline; }
thead th, thead td { border-color: var(--ink); color: var(--muted); font-size: 8pt; font-weight: 600; white-space: nowrap; }
tbody th { font-weight: 600; }
.figure { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.schedule td:is(:nth-child(2), :nth-child(3)) { min-width: 26mm; }
.schedule td:nth-child(4) { overflow-wrap: normal; }
.schedule td:nth-child(5) { white-space: nowrap; }
.schedule thead :is(:first-child, .figure) { width: 1%; }
.schedule thead :last-child { width: 30%; }
.schedule .figure + *, .schedule thead .figure + * { padding-left: 4mm; }
.total { break-before: avoid; }
.total > * { border-top: 1px solid var(--ink); border-bottom: 0; font-weight: 700; }
.number { display: inline-block; box-sizing: border-box; min-width: 5mm; padding: 0 0.8mm; border: 1px solid var(--sensor); border-radius: 2.5mm; background: var(--sensor); color: #fff; font-size: 7.5pt; line-height: 4.5mm; text-align: center; white-space: nowrap; }
.number.kept { background: #fff; color: var(--sensor); }
.errors tbody th { min-width: 36mm; }
.answer { background: var(--wash); }
.bar { width: 30mm; vertical-align: -2px; }
.bar .length { fill: #b6bdc8; }
.answer .length { fill: #6f9de0; }
.whisker { stroke: var(--ink); }

.assumptions { margin: 0; font-size: 9pt; }
.assumptions > div { display: flex; gap: 3mm; padding: 1.4mm 0; border-top: 1px solid var(--rule); }
.assumptions dt { flex: 0 0 24mm; font-weight: 600; }
.assumptions dd { margin: 0; }
.assumptions p { margin: 0; }
.assumptions p + p { margin-top: 0.6mm; }

figure > svg { display: block; width: 100%; }
.legend { display: flex; flex-wrap: wrap; gap: 0 3.5mm; margin: 1mm 0; padding: 0; font-size: 7.5pt; list-style: none; }
.legend li { display: flex; align-items: center; gap: 1mm; }
.legend svg { width: 7.5mm; }
path { fill: none; stroke-linecap: round; stroke-linejoin: round; }
text { fill: var(--muted); font-size: 10px; text-anchor: middle; dominant-baseline: central; }
text.start { text-anchor: start; }
text.end { text-anchor: end; }
text.title { fill: var(--ink); font-size: 11px; }
.members { stroke: #4a5361; }
.walls { fill: var(--wash); stroke: #4a5361; stroke-width: 1.2; }
.support, .axis { stroke: var(--muted); stroke-width: 1.1; }
.guide, .grid { stroke: var(--rule); stroke-width: 0.7; }
.halo { stroke: #fff; stroke-width: 4.5; }
.load { stroke: var(--load); stroke-width: 2; }
text.of-load { fill: var(--load); stroke: #fff; stroke-width: 3; stroke-linejoin: round; paint-order: stroke; font-weight: 600; }
.barred { stroke: var(--barred); stroke-width: 2.4; }
.barred.partly { stroke-width: 1; }
.leader { stroke: var(--sensor); stroke-width: 0.7; }
.reads { stroke: var(--sensor); stroke-width: 2; }
.mount { stroke: var(--sensor); stroke-width: 8; }
.gauge { stroke: var(--sensor); stroke-width: 7; stroke-linecap: butt; }
.balloon circle { fill: var(--sensor); stroke: #fff; }
.balloon text { fill: #fff; font-weight: 700; }
.balloon.kept circle, .in-place { fill: #fff; stroke: var(--sensor); stroke-width: 1.3; }
.balloon.kept text { fill: var(--sensor); }
.band { fill: var(--sensor); fill-opacity: 0.13; }
.best { stroke: var(--sensor); stroke-width: 2; }
.point { fill: var(--sensor); }
.ring { fill: none; stroke: var(--sensor); stroke-width: 1.5; }
.floor { stroke: var(--muted); stroke-width: 1.2; stroke-dasharray: 4 4; }
.under { fill: var(--muted); }
.own { fill: #fff; stroke: var(--ink); stroke-width: 1.6; }
text.value { fill: var(--sensor); font-size: 11px; font-weight: 700; }

@media screen {
  .placement-report { padding: 12mm 4mm; }
  .scrolls { overflow-x: auto; }
}`;
