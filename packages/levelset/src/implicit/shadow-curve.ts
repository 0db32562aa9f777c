import { InputError } from "@fissura/errors";
import { across, createMesh, DisjointSets, dot, type Mesh, minus, norm, type Point, plus, unit } from "@fissura/mesh";
import { type Grid, gridPoint } from "../grid/grid";
import { type ShadowGraph, shadowGraph } from "./shadow";

/** The length of a stretch of shadow, which gets one vertex, in widths or cells. */
const STRETCH = 4;
const SWEEPS = 8;

interface Sample {
  readonly at: Point;
  readonly distance: number;
  /** Its depth in the valley, which places the curve between rows of nodes. */
  readonly weight: number;
}

/** The number of steps through the shadow to each node, from one end of its piece. */
function stepsFromEnds({ neighbours }: ShadowGraph): Int32Array {
  const spread = (start: number, steps: Int32Array): number => {
    const queue = [start];
    steps[start] = 0;
    for (const node of queue) {
      for (const other of neighbours[node]) {
        if (steps[other] >= 0) continue;
        steps[other] = steps[node] + 1;
        queue.push(other);
      }
    }
    return queue[queue.length - 1];
  };
  const [trial, steps] = [0, 1].map(() => new Int32Array(neighbours.length).fill(-1));
  for (let node = 0; node < steps.length; node++) if (steps[node] < 0) spread(spread(node, trial), steps);
  return steps;
}

/** Cuts the shadow across, every `length` steps. Each connected part is a stretch, and is linked to those it touches. */
function stretchesOf(graph: ShadowGraph, length: number): { members: number[]; links: number[] }[] {
  const { neighbours } = graph;
  const steps = stepsFromEnds(graph);
  const sets = new DisjointSets(steps.length);
  neighbours.forEach((others, node) => {
    for (const other of others) {
      if (Math.floor(steps[other] / length) === Math.floor(steps[node] / length)) sets.join(node, other);
    }
  });
  const gather = (): { members: number[]; links: number[] }[] => {
    const { labels, count } = sets.label();
    const groups = Array.from({ length: count }, (): number[] => []);
    for (const [node, label] of labels.entries()) groups[label].push(node);
    return groups.map((members, label) => ({
      members,
      links: [...new Set(members.flatMap((node) => neighbours[node].map((other) => labels[other])))].filter(
        (other) => other !== label,
      ),
    }));
  };
  // What is left over at a blunt end would be a false branch.
  const stretches = gather();
  for (const { members, links } of stretches) {
    if (links.length === 1 && members.every((node) => steps[node] % length < length / 2)) {
      sets.join(members[0], stretches[links[0]].members[0]);
    }
  }
  return gather();
}

function meanOf(samples: readonly Sample[]): Point {
  const total = samples.reduce((sum, { weight }) => sum + weight, 0);
  return samples.reduce<Point>((sum, { at, weight }) => plus(sum, at, weight / total), [0, 0, 0]);
}

/** Goes from `center` along `heading` as far as the crack must reach, to be within each sample's distance of it. */
function endOf(samples: readonly Sample[], center: Point, heading: Point): Point {
  const reaches = samples.map(({ at, distance }) => dot(minus(at, center), heading) - Math.max(0, distance));
  return plus(center, heading, Math.max(0, ...reaches));
}

/** The direction of the least-squares line through the samples. */
function axisOf(samples: readonly Sample[], center: Point): Point {
  let [mixed, excess] = [0, 0];
  for (const { at, weight } of samples) {
    const [x, y] = minus(at, center);
    mixed += 2 * weight * x * y;
    excess += weight * (x * x - y * y);
  }
  const angle = Math.atan2(mixed, excess) / 2;
  return [Math.cos(angle), Math.sin(angle), 0];
}

/** One Jacobi sweep on the weighted squares of the distances from each stretch's samples to the segments at its vertex. */
function refit(vertices: readonly Point[], links: readonly number[][], samples: readonly Sample[][]): Point[] {
  const pulls = vertices.map((): Point => [0, 0, 0]);
  const totals = new Float64Array(vertices.length);
  samples.forEach((own, from) => {
    for (const { at, weight } of own) {
      const offset = minus(at, vertices[from]);
      const feet = links[from].map((to) => {
        const side = minus(vertices[to], vertices[from]);
        const share = Math.min(1, Math.max(0, dot(offset, side) / dot(side, side) || 0));
        return { to, side, share, gap: norm(plus(offset, side, -share)) };
      });
      const { to, side, share } = feet.reduce((best, foot) => (foot.gap < best.gap ? foot : best));
      for (const [vertex, part] of [
        [from, weight * (1 - share)],
        [to, weight * share],
      ]) {
        pulls[vertex] = plus(pulls[vertex], across(offset, side), part);
        totals[vertex] += part;
      }
    }
  });
  return vertices.map((at, vertex) => (totals[vertex] > 0 ? plus(at, pulls[vertex], 1 / totals[vertex]) : at));
}

/**
 * The curve of a plane crack, as `line2` cells: a piecewise-linear least-squares fit to its shadow, the nodes within
 * `width` of it (Kovtunenko et al. 2009, after eq. 19). It branches, closes and comes in pieces as the shadow does.
 * @throws InputError if the grid is not plane
 */
export function shadowCurve(grid: Grid, distance: Float64Array, width: number): Mesh {
  const { shape, spacing } = grid;
  if (shape.length !== 2) throw new InputError("Only a plane crack has a curve.", "In 3D, use the shadow itself.");
  const graph = shadowGraph(grid, distance, width);
  const stretches = stretchesOf(graph, Math.round(STRETCH * Math.max(1, width / Math.min(...spacing))));
  const samples = stretches.map(({ members }) =>
    members.map((member): Sample => {
      const node = graph.nodes[member];
      return { at: [...gridPoint(grid, node), 0], distance: distance[node], weight: 1.001 * width - distance[node] };
    }),
  );
  const centers = samples.map(meanOf);
  const links = stretches.map((stretch) => stretch.links);
  let vertices = centers.map((center, k) =>
    links[k].length === 1 ? endOf(samples[k], center, unit(minus(center, centers[links[k][0]]))) : center,
  );
  centers.forEach((center, k) => {
    if (links[k].length > 0) return;
    const axis = axisOf(samples[k], center);
    vertices[k] = endOf(samples[k], center, axis);
    links[k] = [vertices.push(endOf(samples[k], center, minus([0, 0, 0], axis))) - 1];
  });
  for (let sweep = 0; sweep < SWEEPS; sweep++) vertices = refit(vertices, links, samples);
  const ends = links.flatMap((others, from) => others.filter((to) => to > from).flatMap((to) => [from, to]));
  return createMesh(
    "line2",
    2,
    vertices.flatMap((at) => at.slice(0, 2)),
    ends,
  );
}
