import { dot } from "@fissura/linalg";
import type { FractureSimulation, FractureState } from "../simulation";

export interface Totals {
  readonly healthyMass: number;
  readonly fragmentMass: number;
  /** Connected pieces of healthy material that fill at least `LEAST_PIECE` blocks of the grid. */
  readonly pieces: number;
  /** All other connected pieces. */
  readonly fragments: number;
  readonly momentum: readonly number[];
  readonly storedEnergy: number;
  readonly kineticEnergy: number;
  /** ∫ κ over the fragments, the second term of Griffith's energy; Hegemann (2013), (4.34). */
  readonly fractureEnergy: number;
}

const LEAST_PIECE = 4;

export function totalsOf(simulation: FractureSimulation, state: FractureState): Totals {
  const solid = simulation.solidOf(state);
  const { mesh, masses, scene } = solid;
  const { corners, dimension, kinds } = scene.lattice;
  const healthyShares = new Float64Array(masses.pieceCount);
  let [healthyMass, fragmentMass, storedEnergy, fractureEnergy] = [0, 0, 0, 0];
  for (let element = 0; element < mesh.cells.length; element++) {
    const body = mesh.bodies[element];
    const isHealthy = mesh.generations[element] === 0;
    storedEnergy += solid.volumes[element] * state.energies[element];
    if (isHealthy) healthyShares[masses.pieces[mesh.nodes[corners * element]]] += masses.shares[element];
    for (let k = corners * element; k < corners * (element + 1); k++) {
      if (isHealthy) healthyMass += masses.atCorners[k];
      else {
        const resistance = simulation.resistances[body]?.[mesh.sites[mesh.nodes[k]]] ?? 0;
        fragmentMass += masses.atCorners[k];
        fractureEnergy += (resistance * masses.atCorners[k]) / scene.bodies[body].density;
      }
    }
  }
  const pieces = healthyShares.filter((share) => share >= LEAST_PIECE * kinds).length;
  const momentum = Array.from({ length: dimension }, (_, axis) =>
    masses.atNodes.reduce((sum, mass, node) => sum + mass * state.velocity[dimension * node + axis], 0),
  );
  const kineticEnergy = dot(state.velocity, solid.weigh(state.velocity)) / 2;
  const fragments = masses.pieceCount - pieces;
  return { healthyMass, fragmentMass, pieces, fragments, momentum, storedEnergy, kineticEnergy, fractureEnergy };
}
