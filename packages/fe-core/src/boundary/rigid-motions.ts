import { formatPoint, InputError } from "@fissura/errors";
import { symmetricEigen } from "@fissura/linalg";
import { cellCenter, centroid, DisjointSets, nodePosition, type Point } from "@fissura/mesh";
import { withContactsHeld } from "../contact/contact-term";
import type { Region, Space } from "../space/space";
import type { Constraints } from "./supports";

const AXES = "xyz";

/** A connected part of the body that its supports do not hold. */
export interface LoosePart {
  /** A point in it. */
  readonly at: Point;
  /** In words, such as "slide along x". */
  readonly motions: readonly string[];
  /** Whether the body has other parts too. */
  readonly detached: boolean;
}

/** The connected parts of a body, as sets of the first unknowns of node copies, each with a point in it. */
export function connectedParts(space: Space): { sets: DisjointSets; parts: Map<number, Point> } {
  const { body } = space;
  const { dimension, cellStart, cellNodes } = body;
  const sets = new DisjointSets(space.unknownCount);
  const plain = new Uint8Array(body.cellCount).fill(1);
  for (const cell of space.regions.keys()) plain[cell] = 0;
  const firstUnknown = (cell: number, local: number, region?: Region): number =>
    space.unknownStart[cellNodes[cellStart[cell] + local]] + (region ? dimension * region.piece.copies[local] : 0);
  const eachRegion = (visit: (cell: number, region?: Region) => void): void => {
    for (let cell = 0; cell < plain.length; cell++) {
      if (plain[cell]) visit(cell);
      else for (const region of space.regionsOf(cell)) visit(cell, region);
    }
  };
  eachRegion((cell, region) => {
    const first = firstUnknown(cell, 0, region);
    for (let a = cellStart[cell + 1] - cellStart[cell] - 1; a > 0; a--) sets.join(first, firstUnknown(cell, a, region));
  });
  const parts = new Map<number, Point>();
  let last = -1;
  eachRegion((cell, region) => {
    const part = sets.find(firstUnknown(cell, 0, region));
    if (part !== last && !parts.has(part))
      parts.set(part, region ? centroid(region.simplices[0]) : cellCenter(body, cell));
    last = part;
  });
  return { sets, parts };
}

/** The first part, if any, that can move without straining. */
export function findLoosePart(space: Space, constraints: Constraints): LoosePart | undefined {
  const { body, model } = space;
  const center = centroid([body.bounds.min, body.bounds.max]);
  const size = body.bounds.size;
  // Modes 0 to 2 slide along an axis, and 3 to 5 turn about one.
  const modes = body.dimension === 3 ? [0, 1, 2, 3, 4, 5] : model.kind === "axisymmetric" ? [1] : [0, 1, 5];
  const { sets, parts } = connectedParts(space);
  const grams = new Map([...parts.keys()].map((part) => [part, new Float64Array(modes.length ** 2)]));
  constraints.axes.forEach((axis, index) => {
    const gram = axis < 0 ? undefined : grams.get(sets.find(constraints.unknowns[index] - axis));
    if (!gram) return;
    const arm = nodePosition(body, constraints.nodes[index]).map((value, k) => (value - center[k]) / size);
    const row = modes.map((mode) => {
      if (mode < 3) return mode === axis ? 1 : 0;
      return mode - 3 === axis ? 0 : ((axis + 1) % 3 === mode - 3 ? 1 : -1) * (arm[6 - mode - axis] ?? 0);
    });
    for (let k = 0; k < gram.length; k++) gram[k] += row[Math.floor(k / modes.length)] * row[k % modes.length];
  });
  for (const [part, gram] of grams) {
    const motions = describeMotions(gram, modes, center, size);
    if (motions.length > 0) return { at: parts.get(part) ?? center, motions, detached: parts.size > 1 };
  }
  return undefined;
}

/** Names the null vectors of the matrix whose entries are the products of rigid modes over the supports. */
function describeMotions(gram: Float64Array, modes: readonly number[], center: Point, size: number): string[] {
  const count = modes.length;
  const slides = modes.filter((mode, k) => mode < 3 && gram[k * count + k] === 0);
  const scale = Math.max(1, ...gram);
  const pinned = gram.slice();
  for (const mode of slides) pinned[modes.indexOf(mode) * (count + 1)] = scale;
  const { values, vectors } = symmetricEigen(pinned, count);
  const free = Array.from(values).flatMap((value, k) =>
    value < 1e-13 * scale ? [vectors.subarray(k * count, (k + 1) * count)] : [],
  );
  const motions = slides.map((mode) => `slide along ${AXES[mode]}`);
  if (free.length === 0) return motions;
  if (count === 3) {
    const [x, y, turn] = free[0];
    const pivot = [center[0] - (size * y) / turn, center[1] + (size * x) / turn];
    const rounded = pivot.map((value) => (Math.abs(value) < 1e-9 * size ? 0 : value));
    return [...motions, slides.length > 0 ? "turn" : `turn about ${formatPoint(rounded)}`];
  }
  if (free.length > 1) return [...motions, `turn about ${free.length === 2 ? "two axes" : "any axis"}`];
  const axis = Array.from(free[0].subarray(3));
  const largest = axis.reduce((best, value) => (Math.abs(value) > Math.abs(best) ? value : best));
  const direction = axis.map((value) => (Math.abs(value / largest) < 1e-6 ? 0 : value / largest));
  const along =
    direction.filter((value) => value !== 0).length === 1 ? AXES[direction.indexOf(1)] : formatPoint(direction);
  return [...motions, `turn about an axis along ${along}`];
}

/**
 * Checks that supports and contacts hold every part of the body, unless parts `mayMove`, and returns warnings about
 * supports that disagree.
 * @throws InputError that names the free motions
 */
export function checkSupports(space: Space, constraints: Constraints, mayMove = false): string[] {
  const loose = !mayMove && findLoosePart(space, withContactsHeld(space, constraints));
  if (loose) {
    const subject = loose.detached ? `the separate part that contains ${formatPoint(loose.at)}` : "the body";
    const motions = new Intl.ListFormat("en-GB").format(loose.motions);
    const slides = loose.motions.filter((motion) => motion.startsWith("slide")).map((motion) => `${motion.at(-1)}: 0`);
    const fixes = slides.length > 0 ? [`${slides.join(", ")} at one point`] : [];
    if (slides.length < loose.motions.length) fixes.push("a further point, across the line to the others");
    const other = loose.detached
      ? " If it should be attached, check for a crack that cuts right through, or unmerged nodes."
      : "";
    throw new InputError(
      `The supports leave ${subject} free to ${motions}.`,
      `Support ${fixes.join(", and ")}.${other}`,
      {
        path: ["supports"],
      },
    );
  }
  return constraints.conflicts.map(
    ({ supports: [first, second], at }) =>
      `supports[${first}] and supports[${second}] prescribe different displacements at ${formatPoint(at)}; the later one holds there.`,
  );
}
