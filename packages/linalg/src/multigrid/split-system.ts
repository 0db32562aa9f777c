import type { BlockLayout } from "../direct/linear-solver";
import type { SparseMatrix } from "../sparse/sparse-matrix";
import type { BlockMatrix } from "./block-matrix";
import { rigidModes } from "./rigid-modes";

/**
 * A matrix in a numbering that puts the nodal vectors first, one vertex for each copy of a node, and then the rest.
 * Copies on the two sides of a crack are not coupled, so no aggregate spans it.
 */
export interface SplitSystem {
  /** The unknown at each new place. */
  readonly order: Int32Array;
  readonly vertices: BlockMatrix;
  /** The rigid motions, `modeCount` numbers for each unknown of `vertices`. */
  readonly modes: Float64Array;
  readonly modeCount: number;
  /** The places of all unknowns of nodes that are cut or enriched, and of their neighbours, and their whole rows. */
  readonly patch: Int32Array;
  readonly patchRows: SparseMatrix;
  readonly patchLayout: BlockLayout;
}

function vertexMatrix(
  { rowStart, columns, values }: SparseMatrix,
  order: Int32Array,
  placeOf: Int32Array,
  count: number,
  height: number,
): BlockMatrix {
  const starts = new Int32Array(count + 1);
  const blockColumns = new Int32Array(Math.ceil(rowStart[order.length] / height ** 2));
  const blocks = new Float64Array(blockColumns.length * height * height);
  let kept = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    const row = order[vertex * height];
    const length = rowStart[row + 1] - rowStart[row];
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const place = placeOf[columns[k]];
      if (place >= count * height || place % height !== 0) continue;
      let coupled = place === vertex * height;
      for (let i = 0; i < height; i++) {
        for (let j = 0; j < height; j++) {
          const value = values[k + i * length + j];
          blocks[(kept * height + i) * height + j] = value;
          coupled ||= value !== 0;
        }
      }
      if (coupled) blockColumns[kept++] = place / height;
    }
    starts[vertex + 1] = kept;
  }
  return {
    rowCount: count,
    columnCount: count,
    rowStart: starts,
    columns: blockColumns.subarray(0, kept),
    values: blocks.subarray(0, kept * height * height),
    height,
    width: height,
  };
}

export function splitSystem(matrix: SparseMatrix, layout: BlockLayout): SplitSystem {
  const { rowCount, rowStart, columns, values } = matrix;
  const { blockStart, coordinates, copyCounts } = layout;
  const { vectorSize: height, modeCount, modes } = rigidModes(matrix, layout);
  const blockOf = new Int32Array(rowCount);
  const inPatch = new Uint8Array(blockStart.length - 1);
  inPatch.forEach((_, block) => {
    blockOf.fill(block, blockStart[block], blockStart[block + 1]);
  });
  const isNodal = (row: number): boolean =>
    row - blockStart[blockOf[row]] < height * (copyCounts?.get(blockOf[row]) ?? 1);
  const rows = blockOf.map((_, row) => row);
  const nodal = rows.filter(isNodal);
  const order = new Int32Array(rowCount);
  order.set(nodal);
  order.set(
    rows.filter((row) => !isNodal(row)),
    nodal.length,
  );
  for (let place = 0; place < nodal.length; place++)
    modes.copyWithin(place * modeCount, nodal[place] * modeCount, (nodal[place] + 1) * modeCount);
  const placeOf = new Int32Array(rowCount);
  order.forEach((row, place) => {
    placeOf[row] = place;
  });
  inPatch.forEach((_, block) => {
    const row = blockStart[block];
    if (blockStart[block + 1] - row > height)
      for (let k = rowStart[row]; k < rowStart[row + 1]; k++) inPatch[blockOf[columns[k]]] = 1;
  });
  const patched = rows.filter((row) => inPatch[blockOf[row]]);
  const starts = new Int32Array(patched.length + 1);
  patched.forEach((row, k) => {
    starts[k + 1] = starts[k] + rowStart[row + 1] - rowStart[row];
  });
  const patchRows = {
    rowCount: patched.length,
    columnCount: rowCount,
    rowStart: starts,
    columns: new Int32Array(starts[patched.length]),
    values: new Float64Array(starts[patched.length]),
  };
  patched.forEach((row, k) => {
    patchRows.columns.set(
      columns.subarray(rowStart[row], rowStart[row + 1]).map((column) => placeOf[column]),
      starts[k],
    );
    patchRows.values.set(values.subarray(rowStart[row], rowStart[row + 1]), starts[k]);
  });
  const firsts = [...patched.keys()].filter((k) => blockStart[blockOf[patched[k]]] === patched[k]);
  const axes = (coordinates?.length ?? 0) / inPatch.length;
  return {
    order,
    vertices: vertexMatrix(matrix, order, placeOf, nodal.length / height, height),
    modes: modes.subarray(0, nodal.length * modeCount),
    modeCount,
    patch: patched.map((row) => placeOf[row]),
    patchRows,
    patchLayout: {
      blockStart: Int32Array.from([...firsts, patched.length]),
      coordinates: coordinates?.filter((_, k) => inPatch[Math.floor(k / axes)]),
    },
  };
}

/** The entries of the patch's rows that lie in its own columns. */
export function patchMatrix({ order, patch, patchRows }: SplitSystem): SparseMatrix {
  const local = new Int32Array(order.length).fill(-1);
  patch.forEach((place, k) => {
    local[place] = k;
  });
  const rowStart = new Int32Array(patch.length + 1);
  const [columns, values] = [patchRows.columns.slice(), patchRows.values.slice()];
  let count = 0;
  for (let row = 0; row < patch.length; row++) {
    for (let k = patchRows.rowStart[row]; k < patchRows.rowStart[row + 1]; k++) {
      if (local[patchRows.columns[k]] < 0) continue;
      columns[count] = local[patchRows.columns[k]];
      values[count++] = patchRows.values[k];
    }
    rowStart[row + 1] = count;
  }
  return {
    rowCount: patch.length,
    columnCount: patch.length,
    rowStart,
    columns: columns.subarray(0, count),
    values: values.subarray(0, count),
  };
}
