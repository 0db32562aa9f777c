import { formatPoint, SolverError } from "@fissura/errors";
import { type CellKernel, type Evaluation, loadControl, type Problem, solveNewton, valueAt } from "@fissura/fe-core";
import { createAutomaticSolver, dot, type LinearSolver, minres, type SparseMatrix } from "@fissura/linalg";
import { nodePosition } from "@fissura/mesh";
import type { Deformable } from "./deformable";

export type Motion = {
  readonly time: number;
  readonly displacement: Float64Array;
  readonly velocity: Float64Array;
  /** F_p⁻¹ of each element. */
  readonly plastic: Float64Array;
};

/** The velocities that elasticity alone would give, and the forces of the grips on the prescribed unknowns. */
export interface Candidate {
  readonly velocity: Float64Array;
  readonly reactions: Float64Array;
}

/** Forces that this strain would give count as none. */
const NO_STRAIN = 1e-7;
const MOST_ITERATIONS = 60;
/** Far from the answer a definite tangent takes a third fewer iterations. The exact one follows after so many. */
const DEFINITE_ITERATIONS = 8;
/** The change of F that makes an element's tangent stale. */
const STALE = 0.01;
const solvers = new WeakMap<Deformable, LinearSolver>();

/** M (u − uⁿ − Δt vⁿ) / Δt² + f(u) = M g, with F_p frozen; Hegemann (2013), 2.4. The driver's load factor is not used. */
class BackwardEuler implements Problem {
  readonly solution: Float64Array;
  readonly committed: Float64Array;
  /** Internal and inertial forces, without the pieces' emphasis. */
  forces: Float64Array = new Float64Array(0);
  private readonly coasting: Float64Array;
  private readonly fixed: Int32Array;
  private residual: Float64Array = new Float64Array(0);
  private matrix?: SparseMatrix;
  private solver?: LinearSolver;
  private iterations = 0;
  /** The F of each element when it was last assembled, and whether that was with a definite tangent. */
  private assembled?: { readonly deformations: Float64Array; readonly definite: boolean };

  constructor(
    private readonly solid: Deformable,
    private readonly motion: Motion,
    readonly timeStep: number,
    private readonly tolerance: number,
  ) {
    const { lattice, gravity, grips = [], duration } = solid.scene;
    const { dimension } = lattice;
    this.committed = motion.displacement;
    this.coasting = motion.displacement.map(
      (value, k) => value + timeStep * (motion.velocity[k] + timeStep * (gravity?.[k % dimension] ?? 0)),
    );
    this.solution = this.coasting.slice();
    this.fixed = Int32Array.from(solid.held.keys());
    for (const [unknown, grip] of solid.held) {
      const value = grips[grip].displacement[unknown % dimension] ?? 0;
      this.solution[unknown] = valueAt(value, this.placeOf(unknown), (motion.time + timeStep) / duration);
    }
  }

  /** The first guess is free flight, and the constructor has made it. */
  approach(): boolean {
    return true;
  }

  evaluate(): Evaluation | undefined {
    const { solid, solution, timeStep, coasting } = this;
    const { corners, dimension, spacing } = solid.scene.lattice;
    const { nodes, cells, sites } = solid.mesh;
    const inertia = solid.weigh(solution.map((value, k) => (value - coasting[k]) / timeStep ** 2));
    const [internal, stress] = [new Float64Array(solution.length), new Float64Array(9)];
    let storedEnergy = 0;
    for (let element = 0; element < cells.length; element++) {
      const volume = solid.volumes[element];
      const slopes = solid.slopesOf(element);
      storedEnergy += volume * solid.enter(element, solution, this.motion.plastic);
      solid.lawOf(element).stress(stress);
      for (let a = 0; a < corners; a++) {
        const first = dimension * nodes[corners * element + a];
        for (let i = 0; i < dimension; i++)
          for (let j = 0; j < dimension; j++) internal[first + i] += volume * stress[3 * i + j] * slopes[3 * a + j];
      }
    }
    if (!Number.isFinite(storedEnergy)) return undefined;
    const emphasised = (value: number, k: number): number =>
      value * solid.emphasis[solid.masses.pieces[Math.floor(k / dimension)]];
    this.forces = internal.map((value, k) => value + inertia[k]);
    this.residual = this.forces.map(emphasised);
    for (const unknown of this.fixed) this.residual[unknown] = 0;
    const sizes = [internal, inertia]
      .map((forces) => forces.map(emphasised))
      .map((forces) => Math.sqrt(dot(forces, forces)));
    const least =
      NO_STRAIN * Math.max(...solid.laws.map(({ mu }) => mu)) * spacing ** (dimension - 1) * Math.sqrt(sites.length);
    const forceScale = Math.max(least, ...sizes);
    const none = { dissipation: 0, dissipationGradient: new Float64Array(0), work: 0, load: 1 };
    return { residual: this.residual, forceScale, storedEnergy, ...none };
  }

  factor(stabilised: boolean): boolean {
    const { solid, timeStep } = this;
    const { assembler, mesh, scene } = solid;
    const { corners, dimension } = scene.lattice;
    const size = corners * dimension;
    const [unknowns, block, mass] = [
      new Int32Array(size),
      new Float64Array(size * size),
      new Float64Array(corners ** 2),
    ];
    const definite = stabilised || this.iterations++ < DEFINITE_ITERATIONS;
    const unknownStart = new Int32Array(mesh.sites.length + 1).map((_, node) => dimension * node);
    const { deformations, changed } = this.refresh(definite);
    const { deformation, plasticInverse } = solid;
    const kernel: CellKernel = (element, add) => {
      const emphasis = solid.emphasis[solid.masses.pieces[mesh.nodes[corners * element]]];
      // Neighbours of a changed element are visited too, and must give what they gave before, or symmetry is lost.
      for (let k = 0; k < 9; k++) {
        deformation[k] = deformations[9 * element + k];
        plasticInverse[k] = this.motion.plastic[9 * element + k];
      }
      solid.lawOf(element).deform(deformation, plasticInverse);
      solid.lawOf(element).stiffness(solid.slopesOf(element), emphasis * solid.volumes[element], definite, block);
      solid.massOf(element, mass);
      const rate = emphasis / (timeStep * timeStep);
      for (let a = 0; a < corners; a++) {
        for (let k = 0; k < dimension; k++) {
          const row = dimension * a + k;
          unknowns[row] = dimension * mesh.nodes[corners * element + a] + k;
          for (let b = 0; b < corners; b++) block[size * row + dimension * b + k] += rate * mass[corners * a + b];
        }
      }
      add(unknowns, size, block);
    };
    assembler.assemble(unknownStart, kernel, changed);
    this.matrix = assembler.matrix;
    assembler.constrain(this.matrix.values, this.fixed);
    if ((scene.solver?.linear ?? (dimension === 2 ? "direct" : "minres")) === "minres") return false;
    this.solver = solvers.get(solid) ?? createAutomaticSolver("indefinite");
    solvers.set(solid, this.solver);
    this.solver.factor(this.matrix, assembler.layout);
    return !definite && (this.solver.statistics?.negativePivots ?? 0) > 0;
  }

  correction(): Float64Array {
    const { matrix, solver } = this;
    const load = this.residual.map((value) => -value);
    if (solver || !matrix) return solver?.solve(load) ?? load;
    return minres(matrix, load, { tolerance: this.tolerance / 10, mostIterations: 3000 }).solution;
  }

  loadResponse(): Float64Array {
    return new Float64Array(this.solution.length);
  }

  adapt(): boolean {
    return false;
  }

  onset(): number {
    return 0;
  }

  /** Each step has a problem of its own, so there is nothing to keep or undo. */
  commit(): void {}
  rollback(): void {}

  locate(unknown?: number): string {
    const sizes = this.residual.map(Math.abs);
    return formatPoint(this.placeOf(unknown ?? Math.max(0, sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0)))));
  }

  /** Impacts are local, so later iterations assemble again only the elements whose F has moved. None listed means all. */
  private refresh(definite: boolean): { deformations: Float64Array; changed?: number[] } {
    const { solid, solution, timeStep } = this;
    const { bodies, lattice } = solid.scene;
    const count = solid.mesh.cells.length;
    const kept = this.assembled?.definite === definite ? this.assembled : undefined;
    const deformations = kept?.deformations ?? new Float64Array(9 * count).fill(Number.POSITIVE_INFINITY);
    this.assembled = { deformations, definite };
    // A tangent that is turned by θ resists rigid rotation with θ² of the stiffness, which must stay below the inertia.
    const sound = Math.max(...bodies.map(({ young, density }) => Math.sqrt(young / density)));
    const limit = STALE * Math.min(1, lattice.spacing / (sound * timeStep));
    const changed: number[] = [];
    for (let element = 0; element < count; element++) {
      const deformation = solid.strain(element, solution);
      let k = 0;
      while (k < 9 && Math.abs(deformation[k] - deformations[9 * element + k]) < limit) k++;
      if (k === 9) continue;
      for (k = 0; k < 9; k++) deformations[9 * element + k] = deformation[k];
      if (kept) changed.push(element);
    }
    return { deformations, changed: kept && changed };
  }

  private placeOf(unknown: number): number[] {
    const { body } = this.solid.scene.lattice;
    return nodePosition(body, this.solid.mesh.sites[Math.floor(unknown / body.dimension)]);
  }
}

/** Shifts each free piece, which strains nothing, so that the tolerance of Newton's method costs no momentum. */
function restoreMomentum({ masses, held, scene }: Deformable, velocity: Float64Array, impulses: Float64Array): void {
  const { dimension } = scene.lattice;
  const slotOf = (k: number): number => dimension * masses.pieces[Math.floor(k / dimension)] + (k % dimension);
  const [totals, excess] = [0, 1].map(() => new Float64Array(dimension * masses.pieceCount));
  for (let k = 0; k < velocity.length; k++) {
    totals[slotOf(k)] += masses.atNodes[Math.floor(k / dimension)];
    excess[slotOf(k)] += impulses[k];
  }
  for (const unknown of held.keys()) excess[slotOf(unknown)] = 0;
  for (let k = 0; k < velocity.length; k++) velocity[k] -= excess[slotOf(k)] / totals[slotOf(k)];
}

/** One step of backward Euler, or why it failed. */
export function implicitStep(
  solid: Deformable,
  motion: Motion,
  timeStep: number,
): Candidate | { readonly cause: string } {
  const { tolerance = 1e-3 } = solid.scene.solver ?? {};
  const problem = new BackwardEuler(solid, motion, timeStep, tolerance);
  try {
    const outcome = solveNewton(problem, 0, loadControl(1), {
      tolerance,
      mostIterations: MOST_ITERATIONS,
      forceScale: 0,
    });
    if ("cause" in outcome) return outcome;
  } catch (error) {
    if (error instanceof SolverError) return { cause: `the linear solver fails near ${problem.locate()}` };
    throw error;
  }
  const velocity = problem.solution.map((value, k) => (value - motion.displacement[k]) / timeStep);
  restoreMomentum(
    solid,
    velocity,
    problem.forces.map((force) => force * timeStep),
  );
  return { velocity, reactions: problem.forces };
}
