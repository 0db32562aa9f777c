// The bulk term of a plain cell as a record. That of its stiffness is the matrix. That of its forces holds the two
// energies, the forces, the cell's part of the history, and its part of `kept`.
import type { Space } from "../space/space";
import { type BulkJob, recipeOf, sendCells } from "../threads/cell-job";
import type { RecordWriter, Sharing } from "../threads/cell-loop";
import type { Team } from "../threads/cell-threads";
import type { BulkKernel, BulkLayout, BulkState } from "./bulk-kernel";

export function bulkWriter(kernel: BulkKernel, { kind, cells, layout }: BulkJob, state: BulkState): RecordWriter {
  const { basis, local, energies } = kernel;
  const { historyStart, keptStart } = layout;
  return (item, ring, at) => {
    const cell = cells[item];
    if (cell < 0) return false;
    const { count } = basis.enter(cell);
    if (kind === "stiffness") {
      kernel.moveTo(historyStart[cell], 0, keptStart[cell]);
      kernel.stiffness(state);
      for (let k = 0; k < count * count; k++) ring[at + k] = local[k];
      return true;
    }
    const historyAt = at + 2 + count;
    kernel.moveTo(historyStart[cell], historyAt, historyAt + historyStart[cell + 1] - historyStart[cell]);
    if (!kernel.force(state, ring, ring)) return false;
    ring[at] = energies[0];
    ring[at + 1] = energies[1];
    for (let k = 0; k < count; k++) ring[at + 2 + k] = local[k];
    return true;
  };
}

/** Leaves all as `force` would have, with the basis in the cell. */
export function readForce(
  { basis, local, energies }: BulkKernel,
  { historyStart, keptStart }: BulkLayout,
  history: Float64Array,
  kept: Float64Array,
  ring: Float64Array,
  first: number,
): void {
  const { cell, count } = basis;
  let at = first;
  for (let k = 0; k < 2; k++) energies[k] = ring[at++];
  for (let k = 0; k < count; k++) local[k] = ring[at++];
  for (let k = historyStart[cell], end = historyStart[cell + 1]; k < end; k++) history[k] = ring[at++];
  for (let k = keptStart[cell], end = keptStart[cell + 1]; k < end; k++) kept[k] = ring[at++];
}

/** The first copy of each node, which is all that plain cells use. */
function nodalVectors({ body, unknownStart, unknownCount }: Space, solution: Float64Array): Float64Array {
  const { dimension, nodeCount } = body;
  if (unknownCount === dimension * nodeCount) return solution;
  const vectors = new Float64Array(dimension * nodeCount);
  for (let node = 0, at = 0; node < nodeCount; node++)
    for (let i = 0; i < dimension; i++) vectors[at++] = solution[unknownStart[node] + i];
  return vectors;
}

/** None unless most of the cells are plain, with laws that have recipes. */
export function shareBulk(
  team: Team,
  kind: BulkJob["kind"],
  kernel: BulkKernel,
  cells: Int32Array,
  { historyStart, keptStart }: BulkLayout,
  state: BulkState,
): Omit<Sharing, "read"> | undefined {
  const { space, geometry } = kernel.basis;
  const { materials, cellMaterial, body } = space.model;
  const recipes = materials.map(recipeOf);
  const sent = sendCells(team, space, cells, (cell) => recipes[cellMaterial[cell]] !== undefined);
  if (!sent) return undefined;
  let width = 0;
  for (const cell of sent.cells) {
    if (cell < 0) continue;
    const count = body.dimension * (body.cellStart[cell + 1] - body.cellStart[cell]);
    const rest = historyStart[cell + 1] - historyStart[cell] + keptStart[cell + 1] - keptStart[cell];
    width = Math.max(width, kind === "force" ? 2 + count + rest : count * count);
  }
  const job: BulkJob = {
    ...sent,
    kind,
    recipes,
    symmetric: kernel.symmetric,
    geometry: {
      start: team.copy("geometryStart", geometry.start, true),
      values: team.copy("geometry", geometry.values, true),
    },
    layout: {
      historyStart: team.copy("historyStart", historyStart, true),
      keptStart: team.copy("keptStart", keptStart, true),
    },
    state: {
      solution: team.copy("solution", nodalVectors(space, state.solution)),
      oldHistory: team.copy("oldHistory", state.oldHistory),
      kept: team.copy("kept", state.kept.subarray(0, kind === "force" ? 0 : undefined)),
    },
  };
  return { job, width, write: bulkWriter(kernel, job, state) };
}
