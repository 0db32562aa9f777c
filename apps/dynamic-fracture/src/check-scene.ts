import type { FractureSimulation } from "@fissura/embedded-dynamics";
import { formatNumber, InputError } from "@fissura/errors";

/** The steps of a run in which the fastest pressure wave crosses one collision cell. */
export function stepsForSound(simulation: FractureSimulation): number {
  const { bodies, lattice, collisions, duration } = simulation.scene;
  const { laws } = simulation.solidOf(simulation.start);
  const sound = Math.max(...laws.map(({ mu, lambda }, body) => Math.sqrt((lambda + 2 * mu) / bodies[body].density)));
  return Math.ceil((sound * duration) / (((collisions || undefined)?.spacing ?? 2) * lattice.spacing));
}

/**
 * Warnings about a scene that can run, but perhaps not as meant.
 * @throws InputError if a support holds no material
 */
export function checkScene(simulation: FractureSimulation, timeStep: number): string[] {
  const { scene, start, resistances } = simulation;
  const { lattice, bodies, grips = [], rigidBodies = [], collisions } = scene;
  const { laws, held } = simulation.solidOf(start);
  const used = new Set(held.values());
  const idle = grips.findIndex((_, grip) => !used.has(grip));
  if (idle >= 0) {
    throw new InputError(
      "This support holds nothing.",
      "Give x, y or z on nodes that a body reaches, and that no later support takes.",
      { path: ["supports", idle] },
    );
  }
  const gripped = new Set(grips.flatMap(({ nodes }) => [...nodes]));
  const warnings = start.fronts.flatMap((levels, body) => {
    const cutOff = lattice.body.groups.filter(({ nodes }) => {
      const inside = nodes.filter((node) => levels[node] < 0);
      return inside.length > 0 && !inside.some((node) => gripped.has(node));
    });
    const other = start.fronts
      .slice(0, body)
      .findIndex((rest) => rest.some((level, node) => level < 0 && levels[node] < 0));
    const { mostEnergy } = laws[body];
    return [
      cutOff.length > 0 &&
        `bodies[${body}] is cut off by the grid at ${cutOff.map(({ name }) => name).join(", ")}, where no crack can start. Enlarge the grid.`,
      other >= 0 && `bodies[${other}] and bodies[${body}] overlap. To join them, list their shapes in one body.`,
      resistances[body]?.every((value) => value >= mostEnergy) &&
        `bodies[${body}] cannot break: its elastic limit lets it store ${formatNumber(mostEnergy)} at most. Lower "resistance", or add a "plasticLimit".`,
    ];
  });
  if (collisions !== false) {
    const spacing = (collisions?.spacing ?? 2) * lattice.spacing;
    const fastest = Math.max(...[...bodies, ...rigidBodies].map(({ velocity = [] }) => Math.hypot(...velocity)));
    const steps = Math.ceil((2 * fastest * scene.duration) / spacing);
    const resolving = stepsForSound(simulation);
    const canGive = bodies.some(({ resistance, elasticLimit }) => (resistance ?? elasticLimit) !== undefined);
    warnings.push(
      collisions?.straining === false &&
        canGive &&
        resolving * timeStep > 2 * scene.duration &&
        `With "straining: false", steps this long hide the stress of an impact, so a body may survive that should break or flow. Use ${resolving} steps or more.`,
      2 * fastest * timeStep > spacing * (1 + 1e-9) &&
        `A body moves more than half a collision cell in a step, and may pass through others. Use ${steps} steps or more.`,
      rigidBodies.some(({ sphere }) => sphere && 2 * sphere.radius < spacing) &&
        `A rigid sphere is smaller than a collision cell of ${formatNumber(spacing)}, and may miss. Use a finer grid.`,
    );
  }
  return warnings.filter((warning) => typeof warning === "string");
}
