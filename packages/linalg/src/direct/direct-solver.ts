import { InputError, SolverError, suggestName } from "@fissura/errors";
import type { Heap } from "../kernels/heap";
import { blockGraph, blockOfEachRow, checkBlocks, findBlocks } from "../ordering/block-graph";
import { compressedDissection } from "../ordering/compress";
import { type Graph, sameIntegers } from "../ordering/graph";
import { nestedDissection } from "../ordering/nested-dissection";
import { checkSquare, mirrorEntries, padToSymmetricPattern } from "../sparse/pattern";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import { type AssemblyTree, planFronts } from "../symbolic/assembly-tree";
import { Factorisation } from "./factorisation";
import { plannedCost } from "./front-cost";
import { type BlockLayout, type LinearSolver, type MatrixKind, SingularMatrixError } from "./linear-solver";
import { solveAndRefine, substitute } from "./refined-solve";
import type { Structure } from "./stored-matrix";

export interface DirectStatistics {
  /** Orderings made so far. */
  readonly analyses: number;
  /** Stored entries of L with its diagonal; U has as many again. After `analyse` this and `flops` are forecasts. */
  readonly factorEntries: number;
  /** Of a whole factorisation. */
  readonly flops: number;
  /** Spent by the last `factor`. */
  readonly redoneFlops: number;
  /** Negative eigenvalues of a symmetric matrix; the others are positive. Always 0 for the unsymmetric kind. */
  readonly negativePivots: number;
  /** Times that a pivot was passed on to a later front for stability. */
  readonly delayedPivots: number;
  /** Steps of iterative refinement in the last `solve`. */
  readonly refinements: number;
  /** WebAssembly memory reserved, of which the untouched part costs nothing. */
  readonly memoryBytes: number;
}

export interface DirectSolver extends LinearSolver {
  readonly statistics: DirectStatistics;
}

const KINDS: readonly MatrixKind[] = ["definite", "indefinite", "unsymmetric"];
const NO_WORK = { factorEntries: 0, flops: 0, redoneFlops: 0, negativePivots: 0, delayedPivots: 0, refinements: 0 };

function checkCoordinates(coordinates: Float64Array | undefined, blockCount: number): void {
  if (coordinates && coordinates.length !== 2 * blockCount && coordinates.length !== 3 * blockCount) {
    throw new InputError(
      `There are ${coordinates.length} coordinates for ${blockCount} blocks.`,
      "Give two or three for each block, or none.",
    );
  }
  if (coordinates && firstNonFinite(coordinates) >= 0) {
    throw new InputError("A block has a coordinate that is not finite.", "Give finite coordinates, or none.");
  }
}

function firstNonFinite(values: Float64Array): number {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return index;
  return -1;
}

export class MultifrontalSolver implements DirectSolver {
  statistics: DirectStatistics = { ...NO_WORK, analyses: 0, memoryBytes: 0 };
  private heap?: Heap;
  private analysis?: { readonly graph: Graph; readonly tree: AssemblyTree; readonly given?: BlockLayout["graph"] };
  private factorisation?: Factorisation;
  private factored = false;

  /** The blocks flagged in `kept` are not eliminated; see `Substructure`. */
  constructor(
    private readonly kind: MatrixKind,
    private readonly kept?: Uint8Array,
  ) {}

  /** @throws InputError unless the last `factor` went through */
  get factors(): Factorisation {
    if (this.factorisation && this.factored) return this.factorisation;
    throw new InputError("There is no factorisation to solve with.", "Call factor first, and again if it threw.");
  }

  analyse(matrix: SparseMatrix, layout?: BlockLayout): void {
    this.factored = false;
    this.analysis = this.factorisation = undefined;
    checkSquare(matrix);
    this.load(matrix, layout);
  }

  factor(matrix: SparseMatrix, layout?: BlockLayout): void {
    this.factored = false;
    checkSquare(matrix);
    const { factorisation, loaded, changedRows } = this.load(matrix, layout);
    try {
      const { entries, flops, redoneFlops, negativePivots, delayedPivots } = factorisation.factor(loaded, changedRows);
      const triangles = this.kind === "unsymmetric" ? 2 : 1;
      this.report({ factorEntries: entries, negativePivots, delayedPivots });
      this.report({ flops: triangles * flops, redoneFlops: triangles * redoneFlops });
    } catch (error) {
      // Only a failed pivot is known to leave every front in order.
      if (!(error instanceof SingularMatrixError)) this.factorisation = undefined;
      throw error;
    }
    this.factored = true;
  }

  solve(rightHandSide: Float64Array, solution: Float64Array = new Float64Array(rightHandSide.length)): Float64Array {
    const factorisation = this.factors;
    const { rowCount } = factorisation;
    if (rightHandSide.length !== rowCount || solution.length !== rowCount) {
      throw new InputError(
        `The right-hand side has ${rightHandSide.length} entries and the solution ${solution.length}.`,
        `Give both ${rowCount}, one for each row of the matrix.`,
      );
    }
    const badRow = firstNonFinite(rightHandSide);
    if (badRow >= 0) {
      throw new SolverError(
        `The right-hand side is ${rightHandSide[badRow]} in row ${badRow}.`,
        "Check the loads, and look for a material law taken outside its range.",
      );
    }
    // With positive pivots only, a symmetric factorisation is backward stable and needs no residual.
    if (this.kind !== "unsymmetric" && this.statistics.negativePivots === 0) {
      substitute(factorisation, rightHandSide, solution);
      this.report({ refinements: 0 });
    } else {
      const load = solution.buffer === rightHandSide.buffer ? rightHandSide.slice() : rightHandSide;
      this.report({ refinements: solveAndRefine(factorisation, load, solution) });
    }
    if (firstNonFinite(solution) >= 0) {
      throw new SolverError("The solution is too large to represent.", "Check the units of the loads and stiffnesses.");
    }
    return solution;
  }

  private report(news: Partial<DirectStatistics>): void {
    this.statistics = { ...this.statistics, ...news, memoryBytes: this.heap?.bytes ?? 0 };
  }

  /** Copies a matrix in, keeping as much of the earlier work as its structure allows. */
  private load(
    matrix: SparseMatrix,
    layout?: BlockLayout,
  ): { factorisation: Factorisation; loaded: SparseMatrix; changedRows: number[] } {
    const old = this.factorisation;
    const vouched = this.kind === "definite" && layout?.graph !== undefined;
    const changedBlocks = vouched ? layout.changedBlocks : undefined;
    if (!changedBlocks && old?.stored?.hasStructure(matrix, layout?.blockStart)) {
      return { factorisation: old, loaded: matrix, changedRows: old.takeValues(matrix) };
    }
    const mirror = vouched ? undefined : mirrorEntries(matrix);
    if (!mirror && !vouched) return this.load(padToSymmetricPattern(matrix), layout);
    if (layout && !layout.graph) checkBlocks(matrix, layout.blockStart);
    const blockStart = layout ? layout.blockStart.slice() : findBlocks(matrix);
    const blockOfRow = blockOfEachRow(blockStart);
    const known = this.analysis;
    const graph =
      known?.given && known.given === layout?.graph
        ? known.graph
        : blockGraph(matrix, blockStart, blockOfRow, layout !== undefined);
    const structure: Structure = {
      mirror,
      blockStart,
      blockOfRow,
      graph,
      hasLayout: layout !== undefined,
      changedBlocks,
    };

    this.factorisation = undefined;
    const sameGraph =
      known && sameIntegers(known.graph.start, graph.start) && sameIntegers(known.graph.neighbours, graph.neighbours);
    if (sameGraph && old?.resize(matrix, structure)) {
      this.factorisation = old;
    } else {
      const tree = sameGraph ? known.tree : this.plan(structure, layout);
      this.factorisation = new Factorisation(this.kind, tree, matrix, structure, this.heap);
      this.heap = this.factorisation.heap;
    }
    return { factorisation: this.factorisation, loaded: matrix, changedRows: [] };
  }

  private plan({ graph, blockStart }: Structure, layout?: BlockLayout): AssemblyTree {
    checkCoordinates(layout?.coordinates, graph.vertexCount);
    const { kept } = this;
    const order = layout ? nestedDissection(graph, layout.coordinates, kept) : compressedDissection(graph);
    const tree = planFronts(
      graph,
      order,
      kept?.reduce((count, flag) => count + flag, 0),
    );
    this.analysis = { graph, tree, given: layout?.graph };
    const { entries, flops } = plannedCost(tree, blockStart);
    const analyses = this.statistics.analyses + 1;
    this.report({ ...NO_WORK, analyses, factorEntries: entries, flops: (this.kind === "unsymmetric" ? 2 : 1) * flops });
    return tree;
  }
}

/** A multifrontal solver: LDLᵀ for "definite", the same with pivoting for "indefinite", and LU for "unsymmetric". */
export function createDirectSolver(kind: MatrixKind = "definite"): DirectSolver {
  if (!KINDS.includes(kind)) throw new InputError(`There is no "${kind}" solver.`, suggestName(String(kind), KINDS));
  return new MultifrontalSolver(kind);
}
