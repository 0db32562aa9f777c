import { InputError } from "@fissura/errors";
import { type InversionRound, type ModulusField, meanModulus, modulusError, scaledModuli } from "@fissura/inverse";
import { distance, type Point } from "@fissura/mesh";
import type { ElastographyCase } from "./schema";

function holds({ circle, box }: ElastographyCase["regions"][string], point: Point): boolean {
  if (circle) return distance(point, circle.center) < circle.radius;
  return box?.[0].every((low, axis) => (point[axis] - low) * (point[axis] - box[1][axis]) <= 0) ?? false;
}

/** @throws InputError unless the first entry has no shape, and each other has one */
export function knownField(entries: NonNullable<ElastographyCase["known"]>): ModulusField {
  const faulty = entries.findIndex(({ circle, box }, index) => Number(!!circle) + Number(!!box) !== Math.min(1, index));
  if (faulty >= 0) {
    throw new InputError(
      "The first entry is the background, and each other is one shape.",
      'Give "circle" or "box" from the second on.',
      {
        path: ["known", faulty],
      },
    );
  }
  return (point) => (entries.findLast((entry) => holds(entry, point)) ?? entries[0]).shearModulus;
}

/** The named numbers of a map: the means of the `regions` that meet the body, its error if it is known, and its range. */
export function figuresOf(
  round: InversionRound,
  regions: ElastographyCase["regions"],
  known?: ModulusField,
): Record<string, number> {
  const moduli = scaledModuli(round);
  const means = Object.entries(regions).map(
    ([name, shape]) => [name, meanModulus(round, (point) => holds(shape, point))] as const,
  );
  return {
    ...Object.fromEntries(means.flatMap(([name, mean]) => (mean === undefined ? [] : [[name, mean]]))),
    ...(known && { modulusError: modulusError(round, known) }),
    leastModulus: moduli.reduce((a, b) => Math.min(a, b)),
    largestModulus: moduli.reduce((a, b) => Math.max(a, b)),
  };
}
