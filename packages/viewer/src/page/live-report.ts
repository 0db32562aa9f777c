import { html } from "../report/markup";
import type { Report } from "../report/report";
import { checkTable, headlineCards, outcomeLine, warningList } from "../report/sections";
import { fill, find } from "./dom";
import { ResultView } from "./result-view";

/** The report of one run inside another page, which must include `PAGE_STYLE`. */
export class LiveReport {
  readonly view: ResultView;

  constructor(private readonly root: HTMLElement) {
    fill(
      root,
      html`<div class="top"></div><section id="fields" class="card" aria-label="Deformed body" hidden></section>
<section id="charts" aria-label="Curves"></section><div class="checks"></div>`,
    );
    this.view = new ResultView(find<HTMLElement>(root, "#fields"), find(root, "#charts"));
  }

  /** While it is `running`, the report's status is not shown. */
  show(report: Report, running: boolean): void {
    const { body, frames = [], charts = [], checks = [], warnings = [], paths } = report;
    fill(
      find(this.root, ".top"),
      html`${!running && outcomeLine(report)}${headlineCards(report)}${warningList(warnings)}`,
    );
    fill(find(this.root, ".checks"), html`${checks.length > 0 && checkTable(checks)}`);
    find(this.root, "#fields").hidden = !body || frames.length === 0;
    this.view.show({ charts, frames, paths }, body && { body, frame: (index) => frames[index].packed });
  }
}
