import { formatNumber } from "@fissura/errors";
import { PAGE_SCRIPT, PAGE_STYLE } from "../generated/page";
import { toBase64 } from "../packing/base64";
import { html, Markup, withSubscripts } from "./markup";
import type { PageData, Report, ReportCheck, ReportFrame } from "./report";

/** Packed bytes that a report may hold; base64 adds a third. Past this, frames are left out evenly. */
const BUDGET = 18e6;
const WARNINGS_SHOWN = 5;

/** The page may run its own script and style, and load nothing. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One self-contained HTML page, which works offline. */
export function renderReport(report: Report): string {
  const { title, subtitle, description, status, reason, fix, headlines = [], checks = [], body, caseText } = report;
  const frames = body ? withinBudget(report.frames ?? [], BUDGET - body.length) : [];
  const data: PageData = {
    charts: report.charts ?? [],
    frames: frames.map(({ step, caption, fronts }) => ({ step, caption, fronts })),
    paths: report.paths,
  };
  const json = JSON.stringify(data, (_, value) => (typeof value === "number" ? Number(value.toPrecision(8)) : value));
  const packed = body && frames.length > 0 ? [body, ...frames.map((frame) => frame.packed)] : [];
  const failed = checks.filter(({ passed }) => !passed).length;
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
<p class="outcome"><span class="pill ${status === "completed" ? "good" : "bad"}">${status === "completed" ? "Completed" : "Stopped early"}</span>
${checks.length > 0 && html`<a href="#checks" class="pill ${failed > 0 ? "bad" : "good"}">${checks.length - failed} of ${checks.length} checks passed</a>`}
<span>${reason} ${fix && html`<b>${fix}</b>`}</span></p>
</header>
<main>
<dl class="headlines">${headlines.map(
    ({ label, value, note }) =>
      html`<div><dt>${withSubscripts(label)}</dt><dd>${value}</dd><dd class="note">${note}</dd></div>`,
  )}</dl>
${warningList(report.warnings ?? [])}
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

function warningList(warnings: readonly string[]): Markup | undefined {
  if (warnings.length === 0) return undefined;
  const list = (items: readonly string[]): Markup => html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
  const more = warnings.slice(WARNINGS_SHOWN);
  return html`<section class="card warnings"><h2>${warnings.length === 1 ? "Warning" : `${warnings.length} warnings`}</h2>
${list(warnings.slice(0, WARNINGS_SHOWN))}
${more.length > 0 && html`<details><summary>${more.length} more</summary>${list(more)}</details>`}</section>`;
}

function checkTable(checks: readonly ReportCheck[]): Markup {
  const row = ({ name, value, expected, tolerance, source, passed, problem }: ReportCheck): Markup => {
    const miss = (value ?? 0) - expected;
    const relative = typeof tolerance === "string" && expected !== 0;
    const difference = relative ? `${formatNumber((100 * miss) / Math.abs(expected), 2)}%` : formatNumber(miss, 2);
    return html`<tr><td><span class="pill ${passed ? "good" : "bad"}">${passed ? "passed" : "failed"}</span></td>
<td>${withSubscripts(name)}${problem && html`<div class="note">${problem}</div>`}</td>
<td class="number">${value === null ? "none" : formatNumber(value, 6)}</td><td class="number">${formatNumber(expected, 6)}</td>
<td class="number">${value !== null && difference}</td><td class="number">${tolerance}</td><td class="note">${source}</td></tr>`;
  };
  return html`<section id="checks" class="card"><h2>Checks against reference values</h2><div class="scroll"><table>
<thead><tr><th>Result</th><th>Quantity</th><th class="number">Computed</th><th class="number">Expected</th>
<th class="number">Difference</th><th class="number">Tolerance</th><th>Source</th></tr></thead>
<tbody>${checks.map(row)}</tbody></table></div></section>`;
}
