import { type BlockLayout, createDirectSolver, DenseSolver, dot, multiply, type SparseMatrix } from "@fissura/linalg";
import { centroid } from "@fissura/mesh";
import { type Bond, damagedGram } from "../space/bonds";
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
 * With the jump projected, Gζ = Gt + k(Bu + g) and k(Bu + g) = Dζ, where D = ∫ d ψψ. So ζ = (G - D)⁻¹ G t, and the
 * compliance of an interface is R = D (G - D)⁻¹ G / k. Only R changes between steps.
 */
export class CondensedSolver implements BondedSolver {
  private readonly grains: FloatingGrains;
  private readonly blocks: BondBlocks;
  private readonly layout: BlockLayout;
  private readonly rightHandSide: Float64Array;
  private readonly probes: readonly { readonly constant: number; readonly weights: Float64Array }[];
  private readonly solver = createDirectSolver("indefinite");
  private readonly dense = new DenseSolver();
  /** The columns of (G - D)⁻¹ G for each damaged block, by its first unknown. */
  private readonly amplifiers = new Map<number, Float64Array[]>();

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
    blocks.update(damage, (bond, own, first) => this.compliance(bond, own, first));
    solver.factor(blocks.matrix, this.layout);
    const solution = solver.solve(this.rightHandSide);
    const effective = solution.slice(0, damage.length);
    for (const [first, columns] of this.amplifiers) {
      effective.fill(0, first, first + columns.length);
      for (let k = 0; k < columns.length; k++)
        for (let j = 0; j < columns.length; j++) effective[first + j] += columns[k][j] * solution[first + k];
    }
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

  private compliance(bond: Bond, damage: Float64Array, first: number): Float64Array {
    const { count, gram } = bond;
    const least = leastCompliance(this.problem.space, bond);
    const block = gram.map((value) => least * value);
    this.amplifiers.delete(first);
    if (damage.every((value) => value === 0)) return block;
    const [lost, kept] = [damage, damage.map((value) => 1 - value)].map((share) => damagedGram(bond, share));
    const rowOf = (matrix: Float64Array, row: number): Float64Array => matrix.subarray(row * count, (row + 1) * count);
    this.dense.factor(count, (row, values) => values.set(rowOf(kept, row).map((value) => value / gram[0])));
    const columns = Array.from({ length: count }, (_, k) =>
      this.dense.solve(rowOf(gram, k).map((value) => value / gram[0])),
    );
    this.amplifiers.set(first, columns);
    return block.map(
      (value, k) => value + dot(rowOf(lost, Math.floor(k / count)), columns[k % count]) / this.problem.stiffness,
    );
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
