import { type Box, boxAround, type Point } from "./plane";

/** Edge length gained per unit of distance from a source: neighbouring cells differ by about this fraction. */
export const GRADING = 0.2;

/** Asks for edges of `size` within `radius` of a box. */
export interface SizeSource {
  readonly box: Box;
  readonly radius: number;
  readonly size: number;
}

export function sourceAt(point: Point, size: number, radius = 0): SizeSource {
  return { box: boxAround([point]), radius, size };
}

/** A source that asks for at least as much as any below it, so that a search can pass over them all. */
interface Branch extends SizeSource {
  readonly children: readonly Branch[];
}

/** The wanted edge length: the least that any source allows, and never above `largest`. */
export class SizeField {
  private readonly root: Branch | undefined;

  constructor(
    private readonly largest: number,
    private readonly sources: readonly SizeSource[],
  ) {
    const active = sources.filter((source) => source.size < largest);
    this.root = active.length > 0 ? branchOf(active) : undefined;
  }

  with(more: readonly SizeSource[]): SizeField {
    return more.length === 0 ? this : new SizeField(this.largest, [...this.sources, ...more]);
  }

  at(x: number, y: number): number {
    return this.root === undefined ? this.largest : least(this.root, allowed(this.root, x, y), x, y, this.largest);
  }
}

function allowed({ box, radius, size }: SizeSource, x: number, y: number): number {
  const dx = Math.max(box[0] - x, 0, x - box[2]);
  const dy = Math.max(box[1] - y, 0, y - box[3]);
  return size + GRADING * Math.max(0, Math.sqrt(dx * dx + dy * dy) - radius);
}

function least(branch: Branch, bound: number, x: number, y: number, best: number): number {
  if (bound >= best) return best;
  if (branch.children.length === 0) return bound;
  const first = branch.children[0];
  const second = branch.children[1];
  const firstBound = allowed(first, x, y);
  const secondBound = allowed(second, x, y);
  return firstBound <= secondBound
    ? least(second, secondBound, x, y, least(first, firstBound, x, y, best))
    : least(first, firstBound, x, y, least(second, secondBound, x, y, best));
}

function branchOf(sources: SizeSource[]): Branch {
  if (sources.length === 1)
    return { box: sources[0].box, radius: sources[0].radius, size: sources[0].size, children: [] };
  const box = boxAround(
    sources.flatMap(({ box, radius }): Point[] => [
      [box[0] - radius, box[1] - radius],
      [box[2] + radius, box[3] + radius],
    ]),
  );
  const axis = box[2] - box[0] >= box[3] - box[1] ? 0 : 1;
  sources.sort((a, b) => a.box[axis] + a.box[axis + 2] - b.box[axis] - b.box[axis + 2]);
  const half = sources.length >> 1;
  const children = [branchOf(sources.slice(0, half)), branchOf(sources.slice(half))];
  return { box, radius: 0, size: Math.min(children[0].size, children[1].size), children };
}
