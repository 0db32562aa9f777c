import { type BlockLayout, createDirectSolver, dot, multiply, type SparseMatrix } from "@fissura/linalg";
import { centroid } from "@fissura/mesh";
import type { Bond } from "../space/bonds";
import {
  BondBlocks,
  type BondedProblem,
  type BondedSolution,
  type BondedSolver,
  leastCompliance,
} from "./bonded-solver";
import { FloatingGrains } from "./floating-grains";
import { Triplets } from "./triplets";

/** A grain with one multiplier hangs on a hinge. A spring of this share of its modulus keeps it from turning. */
const HINGE_SPRING = 1e-8;

/**
 * Solves for the tractions t and each grain's rigid motion a alone:
 *
 *     (B K⁺ Bᵀ + R) t - B N a = B K⁺ f + g,    (B N)ᵀ t = Nᵀ f.
 *
 * Each multiplier j is a spring of its own, with the mean jump dⱼ ζⱼ / k and the traction (1 - dⱼ) ζⱼ. So R is diagonal,
 * with dⱼ ∫ ψⱼ / ((1 - dⱼ) k), and only R changes between steps.
 */
export class CondensedSolver implements BondedSolver {
  private readonly grains: FloatingGrains;
  private readonly blocks: BondBlocks;
  private readonly layout: BlockLayout;
  private readonly rightHandSide: Float64Array;
  private readonly probes: readonly { readonly constant: number; readonly weights: Float64Array }[];
  private readonly solver = createDirectSolver("indefinite");

  constructor(private readonly problem: BondedProblem) {
    const { space, bonding, load, probes } = problem;
    const { bonds, unknownCount, prescribed } = bonding;
    this.grains = new FloatingGrains(space, bonding);
    const { centers, solver } = this.grains;
    this.blocks = new BondBlocks(this.assemble(), bonding, 0);
    const rigid = Array.from({ length: centers.length + 1 }, (_, grain) => unknownCount + 3 * grain);
    this.layout = {
      blockStart: Int32Array.from([...bonds.map(({ first }) => first), ...rigid]),
      coordinates: Float64Array.from([...bonds.map(({ locations }) => centroid(locations)), ...centers].flat()),
    };
    this.rightHandSide = this.condense(load).map((value, row) => value + (prescribed[row] ?? 0));
    const free = solver.solve(load);
    this.probes = probes.map((weights) => ({ constant: dot(weights, free), weights: this.condense(weights) }));
  }

  solve(damage: Float64Array): BondedSolution {
    const { blocks, solver } = this;
    blocks.update(damage, (bond, own) => this.compliance(bond, own));
    solver.factor(blocks.matrix, this.layout);
    const solution = solver.solve(this.rightHandSide);
    const effective = damage.map((value, k) => solution[k] / (1 - value));
    const probed = this.probes.map(({ constant, weights }) => constant - dot(weights, solution));
    return { effective, probed, displacement: () => this.recover(solution) };
  }

  private assemble(): SparseMatrix {
    const { grains, problem } = this;
    const { unknownCount } = problem.bonding;
    const modulus = Math.min(...problem.space.model.materials.map(({ young }) => young));
    const triplets = new Triplets();
    grains.flexibilities().forEach((flexibility, grain) => {
      const rows = grains.rows[grain];
      const rigid = unknownCount + 3 * grain;
      rows.forEach((own, j) => {
        for (let k = 0; k < rows.length; k++) triplets.add(own.row, rows[k].row, flexibility[j * rows.length + k]);
        grains.motions.forEach((motion, mode) => {
          const jump = grains.jump(own, motion);
          triplets.add(own.row, rigid + mode, -jump);
          triplets.add(rigid + mode, own.row, -jump);
        });
      });
      for (let k = 0; k < 9; k++)
        triplets.add(
          rigid + Math.floor(k / 3),
          rigid + (k % 3),
          k === 8 && rows.length < 3 ? -HINGE_SPRING * modulus : 0,
        );
    });
    return triplets.toMatrix(unknownCount + 3 * grains.rows.length);
  }

  /** [B K⁺ f, -Nᵀ f] */
  private condense(force: Float64Array): Float64Array {
    const { space, bonding } = this.problem;
    const condensed = new Float64Array(this.blocks.matrix.rowCount);
    condensed.set(multiply(bonding.coupling, this.grains.solver.solve(force)));
    this.grains.motions.forEach((motion, mode) => {
      for (let k = 0; k < force.length; k++)
        condensed[bonding.unknownCount + 3 * space.cut.nodeGrain[k >> 1] + mode] -= motion[k] * force[k];
    });
    return condensed;
  }

  private compliance(bond: Bond, damage: Float64Array): Float64Array {
    const least = leastCompliance(this.problem.space, bond);
    const block = bond.gram.map((value) => least * value);
    damage.forEach((value, j) => {
      block[j * bond.count + j] += (bond.lengths[j] * value) / ((1 - value) * this.problem.stiffness);
    });
    return block;
  }

  private recover(solution: Float64Array): Float64Array {
    const { grains, problem } = this;
    const force = problem.load.slice();
    for (const rows of grains.rows) for (const own of rows) grains.push(own, -solution[own.row], force);
    const displacement = grains.solver.solve(force);
    const { nodeGrain } = problem.space.cut;
    grains.motions.forEach((motion, mode) => {
      for (let k = 0; k < force.length; k++)
        displacement[k] += motion[k] * solution[problem.bonding.unknownCount + 3 * nodeGrain[k >> 1] + mode];
    });
    return displacement;
  }
}
