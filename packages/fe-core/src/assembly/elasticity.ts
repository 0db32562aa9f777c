import { createResponse, type Material, planeStress } from "@fissura/materials";
import type { SolidModel } from "../model/solid-model";
import { Basis, MOST_UNKNOWNS } from "../space/basis";
import type { Space } from "../space/space";
import { addLowerStiffness, mirrorLower } from "../space/stiffness";
import { type ElasticJob, sendCells } from "../threads/cell-job";
import type { RecordWriter } from "../threads/cell-loop";
import type { CellKernel } from "./assembler";

/** The model's materials as its kind sees them. */
export function modelLaws(model: SolidModel): readonly Material[] {
  return model.kind === "plane-stress" ? model.materials.map(planeStress) : model.materials;
}

/** Whether the cells of a material have the constant stiffness of `elasticityKernel`. */
export function isLinear(model: SolidModel, material: number): boolean {
  return model.materials[material].linear && !model.meanVolume;
}

/** Each material's tangent at rest. */
export function initialTangents(model: SolidModel): Float64Array[] {
  return modelLaws(model).map((law) => {
    const response = createResponse(law);
    law.update(new Float64Array(9), law.initialState, response);
    return response.tangent;
  });
}

/** The stiffness of the region in which the basis stands. */
function integrate(basis: Basis, tangent: Float64Array, block: Float64Array): void {
  const { count } = basis;
  for (let k = 0; k < count * count; k++) block[k] = 0;
  for (let point = 0; point < basis.rule.weights.length; point++)
    addLowerStiffness(basis, tangent, basis.atPoint(point), block);
  mirrorLower(block, count);
}

/** The record of a plain cell is its stiffness. */
export function elasticWriter(basis: Basis, { cells, tangents, model }: ElasticJob): RecordWriter {
  return (item, ring, at) => {
    const cell = cells[item];
    if (cell < 0) return false;
    const { count } = basis.enter(cell);
    integrate(basis, tangents[model.cellMaterial[cell]], ring.subarray(at, at + count * count));
    return true;
  };
}

/** The stiffness ∫ ∇v : C : ∇u of the cells whose material is linear. */
export function elasticityKernel(space: Space): CellKernel {
  const { model, body } = space;
  const basis = new Basis(space);
  const tangents = initialTangents(model);
  const block = new Float64Array(MOST_UNKNOWNS ** 2);
  const isElastic = (cell: number): boolean => isLinear(model, model.cellMaterial[cell]) && !space.ceded?.[cell];
  const kernel: CellKernel = (cell, add) => {
    if (!isElastic(cell)) return;
    for (const region of space.regionsOf(cell)) {
      integrate(basis.enter(cell, region), tangents[model.cellMaterial[cell]], block);
      add(basis.unknowns, basis.count, block);
    }
  };
  kernel.share = (team, cells, add) => {
    const sent = sendCells(team, space, cells, isElastic);
    if (!sent) return undefined;
    const job: ElasticJob = { ...sent, kind: "elastic", tangents };
    let most = 0;
    for (let cell = 0; cell < body.cellCount; cell++)
      most = Math.max(most, body.cellStart[cell + 1] - body.cellStart[cell]);
    return {
      job,
      width: (body.dimension * most) ** 2,
      write: elasticWriter(basis, job),
      read(item, ring, at) {
        const count = space.plainUnknowns(cells[item], basis.unknowns);
        add(basis.unknowns, count, ring.subarray(at, at + count * count));
      },
    };
  };
  return kernel;
}
