import { formatNumber, formatPoint, InputError, SolverError } from "@fissura/errors";
import { sampleField } from "@fissura/levelset";
import { nodePosition } from "@fissura/mesh";
import { collide } from "./collisions/collide";
import { embed, sampleShape } from "./embedding/embed";
import { type EmbeddedMesh, gatherRows } from "./embedding/embedded-mesh";
import { shed } from "./embedding/shed";
import { advanceFront, nodalEnergy } from "./front/griffith";
import { Deformable } from "./motion/deformable";
import { implicitStep, type Motion } from "./motion/implicit-step";
import type { Scene } from "./scene";

/** Plain data from which a run goes on. No step changes it. */
export type FractureState = Motion & {
  readonly mesh: EmbeddedMesh;
  /** The level set of each body, and the one that its mesh has, which lags by less than `leastBand`. */
  readonly fronts: readonly Float64Array[];
  readonly embedded: readonly Float64Array[];
  /** Ψ of each element. */
  readonly energies: Float64Array;
  /** Of grips, gravity and rigid bodies, so far. */
  readonly work: number;
  /** For each grip, its force on the bodies in the last step: three components apiece. */
  readonly reactions: Float64Array;
};

/** A step that fails is halved, at most so often. */
const MOST_HALVINGS = 6;

/** Level-set ductile fracture in time: Algorithm 4.1 of Hegemann (2013). */
export class FractureSimulation {
  readonly start: FractureState;
  /** κ of each body that can break, at the lattice's nodes. */
  readonly resistances: readonly (Float64Array | undefined)[];
  private last?: Deformable;

  /** @throws InputError if the grid cannot hold a body, or a resistance is not positive */
  constructor(
    readonly scene: Scene,
    warn: (message: string) => void = () => {},
  ) {
    const { lattice, bodies, grips = [] } = scene;
    const { dimension, corners } = lattice;
    const fronts = bodies.map(({ shape }, index) => {
      try {
        return sampleShape(lattice, shape, (message) => warn(`bodies[${index}]: ${message}`));
      } catch (error) {
        throw error instanceof InputError
          ? new InputError(error.message, error.fix, { path: ["bodies", index] })
          : error;
      }
    });
    this.resistances = bodies.map(({ resistance }, index) => {
      if (resistance === undefined) return undefined;
      const values = sampleField(lattice.body, typeof resistance === "number" ? () => resistance : resistance);
      const node = values.findIndex((value) => !(value > 0));
      if (node < 0) return values;
      throw new InputError(
        `The resistance is ${formatNumber(values[node])} at ${formatPoint(nodePosition(lattice.body, node))}.`,
        "Make it positive all over the grid.",
        { path: ["bodies", index, "resistance"] },
      );
    });
    const { mesh, firstCorners } = embed(lattice, fronts);
    const displacement = new Float64Array(dimension * mesh.sites.length);
    const bodyOf = (node: number): number => mesh.bodies[Math.floor(firstCorners[node] / corners)];
    const velocity = displacement.map(
      (_, k) => bodies[bodyOf(Math.floor(k / dimension))].velocity?.[k % dimension] ?? 0,
    );
    const plastic = new Float64Array(9 * mesh.cells.length).map((_, k) => Number((k % 9) % 4 === 0));
    const reactions = new Float64Array(3 * grips.length);
    const energies = new Float64Array(mesh.cells.length);
    this.start = {
      time: 0,
      mesh,
      displacement,
      velocity,
      plastic,
      fronts,
      embedded: fronts,
      energies,
      work: 0,
      reactions,
    };
  }

  /** The masses, pieces and laws of a state's mesh. */
  solidOf({ mesh }: FractureState): Deformable {
    if (this.last?.mesh !== mesh) this.last = new Deformable(this.scene, mesh);
    return this.last;
  }

  /** @throws SolverError if even a much shorter step fails */
  step(state: FractureState, timeStep: number): FractureState {
    return this.fracture(this.move(state, timeStep, 0));
  }

  private move(state: FractureState, timeStep: number, halvings: number): FractureState {
    const solid = this.solidOf(state);
    const candidate = implicitStep(solid, state, timeStep);
    if ("cause" in candidate) {
      if (halvings < MOST_HALVINGS)
        return this.move(this.move(state, timeStep / 2, halvings + 1), timeStep / 2, halvings + 1);
      throw new SolverError(
        `No step from time ${formatNumber(state.time)} converges, because ${candidate.cause}.`,
        'Use more steps, or "solver: { linear: direct }".',
      );
    }
    const { collisions, gravity, lattice } = this.scene;
    const { dimension } = lattice;
    const { velocity, work: pushed } =
      collisions === false
        ? { velocity: candidate.velocity, work: 0 }
        : collide(solid, state.displacement, candidate.velocity, state.time, collisions);
    const reactions = new Float64Array(state.reactions.length);
    let work = state.work + pushed;
    for (const [unknown, grip] of solid.held) {
      const mass = solid.masses.atNodes[Math.floor(unknown / dimension)];
      const force =
        candidate.reactions[unknown] + (mass * (candidate.velocity[unknown] - velocity[unknown])) / timeStep;
      velocity[unknown] = candidate.velocity[unknown];
      reactions[3 * grip + (unknown % dimension)] += force;
      work += force * velocity[unknown] * timeStep;
    }
    for (let k = 0; gravity && k < velocity.length; k++)
      work += solid.masses.atNodes[Math.floor(k / dimension)] * gravity[k % dimension] * velocity[k] * timeStep;
    const displacement = state.displacement.map((value, k) => value + timeStep * velocity[k]);
    const isBalanced = collisions && collisions.straining === false;
    const strained = isBalanced
      ? state.displacement.map((value, k) => value + timeStep * candidate.velocity[k])
      : displacement;
    return {
      ...state,
      ...this.flow(state, strained),
      time: state.time + timeStep,
      displacement,
      velocity,
      work,
      reactions,
    };
  }

  /** Updates F_p, and each element's Ψ after that. */
  private flow(state: FractureState, displacement: Float64Array): Pick<FractureState, "plastic" | "energies"> {
    const solid = this.solidOf(state);
    const plastic = state.plastic.slice();
    const energies = solid.volumes.map((_, element) => {
      const energy = solid.enter(element, displacement, plastic);
      const law = solid.lawOf(element);
      if (!law.flow(solid.plasticInverse)) return energy;
      plastic.set(solid.plasticInverse, 9 * element);
      return law.deform(solid.deformation, solid.plasticInverse);
    });
    return { plastic, energies };
  }

  private fracture(state: FractureState): FractureState {
    const { energies } = state;
    const { lattice, front = {} } = this.scene;
    const solid = this.solidOf(state);
    const fronts = state.fronts.map((levels, body) => {
      const resistance = this.resistances[body];
      return resistance ? advanceFront(lattice, levels, nodalEnergy(solid, body, energies), resistance, front) : levels;
    });
    const least = (front.leastBand ?? 0.25) * lattice.spacing;
    const embedded = state.embedded.map((levels, body) =>
      levels.map((level, node) => (fronts[body][node] - level > least ? fronts[body][node] : level)),
    );
    if (embedded.every((levels, body) => levels.every((level, node) => level === state.embedded[body][node])))
      return { ...state, fronts };
    const { mesh, parentElements, parentNodes } = shed(lattice, state.mesh, embedded, front.grainSize);
    return {
      ...state,
      mesh,
      fronts,
      embedded,
      displacement: gatherRows(state.displacement, lattice.dimension, parentNodes),
      velocity: gatherRows(state.velocity, lattice.dimension, parentNodes),
      energies: gatherRows(energies, 1, parentElements),
      plastic: gatherRows(state.plastic, 9, parentElements),
    };
  }
}
