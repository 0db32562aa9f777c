import { InputError, suggestName } from "@fissura/errors";
import { CELL_SHAPES, cellCenter, cellSize, createBody, nodeCount, nodePosition, nodesOfCell } from "@fissura/mesh";
import { readMesh } from "@fissura/mesh-io";
import type { CaseContext } from "../app";
import { within } from "../model/within";
import type { MeasurementsEntry } from "../schema/measurement-keys";
import { readTable } from "./read-table";

/** One measured component an entry, each with its position and with the area or volume that it stands for. */
export interface MeasuredDisplacements {
  readonly positions: Float64Array;
  readonly axes: Int32Array;
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

interface Station {
  readonly position: readonly number[];
  readonly values: readonly number[];
  readonly weight: number;
}

const AXES = ["x", "y", "z"];

function refuse(key: string, cause: string, fix: string): never {
  throw new InputError(cause, fix, { path: ["measurements", key] });
}

function tableStations(bytes: Uint8Array, entry: MeasurementsEntry, dimension: number): Station[] {
  const usual = [...AXES.slice(0, dimension), ...entry.components.map((axis) => `u${axis}`)];
  const { columns = usual, file: fileName } = entry;
  if (entry.field !== undefined) refuse("field", "A table has columns, and no fields.", 'Use "columns".');
  if (columns.length !== usual.length)
    refuse("columns", `This needs ${usual.length} columns.`, `Name those of ${usual.join(", ")}.`);
  const table = readTable(bytes, { fileName, columns, orInOrder: entry.columns === undefined, gaps: true });
  return table[0].map((_, row) => {
    const cells = table.map((column) => column[row]);
    return { position: cells.slice(0, dimension), values: cells.slice(dimension), weight: 1 };
  });
}

function fieldStations(bytes: Uint8Array, entry: MeasurementsEntry, dimension: number): Station[] {
  const { field: name = "displacement", components } = entry;
  if (entry.columns) refuse("columns", "A .vtu file has fields, and no columns.", 'Use "field".');
  const { mesh: file } = readMesh(bytes, { fileName: entry.file });
  const isCloud = file.cellCodes.every((code) => CELL_SHAPES[code].dimension < 2);
  const mesh = isCloud ? file : createBody(file);
  const fields = [...(mesh.nodeFields ?? []), ...(mesh.cellFields ?? [])];
  const field = fields.find((candidate) => candidate.name === name);
  if (!field)
    refuse(
      "field",
      `The file has no field "${name}".`,
      suggestName(
        name,
        fields.map((other) => other.name),
      ),
    );
  const offsets = field.components === 1 ? [0] : components.map((axis) => AXES.indexOf(axis));
  if (offsets.length < components.length || field.components > 3 || Math.max(...offsets) >= field.components)
    refuse(
      "field",
      `"${name}" has ${field.components} components, and is no vector with ${components.join(" and ")}.`,
      "Name the displacement.",
    );
  const station = (position: readonly number[], index: number, weight: number): Station => ({
    position: position.slice(0, dimension),
    values: offsets.map((offset) => field.values[index * field.components + offset]),
    weight,
  });
  const measures = Array.from(mesh.cellCodes, (_, cell) => (isCloud ? 0 : cellSize(mesh, cell) ** mesh.dimension));
  if (!mesh.nodeFields?.includes(field))
    return measures.map((measure, cell) => station(cellCenter(mesh, cell), cell, isCloud ? 1 : measure));
  const weights = new Array<number>(nodeCount(mesh)).fill(Number(isCloud));
  measures.forEach((measure, cell) => {
    const nodes = nodesOfCell(mesh, cell);
    for (const node of nodes) weights[node] += measure / nodes.length;
  });
  return weights.map((weight, node) => station(nodePosition(mesh, node), node, weight));
}

/**
 * Reads the `measurements` of a case, and leaves out their gaps. With `outside: ignore` it also leaves out the positions
 * for which `cellsAt` gives -1.
 * @throws InputError if the file does not fit the entry, or nothing is left
 */
export function readMeasurements(
  entry: MeasurementsEntry,
  dimension: number,
  context: CaseContext,
  cellsAt: (positions: Float64Array) => Int32Array,
): MeasuredDisplacements {
  const axes = entry.components.map((axis) => AXES.indexOf(axis));
  if (Math.max(...axes) >= dimension || new Set(axes).size < axes.length)
    refuse(
      "components",
      "The body has no such components.",
      `Name each of ${AXES.slice(0, dimension).join(", ")} at most once.`,
    );
  const read = /\.vtu$/i.test(entry.file) ? fieldStations : tableStations;
  const bytes = within(["measurements", "file"], () => context.readFile(entry.file));
  const placed = read(bytes, entry, dimension).filter(
    ({ position, weight }) => weight > 0 && position.every(Number.isFinite),
  );
  const cells =
    entry.outside === "ignore" ? cellsAt(Float64Array.from(placed.flatMap(({ position }) => position))) : undefined;
  const inside = placed.filter((_, index) => cells?.[index] !== -1);
  if (inside.length < placed.length)
    context.warn(
      `${placed.length - inside.length} of the ${placed.length} measured points lie outside the body, and are left out.`,
    );
  const samples = inside.flatMap(({ position, values, weight }) =>
    values.flatMap((value, k) => (Number.isFinite(value) ? { position, axis: axes[k], value, weight } : [])),
  );
  if (samples.length === 0)
    refuse("file", "No measured value lies in the body.", "Check the columns or the field, the units and the origin.");
  return {
    positions: Float64Array.from(samples.flatMap(({ position }) => position)),
    axes: Int32Array.from(samples, ({ axis }) => axis),
    values: Float64Array.from(samples, ({ value }) => value),
    weights: Float64Array.from(samples, ({ weight }) => weight),
  };
}
