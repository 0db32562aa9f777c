import { html } from "../report/markup";
import type { Polyline } from "../report/report";
import { axesOf, MARGIN, PLOT_HEIGHT, pathThrough } from "./axes";
import { appendCard, fill, find, onWidth } from "./dom";
import { CRACK_COLOR } from "./picture";
import type { Scene } from "./scene";
import { boxOf, type Primitives, pointAt } from "./surface";

const INITIAL_COLOR = "#1b2333";

function segments(positions: Float64Array, { nodes, cells }: Primitives): Polyline[] {
  return Array.from(cells, (_, edge) => [pointAt(positions, nodes[2 * edge]), pointAt(positions, nodes[2 * edge + 1])]);
}

function cracksOf(scene: Scene): Polyline[] {
  return scene.cracks.flatMap(({ surface }) => segments(surface.positions, surface.edges));
}

/** Adds the crack path on the undeformed plane body, to scale and with its coordinates. */
export function addPathView(parent: Element, first: Scene, last: Scene, paths: readonly Polyline[] | undefined): void {
  const [initial, final] = [cracksOf(first), paths ?? cracksOf(last)];
  if (final.length === 0) return;
  const { surface, outline, box } = last.shape;
  const around = boxOf(Float64Array.from(final.flat().flatMap(([x, y]) => [x, y, 0])));
  const reach = 0.35 * around.size + 0.03 * box.size;
  const low = [0, 1].map((axis) => Math.max(around.min[axis] - reach, box.min[axis] - reach / 8));
  const high = [0, 1].map((axis) => Math.min(around.max[axis] + reach, box.max[axis] + reach / 8));
  const card = appendCard(
    parent,
    html`<h2>Crack path</h2><div class="plot"></div><figcaption>${initial.length > 0 && html`<span><i style="background:${INITIAL_COLOR}"></i>initial crack</span>`}
<span><i style="background:${CRACK_COLOR}"></i>growth</span><span><i style="background:#8791a3"></i>boundary</span></figcaption>`,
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
    const layers = [
      { lines: segments(surface.positions, outline), color: "#8791a3", thickness: 1.5 },
      { lines: final, color: CRACK_COLOR, thickness: 2.2 },
      { lines: initial, color: INITIAL_COLOR, thickness: 2.6 },
    ].map(
      ({ lines, color, thickness }) =>
        html`<path class="curve" d="${lines.map((line) => pathThrough(line, axes))}" stroke="${color}" stroke-width="${thickness}"/>`,
    );
    fill(plot, axes.svg(html`${layers}`));
  });
}
