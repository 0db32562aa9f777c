import { type Cluster, type ClusterTree, clusterTree } from "./cluster-tree";
import { addMoments, convert, EXPANSION, evaluateInner, shiftInner, shiftOuter } from "./expansions";

/** Two clusters are far apart if their radii add up to less than this share of the distance between them. */
const SEPARATION = 0.5;

function expansionsOf({ clusters }: ClusterTree): Float64Array[] {
  const all = new Float64Array(EXPANSION * clusters.length);
  return clusters.map(({ index }) => all.subarray(EXPANSION * index, EXPANSION * (index + 1)));
}

/** The fast multipole method: the field that elements make at a set of points, apart from each point's near elements. */
export class FarField {
  readonly targets: ClusterTree;
  private readonly sources: ClusterTree;
  /** For each cluster of points, the clusters of elements that are handled at its level. */
  private readonly far: Cluster[][];
  private readonly near: Cluster[][];

  constructor(
    private readonly segments: Float64Array,
    private readonly points: Float64Array,
  ) {
    this.sources = clusterTree(segments, 4);
    this.targets = clusterTree(points, 2);
    this.far = this.targets.clusters.map(() => []);
    this.near = this.targets.clusters.map(() => []);
    const [target, source] = [this.targets, this.sources].map(({ clusters }) => clusters[clusters.length - 1]);
    this.pair(target, source);
  }

  /** Groups of points, each with the elements that `evaluate` leaves out for them. */
  *neighbourhoods(): Generator<{ points: Int32Array; elements: number[] }> {
    for (const { index, from, to, children } of this.targets.clusters) {
      if (children.length > 0) continue;
      const elements = this.near[index].flatMap((source) => [...this.sources.order.subarray(source.from, source.to)]);
      yield { points: this.targets.order.subarray(from, to), elements };
    }
  }

  /** Three numbers for each point: Σ G q − Σ H u, and its gradient. */
  evaluate(values: Float64Array, fluxes: Float64Array): Float64Array {
    const { sources, targets, points } = this;
    const [outer, inner] = [expansionsOf(sources), expansionsOf(targets)];
    for (const cluster of sources.clusters) {
      const { index, from, to, children } = cluster;
      if (children.length === 0)
        addMoments(outer[index], cluster, sources.order.subarray(from, to), this.segments, values, fluxes);
      for (const child of children) shiftOuter(outer[index], cluster, outer[child.index], child);
    }
    const result = new Float64Array(1.5 * points.length);
    for (const cluster of targets.clusters.toReversed()) {
      const { index, from, to, children } = cluster;
      for (const source of this.far[index]) convert(inner[index], cluster, outer[source.index], source);
      for (const child of children) shiftInner(inner[child.index], child, inner[index], cluster);
      if (children.length > 0) continue;
      for (const point of targets.order.subarray(from, to))
        evaluateInner(inner[index], cluster, points[2 * point], points[2 * point + 1], result, 3 * point);
    }
    return result;
  }

  private pair(target: Cluster, source: Cluster): void {
    if (target.radius + source.radius < SEPARATION * Math.hypot(target.x - source.x, target.y - source.y))
      this.far[target.index].push(source);
    else if (target.children.length > 0 && (target.radius >= source.radius || source.children.length === 0))
      for (const child of target.children) this.pair(child, source);
    else if (source.children.length > 0) for (const child of source.children) this.pair(target, child);
    else this.near[target.index].push(source);
  }
}
