import { InputError } from "@fissura/errors";
import type { Misfit } from "../misfit/misfit";
import type { ObjectiveOptions } from "./objective";

/**
 * Checks that measurements can determine a modulus in each cell of their body, and returns warnings.
 * @throws InputError if they are too few and nothing regularises
 */
export function checkMeasurements(
  { body, members, measurements }: Misfit,
  { regularisation }: ObjectiveOptions,
): string[] {
  const { cellCount } = body;
  const { positions, axes } = measurements;
  const count = new Set(Array.from(axes, (axis, k) => [axis, positions[2 * k], positions[2 * k + 1]].join())).size;
  const empty = members.filter(({ length }) => length === 0).length;
  const cause =
    count < cellCount
      ? `${count} measurements cannot determine the moduli of ${cellCount} cells.`
      : empty > cellCount / 2
        ? `${empty} of the ${cellCount} cells hold no measurement, so their moduli cannot be determined.`
        : undefined;
  if (cause && !regularisation) {
    throw new InputError(
      cause,
      'Use a coarser mesh, or measure more of the body. With a "regularisation" the first guess fills the gaps.',
      {
        path: ["measurements"],
      },
    );
  }
  if (cause) return [`${cause} The regularisation decides much of the map.`];
  return empty > 0
    ? [`${empty} of the ${cellCount} cells hold no measurement. Their moduli are only inferred from their neighbours.`]
    : [];
}
