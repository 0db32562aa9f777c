import { formatNumber } from "@fissura/errors";
import { html, type Markup, withSubscripts } from "./markup";
import type { Report, ReportCheck, ReportTable } from "./report";

const WARNINGS_SHOWN = 5;

export function outcomeLine({ status, reason, fix, checks = [] }: Report): Markup {
  const failed = checks.filter(({ passed }) => !passed).length;
  return html`<p class="outcome"><span class="pill ${status === "completed" ? "good" : "bad"}">${status === "completed" ? "Completed" : "Stopped early"}</span>
${checks.length > 0 && html`<a href="#checks" class="pill ${failed > 0 ? "bad" : "good"}">${checks.length - failed} of ${checks.length} checks passed</a>`}
<span>${reason} ${fix && html`<b>${fix}</b>`}</span></p>`;
}

export function headlineCards({ headlines = [] }: Report): Markup {
  return html`<dl class="headlines">${headlines.map(
    ({ label, value, note }) =>
      html`<div><dt>${withSubscripts(label)}</dt><dd>${value}</dd><dd class="note">${note}</dd></div>`,
  )}</dl>`;
}

export function figureTable({ title, headings, rows }: ReportTable): Markup {
  const isNumber = (column: number): boolean => rows.some(({ cells }) => typeof cells[column] === "number");
  const row = ({ cells, link }: ReportTable["rows"][number]): Markup =>
    html`<tr>${cells.map((cell, column) => {
      const text = typeof cell === "number" ? formatNumber(cell, 5) : cell;
      return html`<td class="${isNumber(column) && "number"}">${column === 0 && link ? html`<a href="./${link}">${text}</a>` : text}</td>`;
    })}</tr>`;
  return html`<section class="card"><h2>${title}</h2><div class="scroll"><table>
<thead><tr>${headings.map((heading, column) => html`<th class="${isNumber(column) && "number"}">${heading}</th>`)}</tr></thead>
<tbody>${rows.map(row)}</tbody></table></div></section>`;
}

export function warningList(warnings: readonly string[]): Markup | undefined {
  if (warnings.length === 0) return undefined;
  const list = (items: readonly string[]): Markup => html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
  const more = warnings.slice(WARNINGS_SHOWN);
  return html`<section class="card warnings"><h2>${warnings.length === 1 ? "Warning" : `${warnings.length} warnings`}</h2>
${list(warnings.slice(0, WARNINGS_SHOWN))}
${more.length > 0 && html`<details><summary>${more.length} more</summary>${list(more)}</details>`}</section>`;
}

export function checkTable(checks: readonly ReportCheck[]): Markup {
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
