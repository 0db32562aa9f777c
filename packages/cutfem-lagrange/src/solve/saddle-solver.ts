import { createDirectSolver, dot } from "@fissura/linalg";
import { nodesOfCell } from "@fissura/mesh";
import { type Bond, damagedGram } from "../space/bonds";
import type { GrainSpace } from "../space/grain-space";
import { pointsOf } from "../space/places";
import { BondBlocks, type BondedProblem, type BondedSolver, leastCompliance } from "./bonded-solver";
import { Triplets } from "./triplets";

/** Adds `factor` times G, for each direction of each bond, from row and column `offset` on. */
export function addGrams(triplets: Triplets, bonds: readonly Bond[], offset: number, factor: number): Triplets {
  for (const { first, count, directions, gram } of bonds) {
    for (const direction of directions.keys()) {
      const start = offset + first + direction * count;
      for (const [k, value] of gram.entries())
        triplets.add(start + Math.floor(k / count), start + (k % count), factor * value);
    }
  }
  return triplets;
}

/** Adds -∫ ⟦v⟧ · k ⟦u⟧ of Csati (2019), (4.16). */
function addJumpTerm(triplets: Triplets, space: GrainSpace, { run }: Bond, stiffness: number): void {
  for (const stretch of run) {
    const cells = [stretch.near, stretch.far];
    const nodes = cells.flatMap((cell) => Array.from(nodesOfCell(space.body, cell)));
    const block = new Float64Array(64);
    for (const { at, weight } of pointsOf([stretch])) {
      const jump = cells.flatMap((cell, side) =>
        Array.from(space.at(cell, at).values.subarray(0, 4), (value) => (side ? value : -value)),
      );
      for (let k = 0; k < 64; k++) block[k] -= stiffness * weight * jump[k >> 3] * jump[k & 7];
    }
    for (const [k, value] of block.entries())
      for (const axis of [0, 1]) triplets.add(2 * nodes[k >> 3] + axis, 2 * nodes[k & 7] + axis, value);
  }
}

/** Solves Csati (2019), (4.26), as it stands: for the displacements and ζ together. */
export function saddleSolver({ space, bonding, load, stiffness, probes }: BondedProblem): BondedSolver {
  const offset = space.unknownCount;
  const triplets = new Triplets().addMatrix(space.stiffness().matrix).addMatrix(bonding.coupling, offset);
  for (const bond of bonding.bonds) if (bond.far >= 0) addJumpTerm(triplets, space, bond, stiffness);
  const matrix = addGrams(triplets, bonding.bonds, offset, 0).toMatrix(offset + bonding.unknownCount);
  const blocks = new BondBlocks(matrix, bonding, offset);
  const rightHandSide = Float64Array.from([...load, ...bonding.prescribed.map((value) => -value)]);
  const solver = createDirectSolver("indefinite");
  return {
    solve(damage) {
      blocks.update(damage, (bond, own) =>
        damagedGram(bond, own).map((value, k) => -value / stiffness - leastCompliance(space, bond) * bond.gram[k]),
      );
      solver.factor(matrix);
      const solution = solver.solve(rightHandSide);
      const displacement = solution.subarray(0, offset);
      const probed = probes.map((weights) => dot(weights, displacement));
      return { effective: solution.subarray(offset), probed, displacement: () => displacement };
    },
  };
}
