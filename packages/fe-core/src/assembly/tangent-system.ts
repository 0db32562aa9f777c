import { type LinearSolver, type MatrixKind, multiply, type SparseMatrix } from "@fissura/linalg";
import type { Body } from "@fissura/mesh";
import { combine } from "../driver/vectors";
import type { Space } from "../space/space";
import { type AddBlock, Assembler } from "./assembler";
import { ChangeLog } from "./change-log";
import { elasticityKernel, isLinear } from "./elasticity";
import { createSolver, type Share, shareOf } from "./solver-setting";

/** The stiffness of a body's linear cells with any blocks on top of it, factored under constraints. */
export class TangentSystem {
  private readonly assembler: Assembler;
  private readonly share?: Share;
  private solver?: { readonly kind: MatrixKind; readonly linear: LinearSolver };
  /** Kept while only the linear cells have been factored, which spares the solver its copy of the matrix. */
  private changes?: ChangeLog;
  private space?: Space;
  private tangent: SparseMatrix;
  private fixed: Int32Array = new Int32Array(0);

  constructor(body: Body, links?: readonly (readonly number[])[]) {
    this.share = shareOf(body);
    this.assembler = new Assembler(body, links, this.share?.owned);
    this.tangent = this.assembler.matrix;
  }

  /** Moves to another space of the same model, assembling again only the cells that are cut, enriched or newly ceded. */
  use(space: Space): void {
    if (space === this.space) return;
    const changed = [...(this.space?.regions.keys() ?? []), ...space.regions.keys()];
    const [before, after] = [this.space?.ceded, space.ceded];
    for (let cell = 0; cell < ((before ?? after)?.length ?? 0); cell++) {
      if ((before?.[cell] ?? 0) !== (after?.[cell] ?? 0)) changed.push(cell);
    }
    this.assembler.assemble(space.unknownStart, elasticityKernel(space), changed, this.changes?.differing);
    this.space = space;
  }

  /** In place of `use`, for a structure with no linear cells, such as a frame of beams. */
  useUnknowns(unknownStart: Int32Array): void {
    this.assembler.assemble(unknownStart, () => undefined);
    this.changes = undefined;
  }

  linearForce(displacement: Float64Array): Float64Array {
    // One rank may have no linear cell where another has some, so ranks go by the model.
    const model = this.space?.model;
    const none = this.share ? !model?.materials.some((_, index) => isLinear(model, index)) : this.assembler.empty;
    if (none) return new Float64Array(displacement.length);
    return this.product(this.assembler.matrix, displacement);
  }

  /** The force of the linear cells at each fixed unknown. */
  heldForces(displacement: Float64Array): Float64Array {
    const { rowStart, columns, values } = this.assembler.matrix;
    const held = Float64Array.from(this.fixed, (row) => {
      let sum = 0;
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) sum += values[k] * displacement[columns[k]];
      return sum;
    });
    this.share?.communicator.sum(held);
    return held;
  }

  /**
   * @returns whether the tangent is known to have a negative eigenvalue
   * @throws SingularMatrixError
   */
  factor(kind: MatrixKind, fixed: Int32Array, addBlocks?: (add: AddBlock) => void): boolean {
    const { assembler } = this;
    const { matrix } = assembler;
    const reused = this.tangent.rowStart === matrix.rowStart && this.tangent !== matrix;
    this.tangent = !addBlocks
      ? matrix
      : reused
        ? this.tangent
        : { ...matrix, values: new Float64Array(matrix.values.length) };
    const { values } = this.tangent;
    if (addBlocks && assembler.empty) values.fill(0);
    else if (addBlocks) values.set(matrix.values);
    addBlocks?.((unknowns, count, block) => assembler.addBlock(values, unknowns, count, block));
    this.fixed = fixed;
    if (addBlocks || kind !== "definite") this.changes = undefined;
    else if (this.solver?.kind !== kind) this.changes = new ChangeLog(assembler);
    if (this.solver?.kind !== kind) this.solver = { kind, linear: createSolver(kind) };
    // The solver reads the matrix only in `factor`, so the constraints need stand no longer.
    const release = assembler.constrain(values, fixed);
    try {
      this.solver.linear.factor(this.tangent, {
        ...assembler.layout,
        graph: assembler.graph,
        changedBlocks: this.changes?.take(fixed),
        copyCounts: this.space?.partition?.copyCounts,
        owners: this.share?.owners,
      });
    } finally {
      release();
    }
    return (this.solver.linear.statistics?.negativePivots ?? 0) > 0;
  }

  /** The displacement under `forces`, with the fixed unknowns at `prescribed`, or else at zero. */
  solve(forces: Float64Array, prescribed?: Float64Array): Float64Array {
    const { fixed, solver } = this;
    if (!solver) throw new Error("The system has not been factored.");
    const unbalanced = forces.slice();
    if (prescribed?.some((value) => value !== 0)) {
      const lifted = new Float64Array(forces.length);
      for (let k = 0; k < fixed.length; k++) lifted[fixed[k]] = prescribed[k];
      combine(forces, -1, this.product(this.tangent, lifted), unbalanced);
    }
    for (const unknown of fixed) unbalanced[unknown] = 0;
    const displacement = solver.linear.solve(unbalanced, unbalanced);
    for (let k = 0; k < fixed.length; k++) displacement[fixed[k]] = prescribed?.[k] ?? 0;
    return displacement;
  }

  private product(matrix: SparseMatrix, vector: Float64Array): Float64Array {
    const product = multiply(matrix, vector);
    this.share?.communicator.sum(product);
    return product;
  }
}
