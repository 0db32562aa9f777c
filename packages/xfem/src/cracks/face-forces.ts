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
  solveLinear,
  type TangentSystem,
  type Value,
  valueAt,
} from "@fissura/fe-core";
import { crackLaw } from "@fissura/materials";
import { cellSize, distance, facetKey, type Point } from "@fissura/mesh";

/** The contact stiffness, in units of Young's modulus over the cell size. */
const CONTACT_STIFFNESS = 1000;

/** A point where the faces press on each other: the traction on the face whose outward normal is `normal`. */
export interface ContactPoint {
  readonly position: Point;
  readonly normal: ArrayLike<number>;
  readonly area: number;
  readonly traction: Point;
}

export type Contact = ReadonlyMap<string, readonly ContactPoint[]>;

export interface LoadedCracks {
  readonly equilibrium: Equilibrium;
  /** Every integration point on cracks whose faces may touch, by `facetKey`. */
  readonly contact: Contact;
  /** What friction dissipates while the load is applied. */
  readonly frictionWork: number;
}

/** A face of a crack with what acts on it. Its vertices are in the order that its rule expects. */
export interface ActiveFace extends Omit<LoadedFace, "law"> {
  readonly pressure?: Value;
  readonly friction?: number;
}

function pressureLoads(space: Space, faces: readonly ActiveFace[], loads: Float64Array): Float64Array {
  const basis = new Basis(space);
  for (const { face, rule, pressure } of faces) {
    if (pressure === undefined) continue;
    const push = (area: number, normal: Float64Array): void =>
      addPointForce(basis, normal, -area * valueAt(pressure, basis.mapping.position, 1), loads);
    for (const side of face.sides) overSimplexSide(basis, side, face.vertices, push, rule);
  }
  return loads;
}

function touchingFaces({ model }: Space, faces: readonly ActiveFace[]): LoadedFace[] {
  return faces.flatMap(({ friction, ...active }) => {
    if (friction === undefined) return [];
    const { cell } = active.face.sides[0];
    const contactStiffness =
      (CONTACT_STIFFNESS * model.materials[model.cellMaterial[cell]].young) / cellSize(model.body, cell);
    return { ...active, law: crackLaw({ contactStiffness, friction }) };
  });
}

/**
 * Solves with the pressure and contact that act on the faces. With contact, the load is applied in proportion from zero.
 * @throws SolverError
 */
export function solveWithFaces(space: Space, active: readonly ActiveFace[], system?: TangentSystem): LoadedCracks {
  const faces = touchingFaces(space, active);
  if (faces.length === 0) {
    const loads = pressureLoads(space, active, loadVector(space, space.model.loads, 1));
    return { equilibrium: solveLinear(space, loads, system), contact: new Map(), frictionWork: 0 };
  }
  const term = new InterfaceTerm(space, faces);
  const loads = pressureLoads(space, active, new Float64Array(space.unknownCount));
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
  const contact = new Map<string, ContactPoint[]>();
  term.points.forEach(({ face, position, normal, area }, index) => {
    const key = facetKey(face.vertices);
    contact.set(key, [...(contact.get(key) ?? []), { position, normal, area, traction: term.stateAt(index).traction }]);
  });
  return { equilibrium: problem.equilibrium(), contact, frictionWork };
}

/** The traction on a face with this outward normal. Contact was solved with the same rule, so one of its points is there. */
export function contactTraction(
  points: readonly ContactPoint[],
  at: ArrayLike<number>,
  outward: Float64Array,
): number[] {
  const here = Array.from(at);
  const { traction, normal } = points.reduce((best, next) =>
    distance(next.position, here) < distance(best.position, here) ? next : best,
  );
  const side = Math.sign(outward[0] * normal[0] + outward[1] * normal[1] + outward[2] * normal[2]);
  return traction.map((value) => side * value);
}

/** The mean pressure between the faces within a distance of a point, and whether they stick there. */
export function contactNear(
  contact: Contact,
  at: Point,
  radius: number,
  friction = 0,
): { pressure: number; sticks: boolean } {
  let [pressure, shear, total] = [0, 0, 0];
  for (const points of contact.values()) {
    for (const { position, normal, area, traction } of points) {
      if (distance(position, at) > radius) continue;
      const across = traction.reduce((sum, value, i) => sum + value * normal[i], 0);
      pressure -= area * across;
      shear += area * Math.hypot(...traction.map((value, i) => value - across * normal[i]));
      total += area;
    }
  }
  return { pressure: pressure / (total || 1), sticks: shear < 0.99 * friction * pressure };
}
