import { type Bisector, type Graph, SEPARATOR, separatorCost } from "./graph";
import { candidateHeights } from "./heights";
import { SeparatorRefiner } from "./separator-refiner";

/** Cuts tried in each direction. */
const CUTS = 32;
const SAMPLES = 31;
/**
 * Cracks tend to lie on planes of symmetry. A separator there grows with the enrichment, and every step changes both its
 * sides. So a large share of a plane graph is cut this far off its middle, if that makes the cut hardly any dearer.
 */
const [LARGE_SHARE, OFF_CENTRE, HARDLY_DEARER] = [0.2, 0.06, 1.04];

/** Counts the vertices that start, and those that end, below each cut and above the one before. */
function tally(
  vertices: Int32Array,
  heights: Float64Array,
  lowest: number,
  density: number,
  starting: Int32Array,
  ending: Int32Array,
): void {
  for (let index = 0; index < vertices.length; index++) {
    const at = 2 * vertices[index];
    const from = (heights[at] - lowest) * density + 1;
    const to = (heights[at + 1] - lowest) * density + 1;
    starting[from < 0 ? 0 : from > CUTS ? CUTS : from | 0]++;
    ending[to < 0 ? 0 : to > CUTS ? CUTS : to | 0]++;
  }
}

/** Finds the best of many parallel cuts in one pass: a vertex separates if it is below a cut and reaches above it. */
class CutFinder {
  cost = 0;
  level = 0;
  private readonly samples = new Float64Array(SAMPLES);
  private readonly starting = new Int32Array(CUTS + 1);
  private readonly ending = new Int32Array(CUTS + 1);

  search(vertices: Int32Array, heights: Float64Array, offCentre: number): void {
    const { samples, starting, ending } = this;
    const count = vertices.length;
    // Steps of the golden ratio do not fall in with the rows of a structured mesh.
    for (let index = 0; index < SAMPLES; index++) {
      samples[index] = heights[2 * vertices[Math.floor(((index * 0.6180339887) % 1) * count)]];
    }
    samples.sort();
    const spacing = (samples[21] - samples[9]) / (CUTS - 2);
    this.cost = Number.POSITIVE_INFINITY;
    if (!(spacing > 0)) return;
    const lowest = samples[9] - 0.37 * spacing;
    tally(vertices, heights, lowest, 1 / spacing, starting.fill(0), ending.fill(0));
    for (let cut = 0, below = 0, clear = 0; cut < CUTS; cut++) {
      below += starting[cut];
      clear += ending[cut];
      const cost = separatorCost(clear, count - below, below - clear);
      if (cost < this.cost && Math.abs(clear + below - count) >= 2 * offCentre * count) {
        this.cost = cost;
        this.level = lowest + cut * spacing;
      }
    }
  }
}

function labelByCut(vertices: Int32Array, heights: Float64Array, level: number, side: Uint8Array): void {
  for (let index = 0; index < vertices.length; index++) {
    const vertex = vertices[index];
    side[vertex] = heights[2 * vertex] >= level ? 1 : heights[2 * vertex + 1] >= level ? SEPARATOR : 0;
  }
}

/** Takes the best geometric cut and refines it on the graph. `fallback` serves where no such cut separates. */
export function geometricBisector(graph: Graph, coordinates: Float64Array, fallback: Bisector): Bisector {
  const allHeights = candidateHeights(graph, coordinates);
  const refiner = new SeparatorRefiner(graph.vertexCount);
  const weights = new Int32Array(graph.vertexCount).fill(1);
  const finder = new CutFinder();
  const isPlane = coordinates.length === 2 * graph.vertexCount;
  return (vertices, side) => {
    let least = Number.POSITIVE_INFINITY;
    let best = 0;
    let level = 0;
    for (let index = 0; index < allHeights.length; index++) {
      finder.search(vertices, allHeights[index], 0);
      if (finder.cost >= least) continue;
      least = finder.cost;
      level = finder.level;
      best = index;
    }
    if (least === Number.POSITIVE_INFINITY) return fallback(vertices, side);
    const large = isPlane && vertices.length > LARGE_SHARE * graph.vertexCount;
    if (large) finder.search(vertices, allHeights[best], OFF_CENTRE);
    const aside = large && finder.level !== level && finder.cost <= HARDLY_DEARER * least;
    labelByCut(vertices, allHeights[best], aside ? finder.level : level, side);
    refiner.refine(
      graph,
      weights,
      vertices,
      side,
      Math.min(200, Math.floor(Math.sqrt(vertices.length))),
      aside ? 2 * OFF_CENTRE : 0,
    );
  };
}
