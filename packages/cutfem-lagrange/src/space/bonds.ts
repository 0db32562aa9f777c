import { formatPoint, InputError } from "@fissura/errors";
import { type Value, valueAt } from "@fissura/fe-core";
import { fromTriplets, type SparseMatrix } from "@fissura/linalg";
import {
  centroid,
  distance,
  interpolate,
  nearestOnSegment,
  nodePosition,
  nodesOfCell,
  type Point,
} from "@fissura/mesh";
import { normalOf } from "../geometry/tessellation";
import type { GrainSpace } from "./grain-space";
import { linkMultipliers, type Multipliers } from "./multipliers";
import { located, pointsOf, type Run, runsOf } from "./places";

/**
 * The multipliers of one interface or support. Each is a traction on the near grain along one of `directions`, and the
 * jump that it works on is the far side's displacement less the near one's. So tension and opening are positive.
 */
export interface Bond {
  readonly run: Run;
  readonly near: number;
  /** -1 for a support. */
  readonly far: number;
  /** Normal and tangent for an interface; the axes that are held for a support. */
  readonly directions: readonly Point[];
  /** Multiplier `j` along direction `i` is the unknown `first + i * count + j`. */
  readonly first: number;
  readonly count: number;
  /** Where each multiplier is shown: Csati (2019), Algorithm 3.2. */
  readonly locations: readonly Point[];
  /** ∫ ψⱼ */
  readonly lengths: Float64Array;
  /** ∫ ψⱼ ψₖ, by rows. */
  readonly gram: Float64Array;
  /** ∫ ψⱼ ψₖ ψₗ of (4.34), keyed by `(j * count + k) * count + l`. */
  readonly triples: ReadonlyMap<number, number>;
}

/** The constraints B u + g = 0 of bonded grains: Csati (2019), (3.43) and (3.45). */
export interface Bonding {
  readonly bonds: readonly Bond[];
  readonly unknownCount: number;
  readonly coupling: SparseMatrix;
  readonly prescribed: Float64Array;
}

interface Tie extends Pick<Bond, "run" | "directions"> {
  readonly values?: readonly Value[];
}

const AXES: readonly Point[] = [
  [1, 0],
  [0, 1],
];

function addTo(sums: Map<number, number>, key: number, value: number): void {
  sums.set(key, (sums.get(key) ?? 0) + value);
}

function overlaps(first: Run, second: Run, tolerance: number): boolean {
  const isPoint = ([{ start, end }]: Run): boolean => start === end;
  return (
    isPoint(first) === isPoint(second) &&
    first.some((own) => {
      const middle = interpolate(own.start, own.end, 0.5);
      const covers = ({ start, end }: Run[number]): boolean =>
        nearestOnSegment(middle, start, end).distance < tolerance;
      return (isPoint(first) || distance(own.start, own.end) > 4 * tolerance) && second.some(covers);
    })
  );
}

function supportTies({ model, cut }: GrainSpace): Tie[] {
  const ties: Tie[] = [];
  for (const [index, { on, displacement }] of model.supports.entries()) {
    const directions = AXES.filter((_, axis) => displacement[axis] !== undefined);
    if (directions.length === 0) {
      throw new InputError("This support holds nothing.", 'Give "x", "y" or both.', { path: ["supports", index] });
    }
    const earlier = ties.filter((tie) => tie.directions.some((axis) => directions.includes(axis)));
    for (const run of located(["supports", index, "on"], () => runsOf(cut, on))) {
      const { tolerance } = cut.tessellation;
      if (earlier.some((tie) => overlaps(run, tie.run, tolerance) || overlaps(tie.run, run, tolerance))) {
        throw new InputError(
          `An earlier support already holds this component near ${formatPoint(run[0].start)}.`,
          "Hold each part of the boundary once along each axis.",
          { path: ["supports", index] },
        );
      }
      ties.push({ run, directions, values: displacement.filter((value) => value !== undefined) });
    }
  }
  return ties;
}

function locationsOf({ body }: GrainSpace, run: Run, { count, shares }: Multipliers): Point[] {
  const [{ start }, { end }] = [run[0], run[run.length - 1]];
  const nearest = Array.from({ length: count }, (): Point[] => []);
  for (const [node, own] of shares) {
    const at = interpolate(start, end, nearestOnSegment(nodePosition(body, node), start, end).along);
    for (const multiplier of own.keys()) nearest[multiplier].push(at);
  }
  return nearest.map(centroid);
}

/** The multipliers of all interfaces, and then of all supports. */
export function bondGrains(space: GrainSpace, link: typeof linkMultipliers = linkMultipliers): Bonding {
  const { body, cut } = space;
  const interfaces = cut.tessellation.edges.flatMap((edge, index): Tie[] => {
    const [nx, ny] = normalOf(edge);
    const run = cut.stretches[index];
    return edge.far >= 0 && run.length > 0
      ? [
          {
            run,
            directions: [
              [nx, ny],
              [-ny, nx],
            ],
          },
        ]
      : [];
  });
  const [rows, columns, entries, prescribed]: number[][] = [[], [], [], []];
  const bonds = [...interfaces, ...supportTies(space)].map(({ run, directions, values }): Bond => {
    const multipliers = link(
      body,
      run.map(({ near }) => near),
    );
    const { count, shares } = multipliers;
    const first = prescribed.length;
    for (let k = 0; k < count * directions.length; k++) prescribed.push(0);
    const [lengths, gram] = [new Float64Array(count), new Float64Array(count ** 2)];
    const [triples, jumps] = [new Map<number, number>(), new Map<number, number>()];
    for (const { stretch, at, weight } of pointsOf(run)) {
      const basis = new Map<number, number>();
      const { values: nodal } = space.at(stretch.near, at);
      nodesOfCell(body, stretch.near).forEach((node, a) => {
        for (const [j, share] of shares.get(node) ?? []) addTo(basis, j, share * nodal[a]);
      });
      for (const [j, own] of basis) {
        lengths[j] += weight * own;
        for (const [k, second] of basis) {
          gram[j * count + k] += weight * own * second;
          for (const [l, third] of basis) addTo(triples, (j * count + k) * count + l, weight * own * second * third);
        }
        for (const [i, value] of values?.entries() ?? [])
          prescribed[first + i * count + j] += weight * own * valueAt(value, at, 1);
      }
      for (const [cell, sign] of [
        [stretch.near, -1],
        [stretch.far, 1],
      ].filter(([cell]) => cell >= 0)) {
        const { values: trace } = space.at(cell, at);
        nodesOfCell(body, cell).forEach((node, a) => {
          for (const [j, own] of basis) addTo(jumps, node * count + j, sign * weight * own * trace[a]);
        });
      }
    }
    for (const [key, value] of jumps) {
      directions.forEach((direction, i) => {
        const [row, column] = [first + i * count + (key % count), 2 * Math.floor(key / count)];
        rows.push(row, row);
        columns.push(column, column + 1);
        entries.push(value * direction[0], value * direction[1]);
      });
    }
    const [near, far] = [cut.cellGrain[run[0].near], cut.cellGrain[run[0].far] ?? -1];
    const locations = locationsOf(space, run, multipliers);
    return { run, near, far, directions, first, count, locations, lengths, gram, triples };
  });
  const coupling = fromTriplets(prescribed.length, space.unknownCount, rows, columns, entries);
  return { bonds, unknownCount: prescribed.length, coupling, prescribed: Float64Array.from(prescribed) };
}

/** ∫ d ψⱼ ψₖ for these values of d at the multipliers: Csati (2019), (4.33). */
export function damagedGram({ count, triples }: Bond, damage: Float64Array): Float64Array {
  const gram = new Float64Array(count ** 2);
  for (const [key, value] of triples) gram[Math.floor(key / count)] += value * damage[key % count];
  return gram;
}
