import { type Graph, groupByKey, inversePermutation } from "./graph";
import { nestedDissection } from "./nested-dissection";

/** Compression that leaves more of the vertices than this is not worth a new graph. */
const LARGEST_SHARE = 0.8;

/** The sum of a vertex and its neighbours, scrambled so that sums seldom agree by chance. */
function fingerprint({ start, neighbours }: Graph, vertex: number): number {
  const scramble = (value: number): number => Math.imul(value + 1, Math.imul(value, 0x9e3779b1) >>> 7);
  let sum = scramble(vertex);
  for (let k = start[vertex]; k < start[vertex + 1]; k++) sum = (sum + scramble(neighbours[k])) | 0;
  return sum;
}

/** Groups neighbours with one fingerprint. A chance match could only cost a little fill, so none is checked. */
function groupTwins(graph: Graph): { groupOf: Int32Array; groupCount: number } {
  const { vertexCount, start, neighbours } = graph;
  const groupOf = new Int32Array(vertexCount).fill(-1);
  const fingerprints = groupOf.map((_, vertex) => fingerprint(graph, vertex));
  let groupCount = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (groupOf[vertex] >= 0) continue;
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      const other = neighbours[k];
      if (fingerprints[other] === fingerprints[vertex] && groupOf[other] < 0) groupOf[other] = groupCount;
    }
    groupOf[vertex] = groupCount++;
  }
  return { groupOf, groupCount };
}

/** Nested dissection with indistinguishable vertices merged, wherever they are numbered (Ashcraft, 1995). */
export function compressedDissection(graph: Graph): Int32Array {
  const { groupOf, groupCount } = groupTwins(graph);
  if (groupCount >= LARGEST_SHARE * graph.vertexCount) return nestedDissection(graph);
  const groups = groupByKey(groupOf, groupCount);
  const start = new Int32Array(groupCount + 1);
  const neighbours = new Int32Array(graph.neighbours.length);
  const seenFrom = new Int32Array(groupCount).fill(-1);
  for (let group = 0, count = 0; group < groupCount; group++) {
    seenFrom[group] = group;
    for (const vertex of groups.members.subarray(groups.start[group], groups.start[group + 1])) {
      for (let k = graph.start[vertex]; k < graph.start[vertex + 1]; k++) {
        const other = groupOf[graph.neighbours[k]];
        if (seenFrom[other] !== group) neighbours[count++] = other;
        seenFrom[other] = group;
      }
    }
    start[group + 1] = count;
  }
  const rank = inversePermutation(nestedDissection({ vertexCount: groupCount, start, neighbours }));
  const keys = groupOf.map((group) => rank[group]);
  return groupByKey(keys, groupCount).members;
}
