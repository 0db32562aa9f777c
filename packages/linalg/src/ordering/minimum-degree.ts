import type { Graph } from "./graph";

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Exact minimum degree on bit sets, for the small parts that dissection leaves. Degrees count the surrounding
 * separators too (the halo of Pellegrini, Roman and Amestoy, 2000).
 */
export class MinimumDegree {
  /** A vertex's bit, or -1. The part comes first, then its halo. */
  private readonly bitOf: Int32Array;
  private readonly vertexOf: Int32Array;
  private readonly degree: Int32Array;
  private readonly remaining: Int32Array;
  /** Each vertex's neighbours and itself. */
  private sets = new Int32Array(0);

  constructor(private readonly graph: Graph) {
    this.bitOf = new Int32Array(graph.vertexCount).fill(-1);
    this.vertexOf = new Int32Array(graph.vertexCount);
    this.degree = new Int32Array(graph.vertexCount);
    this.remaining = new Int32Array(graph.vertexCount);
  }

  /** Reorders `vertices` in place. */
  order(vertices: Int32Array): void {
    const { degree, remaining, vertexOf } = this;
    const count = vertices.length;
    const words = this.buildSets(vertices);
    for (let left = count; left > 0; left--) {
      let best = 0;
      for (let index = 1, least = degree[remaining[0]]; index < left; index++) {
        if (degree[remaining[index]] < least) {
          least = degree[remaining[index]];
          best = index;
        }
      }
      const pivot = remaining[best];
      remaining[best] = remaining[left - 1];
      vertices[count - left] = vertexOf[pivot];
      this.eliminate(pivot, count, words);
    }
  }

  private buildSets(vertices: Int32Array): number {
    const { bitOf, vertexOf, degree, remaining } = this;
    const { start, neighbours } = this.graph;
    const count = vertices.length;
    for (let bit = 0; bit < count; bit++) {
      bitOf[vertices[bit]] = remaining[bit] = bit;
      vertexOf[bit] = vertices[bit];
    }
    let bits = count;
    for (let bit = 0; bit < count; bit++) {
      for (let k = start[vertices[bit]], end = start[vertices[bit] + 1]; k < end; k++) {
        if (bitOf[neighbours[k]] >= 0) continue;
        bitOf[neighbours[k]] = bits;
        vertexOf[bits++] = neighbours[k];
      }
    }
    const words = (bits + 31) >> 5;
    if (this.sets.length < count * words) this.sets = new Int32Array(2 * count * words);
    const sets = this.sets.fill(0, 0, count * words);
    for (let bit = 0; bit < count; bit++) {
      const end = start[vertices[bit] + 1];
      degree[bit] = end - start[vertices[bit]] + 1;
      sets[bit * words + (bit >> 5)] |= 1 << bit;
      for (let k = start[vertices[bit]]; k < end; k++) {
        const other = bitOf[neighbours[k]];
        sets[bit * words + (other >> 5)] |= 1 << other;
      }
    }
    for (let bit = 0; bit < bits; bit++) bitOf[vertexOf[bit]] = -1;
    return words;
  }

  private eliminate(pivot: number, count: number, words: number): void {
    const { sets, degree } = this;
    const source = pivot * words;
    sets[source + (pivot >> 5)] &= ~(1 << pivot);
    for (let word = 0; 32 * word < count; word++) {
      for (let bits = sets[source + word]; bits !== 0; bits &= bits - 1) {
        const other = 32 * word + 31 - Math.clz32(bits & -bits);
        if (other >= count) break;
        const target = other * words;
        sets[target + (pivot >> 5)] &= ~(1 << pivot);
        let gained = -1;
        for (let k = 0; k < words; k++) {
          const added = sets[source + k] & ~sets[target + k];
          if (added === 0) continue;
          sets[target + k] |= added;
          gained += countBits(added);
        }
        degree[other] += gained;
      }
    }
  }
}
