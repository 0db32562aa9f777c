import {
  BulkFields,
  constraintsOf,
  type Frame,
  monitorValues,
  type SolidModel,
  SolidProblem,
  Space,
  simplexMesh,
} from "@fissura/fe-core";
import type { AdaptiveSolid, AdaptiveState } from "./adaptive-solid";
import { crackAreaOf } from "./energy/joints";
import type { Potential } from "./minimise/potential";
import { facetOf, jointSide } from "./triangulation/cell";
import { toModel } from "./triangulation/to-model";

export interface AdaptiveResults {
  /** On the adapted mesh, with the supports that hold now. */
  readonly model: SolidModel;
  readonly displacement: Float64Array;
  /** All that is stored and dissipated, less the work that the loads would do as they are now. Adaption lowers it. */
  readonly potential: number;
  readonly stored: number;
  readonly dissipated: number;
  readonly monitors: Record<string, number>;
  /** The largest value of each internal variable. */
  readonly variables: Record<string, number>;
  /** Of the facets that have taken more than half their fracture energy. */
  readonly crackArea: number;
  /** The supports, by their place in the first model's list, that bear a force on a point or a line. It has no limit energy. */
  readonly concentrated: readonly number[];
  frame(): Frame;
}

/** A reaction counts if it is this many times what may be left of the residual. */
const BEARING = 100;

function concentratedSupports(
  { setting, mesh, conditions }: Potential,
  reactions: Float64Array,
  least: number,
): number[] {
  const acting = setting.model.supports.flatMap(({ on, displacement }, index) => {
    const bare = on.point !== undefined || on.cells.length + on.facets.length === 0;
    return conditions.acts(index) ? { index, bare, displacement, place: setting.supportPlaces[index] } : [];
  });
  const found = mesh.nodes().flatMap(({ places, position }, node) =>
    position.flatMap((_, axis) => {
      if (Math.abs(reactions[node * position.length + axis]) <= least) return [];
      const holding = acting.filter(
        ({ place, displacement }) => places.includes(place) && displacement[axis] !== undefined,
      );
      return holding.every(({ bare }) => bare) ? holding.map(({ index }) => index) : [];
    }),
  );
  return [...new Set(found)];
}

/** What a state has to show. */
export function resultsOf(solid: AdaptiveSolid, state: AdaptiveState): AdaptiveResults {
  const { setting } = solid;
  const potential = solid.potentialOf(state);
  const { mesh, conditions } = potential;
  const carried = toModel(setting, state.mesh);
  const model = { ...carried.model, supports: carried.model.supports.filter((_, index) => conditions.acts(index)) };
  const space = new Space(model);
  const displacement = state.mesh.displacements;
  const reactions = new Float64Array(displacement.length);
  const landscape = potential.landscape({ unsupported: true });
  const value = landscape.evaluate(reactions);

  let [stored, dissipated] = [0, state.dissipated];
  const variables: Record<string, number> = {};
  for (const cell of mesh.cells) {
    const readers = Object.entries(setting.lawOf(cell).variables ?? {});
    potential.energy.ofMaterial(cell, undefined, (response, volume) => {
      stored += volume * response.storedEnergy;
      dissipated += volume * response.dissipation;
      for (const [name, read] of readers) variables[name] = Math.max(variables[name] ?? 0, read(response.state));
    });
  }
  for (const { respond } of potential.joints()) {
    const response = respond();
    stored += response.area * response.storedEnergy;
    dissipated += response.area * response.dissipation;
  }

  const frame = (): Frame => {
    // fe-core keeps a stress after each point's state, where we keep two energies.
    const old = state.mesh.histories.flat().flatMap((point) => [...point, ...new Array<number>(7).fill(0)]);
    const start = { loadFactor: state.loadFactor, displacement, force: reactions, histories: [Float64Array.from(old)] };
    const problem = new SolidProblem({ space, terms: [] }, start);
    problem.evaluate(state.loadFactor);
    problem.commit();
    const opened = new Map(
      [...mesh.cells].flatMap((cell) =>
        cell.sides.flatMap((label, side) =>
          jointSide(label) < 0 ? [] : [[label, facetOf(cell, side).map((node) => node.position)] as const],
        ),
      ),
    );
    const cracks = opened.size > 0 ? [simplexMesh(mesh.dimension, [...opened.values()], mesh.dimension)] : [];
    return { ...new BulkFields(space).frame(displacement, problem.save().histories[0]), body: model.body, cracks };
  };
  const equilibrium = { space, constraints: constraintsOf(space), displacement, reactions };
  return {
    model,
    displacement,
    potential: value + state.stored + state.dissipated,
    stored,
    dissipated,
    monitors: monitorValues(equilibrium, carried.monitors),
    variables,
    crackArea: potential.cohesion ? crackAreaOf(potential.joints(), potential.cohesion) : 0,
    concentrated: concentratedSupports(potential, reactions, BEARING * potential.negligibleForce(landscape)),
    frame,
  };
}
