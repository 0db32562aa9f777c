import { formatPoint, InputError } from "@fissura/errors";
import {
  type Body,
  cellCenter,
  createPiece,
  nodePosition,
  type Partition,
  type Piece,
  type Point,
  type Simplex,
} from "@fissura/mesh";
import { elementOf } from "../elements/element";
import { Mapping } from "../elements/mapping";
import type { SolidModel } from "../model/solid-model";
import { type Patch, patchRule } from "../quadrature/cell-rules";
import { type QuadratureRule, simplexRule } from "../quadrature/rules";
import { type Basis, MOST_UNKNOWNS } from "./basis";

/** Vector functions beyond the nodal basis, on one simplex. They are dimensionless and vanish at the nodes. */
export interface ExtraFunctions {
  /** For each function, the node that owns its unknown and the position among that node's extra unknowns. */
  readonly slots: readonly (readonly [node: number, index: number])[];
  /** Fills `basis.extraValues` and `basis.extraGradients` at the point where `basis` stands. */
  evaluate(basis: Basis): void;
}

export interface Enrichment {
  /** The number of extra unknowns of each enriched node. */
  readonly counts: ReadonlyMap<number, number>;
  /** The enriched simplices, each with patches fine enough to integrate its functions. */
  readonly simplices: ReadonlyMap<Simplex, { readonly extras: ExtraFunctions; readonly patches: readonly Patch[] }>;
}

/** Part of a cell over which the basis is smooth. */
export interface Region {
  readonly piece: Piece;
  /** Their corners, in the straight-sided cell. A ghost region has none. */
  readonly simplices: readonly (readonly Point[])[];
  readonly rule: QuadratureRule;
  readonly extras?: ExtraFunctions;
}

/**
 * In a cell with a piece smaller than `SLIVER`, the share `GHOST` of the stiffness is spread evenly over the pieces,
 * each extended to the whole cell. That bounds the condition number however thin the sliver, and keeps rigid motions.
 */
const SLIVER = 0.02;
const GHOST = 1e-6;
const PLAIN: readonly undefined[] = [undefined];

function accumulate(counts: Int32Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
}

/**
 * The displacement unknowns of a body that may be cut and enriched. A node's unknowns are consecutive:
 * a vector for each of its copies, then its extra unknowns.
 */
export class Space {
  readonly body: Body;
  readonly unknownStart: Int32Array;
  readonly unknownCount: number;
  /** The regions of each cell whose basis is not the plain one. */
  readonly regions = new Map<number, Region[]>();
  private readonly simplexRegions = new Map<Simplex, Region>();
  private readonly straightMapping: Mapping;

  constructor(
    readonly model: SolidModel,
    readonly partition?: Partition,
    enrichment?: Enrichment,
    /** Flags the cells whose bulk a method's own term supplies, in place of the model's material. */
    readonly ceded?: Uint8Array,
  ) {
    const { body } = model;
    this.body = body;
    this.straightMapping = new Mapping(body);
    const start = new Int32Array(body.nodeCount + 1).fill(body.dimension, 1);
    for (const [node, count] of partition?.copyCounts ?? []) start[node + 1] *= count;
    for (const [node, count] of enrichment?.counts ?? []) start[node + 1] += count;
    accumulate(start);
    this.unknownStart = start;
    this.unknownCount = start[body.nodeCount];
    if (!partition) return;
    for (const [cell, pieces] of partition.pieces) this.addCell(partition, cell, pieces, enrichment);
    const { subdivision } = partition;
    for (const { cell } of enrichment?.simplices.keys() ?? []) {
      if (this.regions.has(cell)) continue;
      this.addCell(partition, cell, [createPiece(subdivision, subdivision.simplicesOf(cell))], enrichment);
    }
  }

  /** What to pass to `Basis.enter` to cover a cell; `undefined` stands for a whole, plain cell. */
  regionsOf(cell: number): readonly (Region | undefined)[] {
    return this.regions.get(cell) ?? PLAIN;
  }

  ruleOf(cell: number, region?: Region): QuadratureRule {
    return (region ?? elementOf(this.body, cell)).rule;
  }

  /** Lists the unknowns of a plain cell, and returns their number. */
  plainUnknowns(cell: number, unknowns: Int32Array): number {
    const { dimension, cellStart, cellNodes } = this.body;
    let count = 0;
    for (let k = cellStart[cell], end = cellStart[cell + 1]; k < end; k++) {
      const first = this.unknownStart[cellNodes[k]];
      for (let i = 0; i < dimension; i++) unknowns[count++] = first + i;
    }
    return count;
  }

  regionAt(simplex: Simplex): Region | undefined {
    return this.simplexRegions.get(simplex);
  }

  copyCount(node: number): number {
    return this.partition?.copyCounts.get(node) ?? 1;
  }

  /** The position of an unknown's node, for a message. */
  describe(unknown: number): string {
    return formatPoint(
      nodePosition(
        this.body,
        this.unknownStart.findLastIndex((start) => start <= unknown),
      ),
    );
  }

  /** The mapping of a cell's corners, valid until the next call. */
  straight(cell: number): Mapping {
    return this.straightMapping.enterStraight(cell);
  }

  private addCell(partition: Partition, cell: number, pieces: readonly Piece[], enrichment?: Enrichment): void {
    const element = elementOf(this.body, cell);
    const ghost = pieces.some((piece) => piece.fraction < SLIVER) ? GHOST : 0;
    const plain = simplexRule(this.body.dimension, element.degree);
    const regions: Region[] = [];
    const add = (
      piece: Piece,
      members: readonly Simplex[],
      patches?: readonly Patch[],
      extras?: ExtraFunctions,
    ): void => {
      if (this.body.dimension * element.nodes.length + (extras?.slots.length ?? 0) > MOST_UNKNOWNS) {
        const where = formatPoint(cellCenter(this.body, cell));
        throw new InputError(
          `Too many tips or fronts enrich the cell at ${where}.`,
          "Use a smaller enrichment radius, or smaller cells.",
          { path: ["enrichment"] },
        );
      }
      const simplices = members.map((simplex) => partition.subdivision.corners(simplex));
      const whole = !extras && pieces.length === 1 && members.length === piece.simplices.length;
      const cover = patches ?? simplices.map((corners) => ({ corners, rule: plain }));
      const rule = whole ? element.rule : patchRule(this.straight(cell), cover, 1 - ghost);
      const region = { piece, simplices, rule, extras };
      regions.push(region);
      for (const simplex of members) this.simplexRegions.set(simplex, region);
    };
    for (const piece of pieces) {
      const others = piece.simplices.filter((simplex) => !enrichment?.simplices.has(simplex));
      if (others.length > 0) add(piece, others);
      for (const simplex of piece.simplices) {
        const enriched = enrichment?.simplices.get(simplex);
        if (enriched) add(piece, [simplex], enriched.patches, enriched.extras);
      }
      if (ghost === 0) continue;
      const weights = element.rule.weights.map((weight) => (weight * ghost) / pieces.length);
      regions.push({ piece, simplices: [], rule: { points: element.rule.points, weights }, extras: undefined });
    }
    this.regions.set(cell, regions);
  }
}
