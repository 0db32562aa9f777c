import { valuesIn } from "../kinematics/cell";
import { scaled } from "../kinematics/voigt";
import { partingOf } from "./fields";
import type { CellCrack, TieBreak } from "./options";
import type { Setting } from "./setting";

/** The share by which a cell's nodes are moved on, to see how each crack would answer. */
const PROBE = 1e-3;
/** Answers that differ by less than this share count as equal. */
const EQUAL = 1e-6;

/**
 * Of the cracks that one cell could take, that with the largest jump or dissipation per unit area as the cell's
 * deformation grows a little (Mosler 2007, (3.152) and (3.153)). The first one wins a draw.
 */
export function mostActive(
  setting: Setting,
  cracks: readonly CellCrack[],
  rule: Exclude<TieBreak, "deformation">,
  solution: Float64Array,
  old: Float64Array,
): CellCrack | undefined {
  const history = new Float64Array(old.length);
  const answers = cracks.map((crack) => {
    const [own, offset] = [setting.jumpCell(crack), setting.offsets[crack.cell]];
    const displacement = scaled(valuesIn(own.table.cell, solution), 1 + PROBE);
    const energies = own.solve({ displacement, old, offset, damping: 0, viscous: false }, history);
    if (!energies) return 0;
    const { opening, sliding } = partingOf(setting, own, history);
    return rule === "jump" ? Math.hypot(opening, sliding) : energies.dissipation / own.area;
  });
  return cracks.find((_, k) => answers[k] >= (1 - EQUAL) * Math.max(...answers));
}
