import { formatNumber, formatPoint } from "@fissura/errors";
import { CellSearch, depthInSimplex, distance, nodePosition, type Point } from "@fissura/mesh";
import { concentratedForces } from "../intensity/clearance";
import type { CutSolid } from "./cut-solid";
import { nodesNearFronts } from "./front-enrichment";
import { frontCurvatures } from "./front-window";
import type { SolidIntensityOptions, SolvedFront } from "./solve-solid";

/** A front should have at least this many cells to its radius of curvature. */
const CELLS_PER_RADIUS = 3;

/** A crack should reach at least this many cells behind its front. */
const CELLS_DEEP = 1.5;
/** The share of the energy that linear cells may have wrong. */
const TOO_STIFF = 0.05;

/** A place, away from the ends of its front, with the body's surface less than two cells ahead. */
function thinLigament(
  { model: { body }, cracks, partition: { subdivision } }: CutSolid,
  tag: number,
): Point | undefined {
  const { fronts, size } = cracks[tag];
  const inside = (point: Point): boolean =>
    CellSearch.of(body)
      .near(point, 0)
      .some((cell) =>
        subdivision.simplicesOf(cell).some((simplex) => depthInSimplex(subdivision.corners(simplex), point) > -1e-6),
      );
  return fronts
    .flatMap(({ points, closed, length }) =>
      points.filter(({ arc }) => closed || Math.min(arc, length - arc) >= Math.min(3 * size, length / 4)),
    )
    .find(({ at, ahead }) => !inside(at.map((value, i) => value + 2 * size * ahead[i])))?.at;
}

/** What lies in a crack's torus that the integrals have no term for, or that the mesh cannot keep apart from it. */
export function intruder(
  cut: CutSolid,
  tag: number,
  radius: number,
): { name: string; at: readonly number[] } | undefined {
  const { body, cellMaterial, materials } = cut.model;
  const crack = cut.cracks[tag];
  const near = (point: readonly number[], reach: number): boolean => (crack.project?.(point).distance ?? reach) < reach;
  const force = concentratedForces(cut.model).find((point) => near(point, radius + crack.size));
  if (force) return { name: "a point force or support", at: force };
  const others = cut.cracks.flatMap((other, index) =>
    index === tag ? [] : other.fronts.flatMap((front) => front.points),
  );
  const neighbour = others.find((point) => near(point.at, 2.5 * crack.size));
  if (neighbour) return { name: "another front", at: neighbour.at };
  const thin = thinLigament(cut, tag);
  if (thin) return { name: "the surface ahead of it", at: thin };
  const own = materials[cellMaterial[crack.fronts[0].points[0].cell]];
  for (const node of materials.length > 1 ? nodesNearFronts(cut, crack, radius).keys() : []) {
    const cells = body.nodeCells.items.subarray(body.nodeCells.start[node], body.nodeCells.start[node + 1]);
    const differs = (cell: number): boolean =>
      materials[cellMaterial[cell]].young !== own.young || materials[cellMaterial[cell]].poisson !== own.poisson;
    if (cells.some(differs)) return { name: "another material", at: nodePosition(body, node) };
  }
  return undefined;
}

/** A reach of less than a cell holds too few nodes or samples, and K then scatters or comes out as zero. */
export function shortReach(options: SolidIntensityOptions, size: number): SolvedFront["doubts"] {
  const { enrichmentRadius: radius, domainRadius, smoothing } = options;
  const short = Object.entries({ radius, domainRadius, smoothing }).find(([, reach]) => (reach ?? size) < size);
  if (!short) return {};
  return {
    reach: `K cannot be trusted, since "enrichment.${short[0]}" is less than the size of the front's cells, ${formatNumber(size, 2)}. Remove it, or give at least ${formatNumber(2 * size, 2)}.`,
  };
}

export function doubtsAbout(
  front: Omit<SolvedFront, "doubts">,
  near: ReturnType<typeof intruder>,
  depth: number,
  excessStiffness: number,
): SolvedFront["doubts"] {
  const doubts: { -readonly [Kind in keyof SolvedFront["doubts"]]: string } = {};
  const curvatures = frontCurvatures(front, 3 * front.points[0].size).map(Math.abs);
  const coarseness = front.points.map((point, index) => point.size * curvatures[index]);
  const worst = coarseness.indexOf(Math.max(...coarseness));
  if (coarseness[worst] * CELLS_PER_RADIUS > 1) {
    const radius = 1 / curvatures[worst];
    doubts.curvature = `The mesh is too coarse for the front at ${formatPoint(front.points[worst].at)}, whose radius of curvature is ${formatNumber(radius, 2)}. Use "refinement: { frontSize: ${formatNumber(radius / 6, 2)} }".`;
  }
  const { at, size } = front.points[front.points.length >> 1];
  if (!doubts.curvature && depth > 0 && depth < CELLS_DEEP * size) {
    doubts.depth = `The mesh is too coarse for the crack at ${formatPoint(at)}, which is only ${formatNumber(depth, 2)} deep. Use "refinement: { frontSize: ${formatNumber(depth / 5, 2)} }".`;
  }
  if (excessStiffness > TOO_STIFF) {
    doubts.stiffness = `The linear tetrahedra are too stiff for this body: about ${formatNumber(100 * excessStiffness, 2)}% of the energy is in error, and K and the reactions may be off by as much or more. Use "refinement: { order: 2 }", or a finer mesh.`;
  }
  if (near && front.points.some((point) => distance(point.at, near.at) < 8 * point.size)) {
    doubts.clearance = `K cannot be trusted near ${formatPoint(near.at)}, where the front is close to ${near.name}. Use a smaller frontSize if this step matters.`;
  }
  const largest = Math.max(...front.points.map(({ KI, KII, KIII }) => Math.hypot(KI, KII, KIII)));
  const closed = front.points.find(({ KI }) => KI < -0.05 * largest);
  if (closed)
    doubts.overlap = `The crack faces overlap at ${formatPoint(closed.at)} (KI = ${formatNumber(closed.KI, 3)}), which real faces cannot. A "friction" (0 for none) makes them touch.`;
  return doubts;
}
