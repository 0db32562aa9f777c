import { formatNumber } from "@fissura/errors";
import { extent, least, nice } from "d3-array";
import { html, withSubscripts } from "../report/markup";
import type { ReportChart } from "../report/report";
import { type Axes, axesOf, pathThrough } from "./axes";
import { appendCard, fill, find, onWidth } from "./dom";
import type { Range } from "./scene";

/** Told apart with any colour vision (Okabe and Ito 2008). */
export const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222"];
const GREYS = ["#9aa3b2", "#5d6675", "#c5b89c"];
const MOST_DOTS = 60;

/** A range that starts at zero when the values come near it. */
function rangeOf(values: readonly number[]): Range {
  let [low = 0, high = 0] = extent(values);
  if (low > 0 && low < 0.5 * high) low = 0;
  if (high < 0 && high > 0.5 * low) high = 0;
  if (high - low <= 1e-6 * Math.abs(high))
    [low, high] = [Math.min(0, 1.2 * low), Math.max(0, 1.2 * high) || (low ? 0 : 1)];
  const [first, last] = nice(low, high, 10);
  return { low: first, high: last };
}

/** Adds a chart, and returns the function that marks a step on it. A click on a point calls `seek`. */
export function addChart(parent: Element, chart: ReportChart, seek: (step: number) => void): (step: number) => void {
  const series = chart.series.map((entry) => {
    const rank = chart.series.filter(({ measured }) => !measured === !entry.measured).indexOf(entry);
    const palette = entry.measured ? GREYS : COLORS;
    return { ...entry, color: palette[rank % palette.length], points: entry.x.map((x, index) => [x, entry.y[index]]) };
  });
  const card = appendCard(
    parent,
    html`<h2>${chart.title}</h2><div class="screen"><div class="plot"></div><div class="tip" hidden></div></div>
<figcaption>${series.map(({ label, color }) => html`<span><i style="background:${color}"></i>${withSubscripts(label)}</span>`)}</figcaption>`,
  );
  const [plot, tip] = [find(card, ".plot"), find(card, ".tip")];
  const ranges = [series.flatMap(({ x }) => x), series.flatMap(({ y }) => y)].map(rangeOf);
  let axes: Axes | undefined;
  let current: number | undefined;

  const mark = (step: number | undefined): void => {
    current = step;
    if (!axes) return;
    const { x, y } = axes;
    const rings = series.map(({ points, steps, color }) => {
      const point = points[steps?.indexOf(step ?? -1) ?? -1];
      return (
        point &&
        html`<circle cx="${x(point[0])}" cy="${y(point[1])}" r="4" fill="#fff" stroke="${color}" stroke-width="2"/>`
      );
    });
    fill(find(plot, ".now"), html`${rings}`);
  };
  onWidth(plot, (width) => {
    const frame = axesOf(width, ranges[0], ranges[1], chart.xLabel, chart.yLabel);
    // Dashes keep a curve visible on top of an equal one, as for two tips of a symmetric crack.
    const drawn = new Set<string>();
    const curves = series.map(({ points, color, measured }) => {
      const path = pathThrough(points, frame);
      const end = path.slice(path.lastIndexOf("L")).replace(/\.\d/g, "");
      const dashes = drawn.has(end) ? "5 7" : "none";
      drawn.add(end);
      const dots = points.length <= MOST_DOTS && dashes === "none" ? points : [];
      return html`<path class="curve" d="${path}" stroke="${color}" stroke-width="${measured ? 3.5 : 1.8}" stroke-dasharray="${dashes}"/>${dots.map(
        ([x, y]) => html`<circle cx="${frame.x(x)}" cy="${frame.y(y)}" r="${measured ? 3.2 : 2}" fill="${color}"/>`,
      )}`;
    });
    fill(plot, frame.svg(html`${curves}<g class="now"></g>`));
    axes = frame;
    mark(current);
  });

  const all = series.flatMap(({ points, label, steps }) =>
    points.map((point, index) => ({ point, label, step: steps?.[index] })),
  );
  const nearest = ({ clientX, clientY }: MouseEvent): ((typeof all)[number] & { at: number[] }) | undefined => {
    const { left, top } = plot.getBoundingClientRect();
    const at = ({ point }: (typeof all)[number]): number[] => [axes?.x(point[0]) ?? 0, axes?.y(point[1]) ?? 0];
    const gap = ([x, y]: number[]): number => Math.hypot(left + x - clientX, top + y - clientY);
    const found = least(all, (entry) => gap(at(entry)));
    return found && gap(at(found)) < 40 ? { ...found, at: at(found) } : undefined;
  };
  plot.addEventListener("pointermove", (event) => {
    const found = nearest(event);
    tip.hidden = !found;
    if (!found) return;
    const [x, y] = found.point.map((value) => formatNumber(value, 5));
    fill(
      tip,
      html`${withSubscripts(found.label)}: <b>${y}</b> at ${x}${found.step !== undefined && `, step ${found.step}`}`,
    );
    const left = Math.max(0, Math.min(found.at[0] - tip.offsetWidth / 2, plot.clientWidth - tip.offsetWidth));
    Object.assign(tip.style, { left: `${left}px`, top: `${found.at[1] - 36}px` });
  });
  plot.addEventListener("pointerleave", () => tip.toggleAttribute("hidden", true));
  plot.addEventListener("click", (event) => {
    const step = nearest(event)?.step;
    if (step !== undefined) seek(step);
  });
  return mark;
}
