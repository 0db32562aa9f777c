import { type Field, type Mesh, nearestOnSegment } from "@fissura/mesh";
import type { ViewFrame } from "../packing/frame-packer";
import {
  areaVectors,
  type Box,
  boxOf,
  inThreeAxes,
  outlineOf,
  type Primitives,
  pointAt,
  type Surface,
  surfaceOf,
} from "./surface";

/** What stays the same from step to step. */
export interface Shape {
  readonly mesh: Mesh;
  readonly surface: Surface;
  readonly outline: Primitives;
  readonly box: Box;
}

export function shapeOf(mesh: Mesh): Shape {
  const surface = surfaceOf(mesh);
  return { mesh, surface, outline: outlineOf(surface), box: boxOf(surface.positions) };
}

/** A surface with its motion and fields. Cells flagged in `hidden` are not drawn. */
export interface Part {
  readonly surface: Surface;
  readonly displacement: Float64Array;
  readonly fields: readonly Field[];
  readonly hidden?: Uint8Array;
}

/** One step, ready to draw. */
export class Scene {
  readonly body: Part;
  readonly pieces: Part;
  readonly cracks: readonly Part[];
  readonly interfaces?: Part;
  /** In a plane body, the edges of pieces that lie on a crack, as pairs of nodes. */
  readonly faces: readonly number[];
  private readonly grids: Map<string, number[][]>[] = [];

  constructor(
    readonly shape: Shape,
    frame: ViewFrame,
  ) {
    const { dimension, cellCodes } = shape.mesh;
    const part = (surface: Surface, fields: readonly Field[]): Part => {
      const moved = fields.find(({ name, components }) => name === "displacement" && components === dimension);
      const displacement = moved ? inThreeAxes(moved.values, dimension) : new Float64Array(surface.positions.length);
      return { surface, displacement, fields };
    };
    const hidden = new Uint8Array(cellCodes.length);
    for (const cell of frame.replacedCells) hidden[cell] = 1;
    this.body = { ...part(shape.surface, frame.nodeFields), hidden };
    this.pieces = part(surfaceOf(frame.pieces), frame.pieces.nodeFields ?? []);
    this.cracks = frame.cracks.map((mesh) => this.carried(surfaceOf(mesh)));
    this.interfaces = frame.interfaces && part(surfaceOf(frame.interfaces), frame.interfaces.nodeFields ?? []);
    this.faces = dimension === 2 ? this.findFaces() : [];
  }

  /** A surface without fields of its own, moved as the material around it is. */
  carried(surface: Surface): Part {
    const displacement = new Float64Array(surface.positions.length);
    for (let node = 0; 3 * node < displacement.length; node++) {
      displacement.set(this.motionNear(pointAt(surface.positions, node)), 3 * node);
    }
    return { surface, displacement, fields: [] };
  }

  /** The middle of the displacements in the finest grid cell round a point that holds a node: on a crack, of its faces. */
  motionNear(point: readonly number[]): number[] {
    const { surface, displacement } = this.pieces.displacement.length > 0 ? this.pieces : this.body;
    const { min, size } = this.shape.box;
    for (let level = 0; level <= 14; level++) {
      const keyOf = (position: readonly number[]): string =>
        position.map((value, axis) => Math.round(((value - min[axis]) / size) * 2 ** (12 - level))).join();
      if (!this.grids[level]) {
        const grid = new Map<string, number[][]>();
        for (let node = 0; 3 * node < displacement.length; node++) {
          const key = keyOf(pointAt(surface.positions, node));
          const moved = pointAt(displacement, node);
          const [low, high] = grid.get(key) ?? [moved, moved];
          grid.set(key, [
            low.map((u, axis) => Math.min(u, moved[axis])),
            high.map((u, axis) => Math.max(u, moved[axis])),
          ]);
        }
        this.grids[level] = grid;
      }
      const [low, high] = this.grids[level].get(keyOf(point)) ?? [];
      if (low) return low.map((u, axis) => (u + high[axis]) / 2);
    }
    return [0, 0, 0];
  }

  /** The factor at which the largest displacement is a twelfth of the body, or 1 if it is larger already. */
  autoMagnification(): number {
    const largest = [this.body, this.pieces].reduce(
      (most, { displacement }) => displacement.reduce((a, b) => Math.max(a, Math.abs(b)), most),
      0,
    );
    return largest > 0 ? Math.max(1, Number((this.shape.box.size / 12 / largest).toPrecision(2))) : 1;
  }

  private findFaces(): number[] {
    const { positions, edges } = this.pieces.surface;
    const tolerance = 3e-6 * this.shape.box.size;
    const segments = this.cracks.flatMap(({ surface }) =>
      Array.from(surface.edges.cells, (_, edge) =>
        [0, 1].map((end) => pointAt(surface.positions, surface.edges.nodes[2 * edge + end]).slice(0, 2)),
      ),
    );
    const onCrack = (x: number, y: number): boolean =>
      segments.some(
        ([a, b]) =>
          x > Math.min(a[0], b[0]) - tolerance &&
          x < Math.max(a[0], b[0]) + tolerance &&
          nearestOnSegment([x, y], a, b).distance < tolerance,
      );
    const touches = new Uint8Array(positions.length / 3).map((_, node) =>
      Number(onCrack(positions[3 * node], positions[3 * node + 1])),
    );
    const faces: number[] = [];
    for (let k = 0; k < edges.nodes.length; k += 2) {
      const [a, b] = [edges.nodes[k], edges.nodes[k + 1]];
      const middle = (axis: number): number => (positions[3 * a + axis] + positions[3 * b + axis]) / 2;
      if (touches[a] && touches[b] && onCrack(middle(0), middle(1))) faces.push(a, b);
    }
    return faces;
  }
}

export function deformed({ surface, displacement }: Part, magnification: number): Float64Array {
  const positions = new Float64Array(displacement.length);
  for (let k = 0; k < positions.length; k++) positions[k] = surface.positions[k] + magnification * displacement[k];
  return positions;
}

export interface Range {
  readonly low: number;
  readonly high: number;
}

const OUTLYING_AREA = 0.01;
const MOST_SAMPLES = 20_000;

/** The range of the values on all but 1% of the area at each end, so that a singularity does not wash out the rest. */
export function usualRange(surface: Surface, values: Float64Array, extremes: Range): Range {
  const { nodes, cells } = surface.triangles;
  const areas = areaVectors(surface);
  const count = Math.min(cells.length, MOST_SAMPLES);
  const samples = Array.from({ length: count }, (_, sample) => {
    const triangle = count === cells.length ? sample : Math.floor(((sample * 0.6180339887) % 1) * cells.length);
    return { value: values[nodes[3 * triangle + (sample % 3)]], area: Math.hypot(...pointAt(areas, triangle)) };
  }).sort((a, b) => a.value - b.value);
  const total = samples.reduce((sum, { area }) => sum + area, 0);
  const quantile = (share: number): number => {
    let left = share * total;
    for (const { value, area } of samples) {
      left -= area;
      if (left <= 0) return value;
    }
    return extremes.high;
  };
  const [low, high] = [quantile(OUTLYING_AREA), quantile(1 - OUTLYING_AREA)];
  if (high - low <= 1e-3 * (extremes.high - extremes.low)) return extremes;
  // An extreme that is no outlier is shown.
  const reach = 0.15 * (high - low);
  return {
    low: low - extremes.low < reach ? extremes.low : low,
    high: extremes.high - high < reach ? extremes.high : high,
  };
}
