import { formatNumber, InputError } from "@fissura/errors";
import type { Inertia } from "@fissura/fe-core";
import type { LoadingEntry } from "../schema/loading-keys";

/**
 * The inertia that a loading asks for; none for a static run.
 * @throws InputError if a density is missing, a key has no effect, or the time stepping would be unstable
 */
export function buildInertia(
  loading: LoadingEntry,
  densities: readonly (number | undefined)[] = [],
): Inertia | undefined {
  const { times, mass, newmark } = loading;
  const idle = !times && mass ? "mass" : (!times || mass === "none") && newmark ? "newmark" : undefined;
  if (idle) {
    throw new InputError(
      `"${idle}" has no effect on a run without inertia.`,
      'Remove it, or give "times" and a mass.',
      {
        path: ["loading", idle],
      },
    );
  }
  if (!times || mass === "none") return undefined;
  const known = densities.filter((density) => density !== undefined);
  if (known.length === 0 || known.length < densities.length) {
    throw new InputError(
      'A loading with "times" is dynamic, but this material has no "density".',
      "Give one in the units of the case: with newtons, millimetres and seconds, concrete has 2.4e-9.",
      { path: ["materials", Math.max(0, densities.indexOf(undefined))] },
    );
  }
  const { gamma = 0.5, beta } = newmark ?? {};
  if (beta !== undefined && beta < gamma / 2) {
    throw new InputError(
      "With this beta, Newmark's method is stable only in very short steps.",
      `Give at least ${formatNumber(gamma / 2)}, half of gamma, or leave it out.`,
      { path: ["loading", "newmark", "beta"] },
    );
  }
  return { densities: known, mass, gamma, beta };
}
