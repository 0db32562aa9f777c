/** A disc that holds the items `order[from]` to `order[to - 1]`. */
export interface Cluster {
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly children: readonly Cluster[];
}

export interface ClusterTree {
  readonly order: Int32Array;
  /** Children come before their parents, so the root is last. */
  readonly clusters: readonly Cluster[];
}

const LEAF = 24;
/** In scaled lengths. Expansions are in units of the radius, which a lone point would not have. */
const LEAST_RADIUS = 1e-14;

/** Halves the box round a set of items, again and again. Each item is `width` numbers: a point, or a segment's two ends. */
export function clusterTree(items: Float64Array, width: 2 | 4): ClusterTree {
  const order = new Int32Array(items.length / width).map((_, item) => item);
  const clusters: Cluster[] = [];
  const middleOf = (item: number, axis: number): number =>
    (items[width * item + axis] + items[width * (item + 1) - 2 + axis]) / 2;
  const build = (from: number, to: number): Cluster => {
    const own = order.subarray(from, to);
    const low = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
    const high = low.map((bound) => -bound);
    for (const item of own) {
      for (let k = 0; k < width; k++) {
        low[k & 1] = Math.min(low[k & 1], items[width * item + k]);
        high[k & 1] = Math.max(high[k & 1], items[width * item + k]);
      }
    }
    const center = low.map((bound, axis) => (bound + high[axis]) / 2);
    let squared = LEAST_RADIUS ** 2;
    for (const item of own) {
      for (let at = width * item; at < width * (item + 1); at += 2)
        squared = Math.max(squared, (items[at] - center[0]) ** 2 + (items[at + 1] - center[1]) ** 2);
    }
    const children: Cluster[] = [];
    if (own.length > LEAF) {
      const axis = high[0] - low[0] >= high[1] - low[1] ? 0 : 1;
      const below = own.filter((item) => middleOf(item, axis) < center[axis]);
      own.set([...below, ...own.filter((item) => !(middleOf(item, axis) < center[axis]))]);
      const middle = from + (below.length % own.length || own.length >> 1);
      children.push(build(from, middle), build(middle, to));
    }
    const cluster = {
      index: clusters.length,
      from,
      to,
      x: center[0],
      y: center[1],
      radius: Math.sqrt(squared),
      children,
    };
    clusters.push(cluster);
    return cluster;
  };
  build(0, order.length);
  return { order, clusters };
}
