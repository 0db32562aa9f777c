import type { SolidModel } from "@fissura/fe-core";
import { cellShape, centroid } from "@fissura/mesh";
import { type JumpMode, testNormal } from "../condensed/operators";
import { rampGradient } from "../kinematics/cell";
import { dot, type Matrix, plus, scaled, type Vector, weighted } from "../kinematics/voigt";
import { type CellTable, ENTRIES, takeMeanVolume } from "./cell-table";
import type { CellCrack } from "./options";
import { cutEdges } from "./plane-cut";

/** An unknown of a crack: its jump along one axis, at one of two points or all over. */
export interface Jump {
  readonly axis: number;
  /** Of the crack's area. */
  readonly share: number;
}

export interface CrackTable extends CellTable {
  readonly jumps: readonly Jump[];
  /** The mean of ∇φ. */
  readonly ramp: Vector;
}

/** A cut counts as no smaller than this share of its cell's section, where its area divides. */
const SHORTEST = 0.2;

/** Whether its traction is taken on a plane that leans toward ∇φ, which suits a plane crack that only opens. */
export function leans({ axes, strengths }: Pick<CellCrack, "axes" | "strengths">): boolean {
  return axes.length === 2 && strengths[1] === 0;
}

/** The two Gauss points of a plane model's cut, measured from its centroid, which in a round body lies outward of its middle. */
function crackLine(model: SolidModel, { cell }: CellTable, crack: CellCrack) {
  const ends = cutEdges(cellShape(model.body, cell.index), cell.nodes, crack).map(({ at }) => at);
  const [middle, along] = [centroid(ends), crack.axes[1]];
  const places = ends.map((end) => dot(plus(end, middle, -1), along));
  const length = Math.max(
    Math.max(...places) - Math.min(...places),
    1e-3 * Math.hypot(...plus(cell.nodes[0], cell.center, -1)),
  );
  const gauss = [-1, 1].map((sign) => (sign * length) / Math.sqrt(12));
  const depths = gauss.map((at) =>
    model.kind === "axisymmetric" ? 2 * Math.PI * Math.abs(middle[0] + at * along[0]) : model.thickness,
  );
  const shares = scaled(depths, 1 / (depths[0] + depths[1]));
  const offset = dot(shares, gauss);
  return {
    center: plus(middle, along, offset),
    places: gauss.map((at) => at - offset),
    shares,
    area: (length * (depths[0] + depths[1])) / 2,
  };
}

/**
 * A cell's table with the columns of its crack. Without `modes` there is one jump, driven by the mean traction (Mosler
 * 2007, (3.125)). With them a plane cell has the operators of Bude (2015), (2.9) to (2.19), whose linear modes are
 * recombined into the jumps at the crack's two points.
 */
export function tabulateCrack(
  model: SolidModel,
  table: CellTable,
  crack: CellCrack,
  meanVolume: boolean,
  modes?: readonly JumpMode[],
): CrackTable {
  const { cell, trial } = table;
  const { axes, sides, point } = crack;
  const [normal, along] = axes;
  const entries = ENTRIES[normal.length];
  const ramp = rampGradient(cell, sides);
  const tensor = (a: Vector, b: Vector): number[] => entries.map((k) => (a[Math.floor(k / 3)] ?? 0) * (b[k % 3] ?? 0));

  /** ∇(φ w) − H ∇w at each point, for a motion w of the positive side whose own strain is `strain`. */
  const relief = (motion: (at: Vector) => Vector, strain: Vector = entries.map(() => 0)): Matrix => {
    const moved = cell.nodes.flatMap((node, a) => scaled(motion(node), sides[a]));
    const own = cell.points.map(({ position }) => {
      const gradient = Float64Array.from(strain);
      if (model.kind === "axisymmetric") gradient[entries.indexOf(8)] = motion(position)[0] / position[0];
      return dot(normal, plus(position, point, -1)) > 0 ? gradient : gradient.fill(0);
    });
    if (meanVolume) takeMeanVolume(cell, own);
    return trial.map((columns, q) =>
      entries.map((_, e) => moved.reduce((sum, value, k) => sum + value * columns[k * entries.length + e], -own[q][e])),
    );
  };
  const weights = cell.points.map(({ volume }) => volume / cell.volume);
  const lessMean = (field: Matrix): Matrix => field.map((value) => plus(value, weighted(field, weights), -1));
  const line = modes && normal.length === 2 ? crackLine(model, table, crack) : undefined;
  const area = Math.max(line?.area ?? 0, SHORTEST * cell.volume * Math.hypot(...ramp));
  const fewest = Math.min(...[0, 1].map((side) => sides.filter((own) => own === side).length));

  const columns = axes.flatMap((direction, axis) => {
    const constant = relief(() => direction);
    const mean = scaled(tensor(direction, leans(crack) ? testNormal(normal, along, ramp) : normal), 1 / cell.volume);
    const test = lessMean(constant).map((value) => plus(mean, value, line ? 1 / area : 0));
    const needs = axis === 1 && sides.length > 4 ? 3 : 2;
    if (!line || fewest < needs || crack.strengths[axis] === 0 || !modes?.includes(axis === 0 ? "rotation" : "stretch"))
      return [{ axis, share: 1, relief: constant, test }];
    const from = (at: Vector, way: Vector): number => dot(plus(at, line.center, -1), way);
    const linear =
      axis === 0
        ? relief((at) => plus(scaled(normal, from(at, along)), along, -from(at, normal)))
        : relief((at) => scaled(along, from(at, along)), tensor(along, along));
    const linearTest = lessMean(linear);
    return line.shares.map((share, p) => {
      const [other, span] = [line.places[1 - p], line.places[p] - line.places[1 - p]];
      return {
        axis,
        share,
        relief: linear.map((value, q) => scaled(plus(value, constant[q], -other), 1 / span)),
        test: linearTest.map((value, q) => scaled(plus(scaled(value, 1 / area), test[q], -other), 1 / (span * share))),
      };
    });
  });
  return {
    cell,
    ramp,
    size: table.size + columns.length,
    jumps: columns.map(({ axis, share }) => ({ axis, share })),
    trial: trial.map((nodal, q) => Float64Array.of(...nodal, ...columns.flatMap((own) => scaled(own.relief[q], -1)))),
    test: trial.map((nodal, q) => Float64Array.of(...nodal, ...columns.flatMap((own) => own.test[q]))),
  };
}
