/**
 * Richardson's estimate of the exact potential from a sequence of refined meshes, if the error falls at the best rate
 * that cells of this `order` allow. It lies below all of them. There is none until the unknowns have doubled.
 */
export function limitPotential(
  meshes: readonly { readonly unknowns: number; readonly potential: number }[],
  dimension: number,
  order: number,
): number | undefined {
  const fine = meshes.reduce((best, next) => (next.potential < best.potential ? next : best));
  const coarse = meshes.findLast(({ unknowns }) => unknowns <= fine.unknowns / 2);
  if (!coarse) return undefined;
  return (
    fine.potential -
    (coarse.potential - fine.potential) / ((fine.unknowns / coarse.unknowns) ** ((2 * order) / dimension) - 1)
  );
}
