import { formatPoint, InputError } from "@fissura/errors";
import type { Crack } from "./crack";
import type { Outline } from "./outline";

export function missedBody(outline: Outline, { polyline }: Crack, index: number): InputError {
  const { min, max } = outline.body.bounds;
  const location = { path: ["cracks", index, "polyline"] };
  const name = `The crack from ${formatPoint(polyline[0])} to ${formatPoint(polyline[polyline.length - 1])}`;
  if (polyline.every((point) => outline.contact(point))) {
    return new InputError(
      `${name} lies along the boundary, where it cuts nothing.`,
      "Model both sides of the crack; a half model with the crack on its line of symmetry is not supported.",
      location,
    );
  }
  if (polyline.some((point) => outline.sizeAt(point) !== undefined && !outline.contact(point))) {
    return new InputError(
      `${name} repeats another crack, or is too short to cut a cell.`,
      "Remove it, or check its points.",
      location,
    );
  }
  return new InputError(
    `${name} lies outside the body, which spans ${formatPoint(min)} to ${formatPoint(max)}.`,
    "Check its coordinates, and that they are in the mesh's unit of length.",
    location,
  );
}
