import { GainQueue } from "./gain-queue";
import { type Graph, SEPARATOR, separatorCost } from "./graph";

/** No pass makes a part heavier than this share of the whole. */
const LARGEST_SHARE = 0.7;

/** Adds up the weight of each label, lists the separator, and returns its length. */
function weighParts(
  vertices: Int32Array,
  weights: Int32Array,
  side: Uint8Array,
  partWeight: Int32Array,
  separator: Int32Array,
): number {
  let count = 0;
  for (let index = 0; index < vertices.length; index++) {
    const vertex = vertices[index];
    partWeight[side[vertex]] += weights[vertex];
    if (side[vertex] === SEPARATOR) separator[count++] = vertex;
  }
  return count;
}

/**
 * Improves a vertex separator by one-sided Fiduccia–Mattheyses passes (Ashcraft and Liu, 1994). A move puts a
 * separator vertex in one part and pulls its neighbours from the other part into the separator.
 */
export class SeparatorRefiner {
  private readonly queue: GainQueue;
  private readonly separator: Int32Array;
  private separatorCount = 0;
  /** Vertices whose label changed in this pass. Each changes twice at most. */
  private readonly changes: Int32Array;
  private readonly partWeight = new Int32Array(3);

  constructor(capacity: number) {
    this.queue = new GainQueue(capacity);
    this.separator = new Int32Array(capacity);
    this.changes = new Int32Array(2 * capacity);
  }

  /**
   * Relabels `vertices` and returns the cost. `patience` is the most moves without gain before a pass gives up.
   * The lighter part counts as heavier by the share `handicap` of the whole, which moves the best cut off the middle.
   * It must be small, or that part could be emptied.
   */
  refine(
    graph: Graph,
    weights: Int32Array,
    vertices: Int32Array,
    side: Uint8Array,
    patience: number,
    handicap = 0,
  ): number {
    const { partWeight } = this;
    this.separatorCount = weighParts(vertices, weights, side, partWeight.fill(0), this.separator);
    let part = partWeight[0] < partWeight[1] ? 0 : 1;
    partWeight[part] += handicap * (partWeight[0] + partWeight[1]);
    for (let pass = 0, failures = 0; pass < 12 && failures < 2; pass++, part = 1 - part) {
      failures = this.moveInto(part, graph, weights, side, patience) ? 0 : failures + 1;
    }
    return separatorCost(partWeight[0], partWeight[1], partWeight[2]);
  }

  private moveInto(part: number, graph: Graph, weights: Int32Array, side: Uint8Array, patience: number): boolean {
    const { queue, changes, partWeight, separator } = this;
    const { start, neighbours } = graph;
    const other = 1 - part;
    queue.size = 0;
    for (let index = 0; index < this.separatorCount; index++) {
      const vertex = separator[index];
      let gain = weights[vertex];
      for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
        if (side[neighbours[k]] === other) gain -= weights[neighbours[k]];
      }
      queue.insert(vertex, gain);
    }
    const total = partWeight[0] + partWeight[1] + partWeight[2];
    let grown = partWeight[part];
    let shrunk = partWeight[other];
    let least = separatorCost(grown, shrunk, total - grown - shrunk);
    let changeCount = 0;
    let keptCount = 0;
    for (let idle = 0; queue.size > 0 && idle < patience; idle++) {
      const vertex = queue.takeBest();
      grown += weights[vertex];
      if (grown > LARGEST_SHARE * total) break;
      side[vertex] = part;
      changes[changeCount++] = vertex;
      for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
        const pulled = neighbours[k];
        if (side[pulled] !== other) continue;
        shrunk -= weights[pulled];
        changes[changeCount++] = pulled;
        this.pull(pulled, graph, weights, side);
      }
      const cost = separatorCost(grown, shrunk, total - grown - shrunk);
      if (cost < least) {
        least = cost;
        keptCount = changeCount;
        partWeight[part] = grown;
        partWeight[other] = shrunk;
        partWeight[2] = total - grown - shrunk;
        idle = -1;
      }
    }
    while (changeCount > keptCount) {
      const vertex = changes[--changeCount];
      side[vertex] = side[vertex] === part ? SEPARATOR : other;
    }
    this.listSeparator(side, keptCount);
    return keptCount > 0;
  }

  private pull(vertex: number, { start, neighbours }: Graph, weights: Int32Array, side: Uint8Array): void {
    const from = side[vertex];
    let gain = weights[vertex];
    for (let k = start[vertex], end = start[vertex + 1]; k < end; k++) {
      const neighbour = neighbours[k];
      if (side[neighbour] === from) gain -= weights[neighbour];
      else if (side[neighbour] === SEPARATOR) this.queue.raise(neighbour, weights[vertex]);
    }
    side[vertex] = SEPARATOR;
    this.queue.insert(vertex, gain);
  }

  private listSeparator(side: Uint8Array, changeCount: number): void {
    const { separator, changes } = this;
    let count = 0;
    for (let k = 0; k < this.separatorCount; k++)
      if (side[separator[k]] === SEPARATOR) separator[count++] = separator[k];
    for (let k = 0; k < changeCount; k++) if (side[changes[k]] === SEPARATOR) separator[count++] = changes[k];
    this.separatorCount = count;
  }
}
