import { SolverError } from "@fissura/errors";
import {
  addPointForce,
  Basis,
  type Equilibrium,
  followPath,
  InterfaceTerm,
  type LoadedFace,
  loadVector,
  overSimplexSide,
  SolidProblem,
  type Space,
  segmentsOf,
  solveLinear,
  type TangentSystem,
  valueAt,
} from "@fissura/fe-core";
import { crackLaw } from "@fissura/materials";
import { type CutFace, cellSize, distance, type Point } from "@fissura/mesh";
import { edgeNearTips } from "../enrichment/tip-quadrature";
import type { CutCracks } from "./cut-cracks";

/** The contact stiffness, in units of Young's modulus over the cell size. */
const CONTACT_STIFFNESS = 1000;

/** A point where the faces press on each other: the traction on the face whose outward normal is `normal`. */
export interface ContactPoint {
  readonly tag: number;
  readonly position: Point;
  readonly normal: ArrayLike<number>;
  readonly area: number;
  readonly traction: Point;
}

export interface LoadedCracks {
  readonly equilibrium: Equilibrium;
  /** Every integration point on cracks whose faces may touch. */
  readonly contact: readonly ContactPoint[];
  /** What friction dissipates while the load is applied. */
  readonly frictionWork: number;
}

/** A face with its vertices in the order, and with the rule, that suit the nearest tip. */
function nearTips(cut: CutCracks, face: CutFace): Pick<LoadedFace, "face" | "rule"> {
  const position = (vertex: number): Point => cut.partition.subdivision.position(vertex);
  const { vertices, rule } = edgeNearTips(
    face.vertices,
    position,
    cut.tips.map((tip) => position(tip.vertex)),
  );
  return { face: { ...face, vertices }, rule };
}

function pressureLoads(space: Space, cut: CutCracks, loads: Float64Array): Float64Array {
  const basis = new Basis(space);
  for (const given of cut.partition.faces) {
    const { pressure } = cut.cracks[cut.crackOfTag[given.tag]];
    if (pressure === undefined) continue;
    const { face, rule } = nearTips(cut, given);
    const push = (area: number, normal: Float64Array): void =>
      addPointForce(basis, normal, -area * valueAt(pressure, basis.mapping.position, 1), loads);
    for (const side of face.sides) overSimplexSide(basis, side, face.vertices, push, rule);
  }
  return loads;
}

function touchingFaces({ model }: Space, cut: CutCracks): LoadedFace[] {
  const segments = cut.cracks.flatMap(({ polyline }) => segmentsOf(polyline));
  return cut.partition.faces.flatMap((face) => {
    const { friction } = cut.cracks[cut.crackOfTag[face.tag]];
    if (friction === undefined) return [];
    const { cell } = face.sides[0];
    const contactStiffness =
      (CONTACT_STIFFNESS * model.materials[model.cellMaterial[cell]].young) / cellSize(model.body, cell);
    const [from, to] = segments[face.tag];
    return {
      ...nearTips(cut, face),
      law: crackLaw({ contactStiffness, friction }),
      orientation: [from[1] - to[1], to[0] - from[0]],
    };
  });
}

/**
 * Solves with the pressure and contact that act on the faces. With contact, the load is applied in proportion from zero.
 * @throws SolverError
 */
export function solveWithFaces(space: Space, cut: CutCracks, system: TangentSystem): LoadedCracks {
  const faces = touchingFaces(space, cut);
  if (faces.length === 0) {
    const loads = pressureLoads(space, cut, loadVector(space, space.model.loads, 1));
    return { equilibrium: solveLinear(space, loads, system), contact: [], frictionWork: 0 };
  }
  const term = new InterfaceTerm(space, faces);
  const loads = pressureLoads(space, cut, new Float64Array(space.unknownCount));
  const problem = new SolidProblem({ space, terms: [term], loads }, undefined, system);
  let frictionWork = 0;
  try {
    for (const { point } of followPath(problem, { to: [1], steps: 1 }))
      frictionWork = Math.max(0, point.external - point.stored);
  } catch (error) {
    if (!(error instanceof SolverError)) throw error;
    throw new SolverError(
      `The contact of the crack faces could not be solved. ${error.message}`,
      "Try a lower friction coefficient, or another cell size.",
    );
  }
  const contact = term.points.map(({ face, position, normal, area }, index) => ({
    tag: face.tag,
    position,
    normal,
    area,
    traction: term.stateAt(index).traction,
  }));
  return { equilibrium: problem.equilibrium(), contact, frictionWork };
}

/** The mean pressure and shear between the faces within a distance of a point. */
export function contactNear(
  contact: readonly ContactPoint[],
  at: Point,
  radius: number,
): { pressure: number; shear: number } {
  let [pressure, shear, total] = [0, 0, 0];
  for (const { position, normal, area, traction } of contact) {
    if (distance(position, at) > radius) continue;
    pressure -= area * (traction[0] * normal[0] + traction[1] * normal[1]);
    shear += area * Math.abs(traction[0] * normal[1] - traction[1] * normal[0]);
    total += area;
  }
  return { pressure: pressure / (total || 1), shear: shear / (total || 1) };
}
