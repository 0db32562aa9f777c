import { PAGE_SCRIPT, PAGE_STYLE } from "../generated/page";
import { toBase64 } from "../packing/base64";
import { html, Markup } from "./markup";
import type { PageData, Report, ReportFrame } from "./report";
import { checkTable, figureTable, headlineCards, outcomeLine, warningList } from "./sections";

/** Packed bytes that a report may hold; base64 adds a third. Past this, frames are left out evenly. */
const BUDGET = 18e6;

/** The page may run its own script and style, and load nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One self-contained HTML page, which works offline. */
export function renderReport(report: Report): string {
  const { title, subtitle, description, table, checks = [], body, caseText } = report;
  const frames = body ? withinBudget(report.frames ?? [], BUDGET - body.length) : [];
  const data: PageData = {
    charts: report.charts ?? [],
    frames: frames.map(({ step, caption, fronts }) => ({ step, caption, fronts })),
    paths: report.paths,
    drawing: report.drawing,
    drawings: report.drawings,
  };
  const json = JSON.stringify(data, (_, value) => (typeof value === "number" ? Number(value.toPrecision(8)) : value));
  const packed = body && frames.length > 0 ? [body, ...frames.map((frame) => frame.packed)] : [];
  const thinned = body !== undefined && frames.length < (report.frames?.length ?? 0);
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title} · Fissura</title>
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body>
<header>
<p class="brand"><b>Fissura</b>${subtitle}</p>
<h1>${title}</h1>
${description && html`<p class="description">${description}</p>`}
${outcomeLine(report)}
</header>
<main>
${headlineCards(report)}
${warningList(report.warnings ?? [])}
${table && figureTable(table)}
<noscript><p class="card">The picture and the curves need JavaScript.</p></noscript>
${packed.length > 0 && html`<section id="fields" class="card" aria-label="Deformed body"></section>`}
${thinned && html`<p class="note">To keep this file small it shows ${frames.length} of ${report.frames?.length} saved steps. The VTU files hold them all.</p>`}
<section id="charts" aria-label="Curves"></section>
${checks.length > 0 && checkTable(checks)}
${caseText && html`<details class="card"><summary>Case file</summary><pre>${caseText}</pre></details>`}
</main>
<footer>Values are in the units of the case.</footer>
<script type="application/json" id="data">${new Markup(json.replaceAll("<", "\\u003c"))}</script>
<script type="text/plain" id="packed">${new Markup(packed.map(toBase64).join("\n"))}</script>
<script>${new Markup(PAGE_SCRIPT)}</script>
</body>
</html>
`.text;
}

/** As many evenly spaced frames as fit; always the last, and if there is room for two, the first. */
function withinBudget(frames: readonly ReportFrame[], budget: number): readonly ReportFrame[] {
  for (let count = frames.length; count > 1; count--) {
    const chosen = Array.from(
      { length: count },
      (_, index) => frames[Math.round((index * (frames.length - 1)) / (count - 1))],
    );
    if (chosen.reduce((sum, { packed }) => sum + packed.length, 0) <= budget) return chosen;
  }
  return frames.slice(-1);
}
