import { InputError } from "@fissura/errors";
import type { CohesiveCrackCase } from "./schema";

/** The keys that only plane models, or only solids, have; each with what to write in the other kind. */
const PLANE_ONLY: Readonly<Record<string, string>> = {
  polyline: 'Give a notch as "polygon" or "disc".',
  path: 'Give "start" with "normal" and "planar: true".',
  averagingLength: 'Use "averagingRadius".',
  leastShare: "Remove it.",
};
const SOLID_ONLY: Readonly<Record<string, string>> = {
  line: 'Give a point as "start".',
  polygon: 'Give a notch as "polyline".',
  disc: 'Give a notch as "polyline".',
  normal: 'Give the line to follow as "path".',
  planar: 'Give the line to follow as "path".',
  method: "Remove it.",
  fitRadius: "Remove it.",
};

/** @throws InputError for the first key of `cracks` or `tracking` that would have no effect on this model */
export function requireFittingKeys({ model, cracks, tracking }: CohesiveCrackCase): void {
  const solid = model === "solid";
  const refuse = (cause: string, fix: string, ...path: (string | number)[]): never => {
    throw new InputError(cause, fix, { path });
  };
  const kind = solid ? "a solid" : "a plane model";
  const check = (entry: object, ...path: (string | number)[]): void => {
    for (const [key, fix] of Object.entries(solid ? PLANE_ONLY : SOLID_ONLY)) {
      if (key in entry) refuse(`"${key}" does not apply to ${kind}.`, fix, ...path, key);
    }
  };
  cracks.forEach((crack, index) => {
    check(crack, "cracks", index);
    if (crack.normal && (crack.polygon || crack.disc)) {
      refuse(
        "A notch has its own normal.",
        'Remove this one. "planar: true" keeps its plane.',
        "cracks",
        index,
        "normal",
      );
    }
  });
  check(tracking, "tracking");
  const [own, other] = solid ? ["average", "ahead"] : ["ahead", "average"];
  if (tracking.trigger === other) {
    refuse(`The trigger "${other}" does not apply to ${kind}.`, `Use "tip" or "${own}".`, "tracking", "trigger");
  }
  if (tracking.fitRadius && !tracking.method?.endsWith("-fit")) {
    refuse('Only a fit has a "fitRadius".', 'Add "method: linear-fit" or "quadratic-fit".', "tracking", "fitRadius");
  }
}
