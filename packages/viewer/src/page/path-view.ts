import { html } from "../report/markup";
import type { Polyline } from "../report/report";
import { axesOf, MARGIN, PLOT_HEIGHT, pathThrough } from "./axes";
import { appendCard, fill, find, onWidth } from "./dom";
import { CRACK_COLOR } from "./picture";
import type { Scene } from "./scene";
import { type Box, boxOf, type Primitives, pointAt } from "./surface";

const INITIAL_COLOR = "#1b2333";

function segments(positions: Float64Array, { nodes, cells }: Primitives): Polyline[] {
  return Array.from(cells, (_, edge) => [pointAt(positions, nodes[2 * edge]), pointAt(positions, nodes[2 * edge + 1])]);
}

function cracksOf(scene: Scene): Polyline[] {
  return scene.cracks.flatMap(({ surface }) => segments(surface.positions, surface.edges));
}

/** Adds the crack path on the undeformed plane body, to scale and with its coordinates. */
export function addPathView(parent: Element, first: Scene, last: Scene, paths: readonly Polyline[] | undefined): void {
  const layers = [
    { label: "growth", lines: paths ?? cracksOf(last), color: CRACK_COLOR },
    { label: "initial crack", lines: cracksOf(first), color: INITIAL_COLOR },
  ];
  if (layers[0].lines.length > 0)
    addDrawing(parent, segments(last.shape.surface.positions, last.shape.outline), layers);
}

export function addDrawing(
  parent: Element,
  outline: readonly Polyline[],
  given: readonly { label: string; lines: readonly Polyline[]; color: string }[],
  title?: string,
): void {
  const boxAround = (lines: readonly Polyline[]): Box =>
    boxOf(Float64Array.from(lines.flat().flatMap(([x, y]) => [x, y, 0])));
  const drawn = given.flatMap(({ lines }) => lines);
  const [box, around] = (
    title
      ? [
          [...outline, ...drawn],
          [...outline, ...drawn],
        ]
      : [outline, drawn]
  ).map(boxAround);
  const layers = [
    { label: title ? "undeformed" : "boundary", lines: outline, color: "#8791a3" },
    ...given.filter(({ lines }) => lines.length > 0),
  ];
  if (layers.length === 1) return;
  const reach = 0.35 * around.size + 0.03 * box.size;
  const low = [0, 1].map((axis) => Math.max(around.min[axis] - reach, box.min[axis] - reach / 8));
  const high = [0, 1].map((axis) => Math.min(around.max[axis] + reach, box.max[axis] + reach / 8));
  const card = appendCard(
    parent,
    html`<h2>${title ?? "Crack path"}</h2><div class="plot"></div><figcaption>${layers.map(({ label, color }) => html`<span><i style="background:${color}"></i>${label}</span>`)}</figcaption>`,
  );
  const plot = find(card, ".plot");
  onWidth(plot, (width) => {
    const room = [width - MARGIN.left - MARGIN.right, PLOT_HEIGHT - MARGIN.top - MARGIN.bottom];
    const pixel = Math.max(...room.map((size, axis) => (high[axis] - low[axis]) / size));
    const [xRange, yRange] = room.map((size, axis) => {
      const middle = (low[axis] + high[axis]) / 2;
      return { low: middle - (size * pixel) / 2, high: middle + (size * pixel) / 2 };
    });
    const axes = axesOf(width, xRange, yRange, "x", "y");
    const paths = layers.map(
      ({ lines, color }, layer) =>
        html`<path class="curve" d="${lines.map((line) => pathThrough(line, axes))}" stroke="${color}" stroke-width="${layer === 0 ? 1.5 : 2.2}"/>`,
    );
    fill(plot, axes.svg(html`${paths}`));
  });
}
