import type { CellFormat } from "../node-order";
import type { GmshFile } from "./gmsh-file";

// Fast paths for binary 4.1 blocks whose labels run 1, 2, 3, ... Each reads as many entries as are that plain, and
// returns how many. The general code reads the rest, and reports any fault.

function entriesThatFit({ plain, scanner }: GmshFile, count: number, size: number): number {
  return plain ? Math.min(count, Math.floor((scanner.end - scanner.position) / size)) : 0;
}

/** How many of the 8-byte labels rise by one from the first. */
function risingLabels(view: DataView, start: number, count: number): number {
  const first = count === 0 ? -1 : view.getInt32(start, true);
  if (first < 0) return 0;
  let found = 0;
  for (let at = start; found < count; at += 8, found++) {
    if (view.getInt32(at, true) !== first + found || view.getInt32(at + 4, true) !== 0) break;
  }
  return found;
}

export function readPlainLabels(file: GmshFile, count: number): number {
  const { scanner, nodes, builder } = file;
  const found = risingLabels(scanner.view, scanner.position, entriesThatFit(file, count, 8));
  if (found === 0) return 0;
  if (!nodes.addRun(scanner.view.getInt32(scanner.position, true), builder.nodeCount, found)) {
    throw scanner.error("A node of this block is defined twice.", "Give each node its own number.");
  }
  scanner.position += 8 * found;
  return found;
}

export function readPlainCoordinates(file: GmshFile, count: number): number {
  const { scanner, builder } = file;
  const { view, position } = scanner;
  const found = entriesThatFit(file, count, 24);
  const end = position + 24 * found;
  for (let at = position; at < end; at += 24) {
    builder.addNode(view.getFloat64(at, true), view.getFloat64(at + 8, true), view.getFloat64(at + 16, true), scanner);
  }
  scanner.position = end;
  return found;
}

export function readPlainCells(file: GmshFile, count: number, format: CellFormat): number {
  const { scanner, builder } = file;
  const stride = 8 * (1 + format.listed);
  const fitting = entriesThatFit(file, count, stride);
  const found = fitting === 0 ? 0 : copyNodes(file, format, fitting);
  if (found === 0) return 0;
  file.cells.addRun(scanner.view.getInt32(scanner.position, true), builder.cellCount, found);
  builder.closeCells(format, found);
  scanner.position += stride * found;
  return found;
}

function copyNodes({ scanner, builder, nodes }: GmshFile, { order, listed }: CellFormat, count: number): number {
  const { view } = scanner;
  const { cellNodes } = builder;
  const { label: firstLabel, index: firstNode, count: nodeCount } = nodes.leadingRun();
  const firstCell = view.getInt32(scanner.position, true);
  if (firstCell < 0) return 0;
  let filled = builder.cellStart[builder.cellCount];
  for (let cell = 0, start = scanner.position + 8; cell < count; cell++, start += 8 * (1 + listed)) {
    if (view.getInt32(start - 8, true) !== firstCell + cell || view.getInt32(start - 4, true) !== 0) return cell;
    for (let k = 0; k < order.length; k++) {
      const at = start + 8 * order[k];
      const key = view.getInt32(at, true) - firstLabel;
      if (key < 0 || key >= nodeCount || view.getInt32(at + 4, true) !== 0) return cell;
      cellNodes[filled++] = firstNode + key;
    }
  }
  return count;
}
