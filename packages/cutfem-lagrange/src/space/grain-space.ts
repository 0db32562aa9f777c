import {
  Assembler,
  Basis,
  type CellKernel,
  elasticityKernel,
  Mapping,
  patchRule,
  Space,
  simplexRule,
} from "@fissura/fe-core";
import type { BlockLayout, SparseMatrix } from "@fissura/linalg";
import { linearElastic } from "@fissura/materials";
import { type Body, nodesOfCell, type Point, simplexMeasure } from "@fissura/mesh";
import { adaptInterfaces } from "../grid/adapt-interfaces";
import { type CutGrains, cutGrains } from "../grid/cut-grains";
import { placeGrid } from "../grid/grid";
import type { GrainModel } from "../model";

export interface Assembled {
  readonly matrix: SparseMatrix;
  readonly layout: BlockLayout;
}

/**
 * A grain that has less than `SLIVER` of a cell hardly feels the cell's hourglass mode. That mode gets the share
 * `HOURGLASS` of a whole cell's stiffness, which bounds the condition number and leaves linear fields exact.
 */
const SLIVER = 0.01;
const HOURGLASS = 1e-8;

/** The displacement unknowns: x and y at each node of each grain's copy of the grid. All is per unit thickness. */
export class GrainSpace {
  readonly cut: CutGrains;
  readonly body: Body;
  readonly unknownCount: number;
  /** The side of a square of one cell's area. */
  readonly cellSize: number;
  readonly cellMaterial: Int32Array;
  private readonly mapping: Mapping;

  constructor(readonly model: GrainModel) {
    const { tessellation, grid: options, grainMaterial } = model;
    const grid = placeGrid(tessellation, options);
    this.cut = cutGrains(
      options.adaptation ? adaptInterfaces(tessellation, grid, options.adaptation) : tessellation,
      grid,
    );
    this.body = this.cut.body;
    this.unknownCount = 2 * this.body.nodeCount;
    this.cellSize = Math.sqrt(grid.spacing[0] * grid.spacing[1]);
    this.cellMaterial = this.cut.cellGrain.map((grain) => grainMaterial?.[grain] ?? 0);
    this.mapping = new Mapping(this.body);
  }

  /** The basis of a cell at a point, valid until the next call. */
  at(cell: number, [x, y]: Point): Mapping {
    const { coordinates, cellNodes } = this.body;
    const { spacing } = this.cut.grid;
    const corner = 2 * cellNodes[4 * cell];
    const reference = [
      (2 * (x - coordinates[corner])) / spacing[0] - 1,
      (2 * (y - coordinates[corner + 1])) / spacing[1] - 1,
    ];
    this.mapping.enter(cell).evaluate(reference);
    return this.mapping;
  }

  /** Adds a force at a point of a cell to a vector. */
  spread(vector: Float64Array, cell: number, at: Point, force: Point): void {
    const { values } = this.at(cell, at);
    nodesOfCell(this.body, cell).forEach((node, a) => {
      for (const axis of [0, 1]) vector[2 * node + axis] += values[a] * force[axis];
    });
  }

  /** K of Csati (2019), (3.42): one block for each grain. */
  stiffness(): Assembled {
    const space = this.integrated(2);
    return this.assemble(space, elasticityKernel(space), (cell) => this.model.materials[this.cellMaterial[cell]].young);
  }

  /** S of Csati (2019), (3.67): the inner product of the broken H¹ space. */
  innerProduct(): Assembled {
    const space = this.integrated(4);
    const basis = new Basis(space);
    const block = new Float64Array(64);
    const kernel: CellKernel = (cell, add) => {
      basis.enter(cell, space.regionsOf(cell)[0]);
      block.fill(0);
      for (let point = 0; point < basis.rule.weights.length; point++) {
        const weight = basis.atPoint(point);
        const { values, gradients } = basis.mapping;
        for (let pair = 0; pair < 16; pair++) {
          const [a, b] = [pair >> 2, pair & 3];
          const slopes = gradients[2 * a] * gradients[2 * b] + gradients[2 * a + 1] * gradients[2 * b + 1];
          for (const axis of [0, 1]) block[16 * a + 2 * b + 9 * axis] += weight * (values[a] * values[b] + slopes);
        }
      }
      add(basis.unknowns, 8, block);
    };
    return this.assemble(space, kernel, () => 1);
  }

  /** The space whose cut cells are integrated over their grain's triangles, exactly to this degree. */
  private integrated(degree: number): Space {
    const { body, cellMaterial, model } = this;
    const materials = model.materials.map((moduli) => linearElastic(moduli));
    const space = new Space({ body, kind: model.kind, thickness: 1, materials, cellMaterial, supports: [], loads: [] });
    this.cut.triangles.forEach((simplices, cell) => {
      if (!simplices) return;
      const patches = simplices.map((corners) => ({ corners, rule: simplexRule(2, degree) }));
      const fraction = simplices.reduce((sum, corners) => sum + simplexMeasure(corners), 0) / this.cellSize ** 2;
      const piece = { cell, simplices: [], fraction, copies: [0, 0, 0, 0] };
      space.regions.set(cell, [{ piece, simplices, rule: patchRule(space.straight(cell), patches, 1) }]);
    });
    return space;
  }

  private assemble(space: Space, kernel: CellKernel, modulus: (cell: number) => number): Assembled {
    const assembler = new Assembler(this.body);
    assembler.assemble(space.unknownStart, (cell, add) => {
      kernel(cell, add);
      if ((space.regionsOf(cell)[0]?.piece.fraction ?? 1) >= SLIVER) return;
      const block = Float64Array.from({ length: 16 }, (_, k) => (-1) ** ((k >> 2) + k) * HOURGLASS * modulus(cell));
      for (const axis of [0, 1])
        add(
          nodesOfCell(this.body, cell).map((node) => 2 * node + axis),
          4,
          block,
        );
    });
    return { matrix: assembler.matrix, layout: assembler.layout };
  }
}
