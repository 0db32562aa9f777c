import { elementOf, type SolidModel } from "@fissura/fe-core";

function isQuadratic({ body }: SolidModel, cell: number): boolean {
  const { shape } = elementOf(body, cell);
  return shape.type !== shape.linear;
}

/** A quadratic cell can bend by swelling on one side and shrinking on the other, which its mean does not see. */
export function defaultVolume(model: SolidModel): "mean" | "pointwise" {
  return model.cellMaterial.some((_, cell) => isQuadratic(model, cell)) ? "pointwise" : "mean";
}

/** What is to be feared from these cells with this treatment of their volume. */
export function volumeWarning(model: SolidModel): string | undefined {
  const { body, kind, materials, cellMaterial, meanVolume } = model;
  if (kind === "plane-stress") return undefined;
  if (meanVolume && defaultVolume(model) === "pointwise") {
    return 'Quadratic cells with "volume: mean" are too soft in bending: by a third with two cells across a wall, and far more with one. Use at least four, or remove "volume".';
  }
  const locks = (material: number, cell: number): boolean => {
    const { initialState, poisson } = materials[material];
    // A cell with one quadrature point has no mean to take.
    const stiff = elementOf(body, cell).rule.weights.length === 1 || (!meanVolume && !isQuadratic(model, cell));
    return stiff && (initialState.length > 0 || poisson > 0.45);
  };
  if (!cellMaterial.some(locks)) return undefined;
  const better = body.dimension === 2 ? 'tri6, or quad4 with "volume: mean"' : 'tet10, or hex8 with "volume: mean"';
  return `These cells lock when the material keeps its volume, so forces may be far too high. Use ${better}.`;
}
