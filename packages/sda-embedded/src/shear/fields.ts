import { type Field, nodesOfCell } from "@fissura/mesh";
import type { Setting } from "./setting";
import { PLASTIC_STRAIN } from "./von-mises";

/** The plastic strain of the bulk and the pressure, at the nodes. Where pressure is an unknown, it is not smoothed. */
export function plasticFields(
  { space, bulks, pressure }: Setting,
  solution: Float64Array,
  history: Float64Array,
): Field[] {
  const { body } = space;
  const [strains, pressures] = [0, 1].map(() => Array.from({ length: body.nodeCount }, (): number[] => []));
  for (const [k, node] of pressure.nodes.entries())
    pressures[node].push(pressure.scale * solution[pressure.unknowns[k]]);
  for (const [index, { cell }] of bulks.entries()) {
    const [xx, yy, , zz] = history.subarray(cell.offset, cell.offset + 4);
    const mixed = cell.unknowns.length > cell.cell.unknowns.length;
    for (const node of nodesOfCell(body, index)) {
      strains[node].push(cell.meanState(history, PLASTIC_STRAIN));
      if (!mixed) pressures[node].push(-(xx + yy + zz) / 3);
    }
  }
  const means = (samples: number[][]): Float64Array =>
    Float64Array.from(samples, (values) => values.reduce((sum, value) => sum + value, 0) / values.length);
  return [
    { name: "plasticStrain", components: 1, values: means(strains) },
    { name: "pressure", components: 1, values: means(pressures) },
  ];
}
