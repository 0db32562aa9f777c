import { createResponse, type Material, type MaterialResponse } from "@fissura/materials";
import { centroid } from "@fissura/mesh";
import { initialTangents, modelLaws } from "../assembly/elasticity";
import { Basis } from "../space/basis";
import type { Space } from "../space/space";
import { addTriangleStresses } from "./triangle-stress";

/** Where xx, yy, zz, xy, yz and xz stand in a 3 × 3 tensor. */
const COMPONENTS = [0, 4, 8, 1, 5, 2];

/** The mean stress, 3 × 3, of each cell in which it does not follow from the displacement alone. */
export type CellStresses = ReadonlyMap<number, Float64Array>;

const cauchy = new Float64Array(9);

/** The Cauchy stress of a response, in an array that the next call may overwrite. */
export function cauchyStress(law: Material, gradient: Float64Array, response: MaterialResponse): Float64Array {
  if (law.strain === "small") return response.stress;
  const { stress } = response;
  const xx = gradient[0] + 1;
  const yy = gradient[4] + 1;
  const zz = (gradient[8] + 1) * response.thicknessStretch;
  const xy = gradient[1];
  const xz = gradient[2];
  const yx = gradient[3];
  const yz = gradient[5];
  const zx = gradient[6];
  const zy = gradient[7];
  const scale = 1 / (xx * (yy * zz - yz * zy) + xy * (yz * zx - yx * zz) + xz * (yx * zy - yy * zx));
  for (let i = 0; i < 9; i += 3) {
    const x = stress[i];
    const y = stress[i + 1];
    const z = stress[i + 2];
    cauchy[i] = scale * (x * xx + y * xy + z * xz);
    cauchy[i + 1] = scale * (x * yx + y * yy + z * yz);
    cauchy[i + 2] = scale * (x * zx + y * zy + z * zz);
  }
  return cauchy;
}

/** Reads the Cauchy stress of elastic materials wherever a basis stands. */
export class StressProbe {
  /** The displacement gradient of the last reading. */
  readonly gradient = new Float64Array(9);
  private readonly stress = new Float64Array(9);
  private readonly laws: readonly Material[];
  /** The row, column and value of each entry that is not zero. */
  private readonly tangents: readonly { readonly entries: Uint8Array; readonly values: Float64Array }[];
  private readonly responses: readonly MaterialResponse[];

  constructor(
    private readonly space: Space,
    private readonly known?: CellStresses,
  ) {
    this.laws = modelLaws(space.model);
    this.tangents = initialTangents(space.model).map((tangent) => ({
      entries: Uint8Array.from([...tangent].flatMap((value, k) => (value === 0 ? [] : [Math.floor(k / 9), k % 9]))),
      values: tangent.filter((value) => value !== 0),
    }));
    this.responses = this.laws.map(createResponse);
  }

  /** The stress, 3 × 3, in an array that the next reading overwrites. */
  read(basis: Basis, displacement: Float64Array): Float64Array {
    const { gradient, stress } = this;
    const material = this.space.model.cellMaterial[basis.cell];
    const law = this.laws[material];
    basis.gradient(displacement, gradient);
    const known = this.known?.get(basis.cell);
    if (known) return known;
    for (let k = 0; k < 9; k++) stress[k] = 0;
    if (law.linear) {
      const { entries, values } = this.tangents[material];
      for (let k = 0; k < values.length; k++) stress[entries[2 * k]] += values[k] * gradient[entries[2 * k + 1]];
      return stress;
    }
    const response = this.responses[material];
    // Beyond the material of a cut cell, the extended field may have no stress.
    if (!law.update(gradient, law.initialState, response)) return stress;
    stress.set(cauchyStress(law, gradient, response));
    return stress;
  }
}

/**
 * The stress at each copy of each node: six components from `6 * unknown / dimension` on, where `unknown` is the
 * copy's first. It is the mean, by volume, of the values that the cells around give there. A cut or enriched region
 * gives the value at its middle instead, since its field may be singular or not reach the node.
 */
export function nodalStress(space: Space, displacement: Float64Array, known?: CellStresses): Float64Array {
  const { dimension, cellCount } = space.body;
  const basis = new Basis(space);
  const probe = new StressProbe(space, known);
  // Written before they are read, fresh pages fault once and not twice.
  const sums = new Float64Array(6 * Math.ceil(space.unknownCount / dimension)).fill(0);
  const volumes = new Float64Array(sums.length / 6);
  const add = (node: number, stress: Float64Array, volume: number): void => {
    const slot = Math.floor(basis.unknowns[node * dimension] / dimension);
    volumes[slot] += volume;
    for (let k = 0; k < 6; k++) sums[6 * slot + k] += volume * stress[COMPONENTS[k]];
  };
  const covered = known ? undefined : addTriangleStresses(space, displacement, sums, volumes);
  const addCell = (cell: number): void => {
    for (const region of space.regionsOf(cell)) {
      if (region?.simplices.length === 0) continue;
      const { nodes, degree } = basis.enter(cell, region).mapping.element;
      let volume = 0;
      for (let point = 0; point < basis.rule.weights.length; point++) volume += basis.rule.weights[point];
      if (region) basis.evaluate(space.straight(cell).locate(centroid(region.simplices.flat())));
      else basis.evaluate(basis.rule.points);
      volume *= basis.measure;
      const mean = known?.get(cell);
      let stress = mean ?? probe.read(basis, displacement);
      for (let node = 0; node < nodes.length; node++) {
        if (!region && !mean && degree > 0) {
          basis.evaluate(nodes[node]);
          // The mapping is singular at a collapsed corner; the value before stands in.
          if (basis.mapping.determinant > 0) stress = probe.read(basis, displacement);
        }
        add(node, stress, volume);
      }
    }
  };
  if (covered) for (let cell = covered.indexOf(0); cell >= 0; cell = covered.indexOf(0, cell + 1)) addCell(cell);
  else for (let cell = 0; cell < cellCount; cell++) addCell(cell);
  return divideByVolumes(sums, volumes);
}

function divideByVolumes(sums: Float64Array, volumes: Float64Array): Float64Array {
  for (let slot = 0; slot < volumes.length; slot++) {
    const scale = 1 / (volumes[slot] || 1);
    for (let k = 6 * slot; k < 6 * slot + 6; k++) sums[k] *= scale;
  }
  return sums;
}
