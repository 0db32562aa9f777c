import { formatPoint, InputError } from "@fissura/errors";
import { contour, distanceTo, fillMidEdgeNodes, signedDistance } from "@fissura/levelset";
import { type Body, cellSize, nearestOnSegment, nodePosition, nodesOfCell } from "@fissura/mesh";
import type { DamageModel, Seed } from "../model";

/** A node this near the front, or the rim of full damage, in cell sizes, is moved inside it, so that no cut is a sliver. */
const FRONT_SNAP = 1e-3;
const RIM_SNAP = 0.01;

/** The operations on the level set φ. None of them lowers it, so damage never heals. */
export class LevelSet {
  /** The mean size of the cells around each node. */
  readonly sizes: Float64Array;
  /** Distances are kept this far to either side of the front. */
  private readonly reach: number;
  private readonly body: Body;
  private readonly corners: readonly number[];

  constructor(private readonly model: DamageModel) {
    const { body } = model.solid;
    const { start, items } = body.nodeCells;
    const cellSizes = Float64Array.from({ length: body.cellCount }, (_, cell) => cellSize(body, cell));
    this.body = body;
    this.corners = [
      ...new Set(Array.from(cellSizes).flatMap((_, cell) => [...nodesOfCell(body, cell).subarray(0, 3)])),
    ];
    this.reach = Math.max(2 * model.length, 1.5 * (model.nucleation?.spacing ?? 0));
    this.sizes = Float64Array.from({ length: body.nodeCount }, (_, node) => {
      const around = items.subarray(start[node], start[node + 1]);
      return around.reduce((sum, cell) => sum + cellSizes[cell], 0) / around.length;
    });
  }

  /** @throws InputError if a seed holds no node */
  initial(): Float64Array {
    let levels: Float64Array = new Float64Array(this.body.nodeCount).fill(-this.reach);
    for (const seed of this.model.seeds ?? []) {
      const own = this.withSeed(
        levels.map(() => -this.reach),
        seed,
      );
      if (!this.corners.some((node) => own[node] > 0)) {
        throw new InputError(
          `The seed at ${formatPoint(seed.polyline[0])} holds no corner of a cell.`,
          "Put it inside the body, and make it at least as wide as the cells there.",
        );
      }
      levels = levels.map((level, node) => Math.max(level, own[node]));
    }
    return levels;
  }

  withSeed(levels: Float64Array, { polyline, halfWidth }: Seed): Float64Array {
    return this.snapped(
      levels.map((level, node) => {
        const position = nodePosition(this.body, node);
        let best = level;
        for (let k = 0; k < polyline.length; k++) {
          const away = nearestOnSegment(position, polyline[Math.max(0, k - 1)], polyline[k]).distance;
          best = Math.max(best, halfWidth - away);
        }
        return best;
      }),
    );
  }

  /** Moves the front, and makes the rest a distance again. The corners of the front's cells stay, and so does the front. */
  advanced(levels: Float64Array, advance: Float64Array): Float64Array {
    const { body } = this;
    const { cellStart, cellNodes } = body;
    const moved = this.snapped(levels.map((level, node) => level + advance[node]));
    const kept = new Uint8Array(body.nodeCount);
    for (let cell = 0; cell < body.cellCount; cell++) {
      const [a, b, c] = [cellNodes[cellStart[cell]], cellNodes[cellStart[cell] + 1], cellNodes[cellStart[cell] + 2]];
      if (moved[a] > 0 !== moved[b] > 0 || moved[a] > 0 !== moved[c] > 0) kept[a] = kept[b] = kept[c] = 1;
    }
    if (!kept.includes(1)) return moved;
    const distances = signedDistance(body, moved, { band: this.reach });
    // Marching is of first order and bends the rays, so the straight distance serves wherever no notch is in the way.
    const straight = distanceTo([contour(body, moved)]);
    for (const node of this.corners) {
      if (moved[node] <= 0 || kept[node]) continue;
      const direct = straight([body.coordinates[2 * node], body.coordinates[2 * node + 1]]);
      if (Math.abs(distances[node] - direct) < this.sizes[node]) distances[node] = direct;
    }
    return this.snapped(moved.map((level, node) => (kept[node] ? level : Math.max(levels[node], distances[node]))));
  }

  private snapped(levels: Float64Array): Float64Array {
    const { length } = this.model;
    for (let node = 0; node < levels.length; node++) {
      const size = this.sizes[node];
      if (Math.abs(levels[node]) < FRONT_SNAP * size) levels[node] = FRONT_SNAP * size;
      else if (Math.abs(levels[node] - length) < RIM_SNAP * size) levels[node] = length + RIM_SNAP * size;
    }
    fillMidEdgeNodes(this.body, levels);
    return levels;
  }
}
