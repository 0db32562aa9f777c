import { formatNumber } from "@fissura/errors";
import { ticks } from "d3-array";
import { html, type Markup } from "../report/markup";
import type { Range } from "./scene";

export const PLOT_HEIGHT = 300;
export const MARGIN = { left: 72, right: 28, top: 10, bottom: 44 };

/** The frame of a plot: where values go on the page, and the grid, numbers and labels. */
export interface Axes {
  x(value: number): number;
  y(value: number): number;
  /** The whole plot, with `content` clipped to the frame. */
  svg(content: Markup): Markup;
}

/** The shorter way to write a tick, so that 25000000 does not run into the label of its axis. */
function tickText(value: number): string {
  const plain = formatNumber(value, 8);
  const short = Number(plain).toExponential().replace("e+", "e");
  return plain.length > 6 && short.length < plain.length ? short : plain;
}

export function axesOf(width: number, xRange: Range, yRange: Range, xLabel: string, yLabel: string): Axes {
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, PLOT_HEIGHT - MARGIN.bottom];
  const scale =
    ({ low, high }: Range, from: number, to: number) =>
    (value: number): number =>
      Math.round(10 * (from + ((value - low) / (high - low)) * (to - from))) / 10;
  const [x, y] = [scale(xRange, left, right), scale(yRange, bottom, top)];
  const grid = html`${ticks(xRange.low, xRange.high, Math.max(2, (right - left) / 90)).map(
    (value) =>
      html`<path class="grid" d="M${x(value)} ${top}V${bottom}"/><text x="${x(value)}" y="${bottom + 17}" text-anchor="middle">${tickText(value)}</text>`,
  )}${ticks(yRange.low, yRange.high, 5).map(
    (value) =>
      html`<path class="${value === 0 ? "zero" : "grid"}" d="M${left} ${y(value)}H${right}"/><text x="${left - 7}" y="${y(value) + 4}" text-anchor="end">${tickText(value)}</text>`,
  )}`;
  const area = [left - 5, top - 5, right - left + 10, bottom - top + 10];
  return {
    x,
    y,
    svg: (
      content,
    ) => html`<svg width="${width}" height="${PLOT_HEIGHT}" role="img" aria-label="${yLabel} against ${xLabel}">${grid}
<path class="axis" d="M${left} ${top}V${bottom}H${right}"/>
<text class="label" x="${(left + right) / 2}" y="${PLOT_HEIGHT - 6}" text-anchor="middle">${xLabel}</text>
<text class="label" transform="translate(12 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle">${yLabel}</text>
<svg x="${area[0]}" y="${area[1]}" width="${area[2]}" height="${area[3]}" viewBox="${area.join(" ")}">${content}</svg></svg>`,
  };
}

export function pathThrough(points: readonly (readonly number[])[], { x, y }: Axes): string {
  return points.map((point, index) => `${index === 0 ? "M" : "L"}${x(point[0])} ${y(point[1])}`).join("");
}
