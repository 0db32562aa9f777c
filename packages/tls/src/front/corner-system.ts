import { Assembler, type CellKernel } from "@fissura/fe-core";
import { createDirectSolver, type DirectSolver } from "@fissura/linalg";
import type { Body } from "@fissura/mesh";

/** A small, definite system of scalar fields on some of a body's corners. */
export class CornerSystem {
  private readonly assembler: Assembler;
  private readonly solver: DirectSolver;

  constructor(body: Body) {
    this.assembler = new Assembler(body);
    this.solver = createDirectSolver("definite");
  }

  factor(unknownStart: Int32Array, kernel: CellKernel): void {
    this.assembler.assemble(unknownStart, kernel);
    this.solver.factor(this.assembler.matrix);
  }

  solve(load: Float64Array): Float64Array {
    return this.solver.solve(load);
  }
}

/** Where each node's unknowns begin, given how many it has. */
export function startsOf(counts: Uint8Array): Int32Array {
  const start = new Int32Array(counts.length + 1);
  for (let node = 0; node < counts.length; node++) start[node + 1] = start[node] + counts[node];
  return start;
}

/** The linear shape functions of a triangle: their gradients, and their slopes along the gradient of a level set. */
export class CornerShapes {
  readonly nodes = new Int32Array(3);
  readonly x = new Float64Array(3);
  readonly y = new Float64Array(3);
  readonly along = new Float64Array(3);
  area = 0;

  constructor(
    private readonly body: Body,
    private readonly levels: Float64Array,
  ) {}

  enter(cell: number): void {
    const { nodes, x, y, levels } = this;
    const { coordinates: at, cellNodes, cellStart } = this.body;
    for (let a = 0; a < 3; a++) nodes[a] = cellNodes[cellStart[cell] + a];
    for (let a = 0; a < 3; a++) {
      x[a] = at[2 * nodes[(a + 1) % 3] + 1] - at[2 * nodes[(a + 2) % 3] + 1];
      y[a] = at[2 * nodes[(a + 2) % 3]] - at[2 * nodes[(a + 1) % 3]];
    }
    this.area = (x[0] * y[1] - x[1] * y[0]) / 2;
    let slopeX = 0;
    let slopeY = 0;
    for (let a = 0; a < 3; a++) {
      x[a] /= 2 * this.area;
      y[a] /= 2 * this.area;
      slopeX += x[a] * levels[nodes[a]];
      slopeY += y[a] * levels[nodes[a]];
    }
    for (let a = 0; a < 3; a++) this.along[a] = x[a] * slopeX + y[a] * slopeY;
  }
}
