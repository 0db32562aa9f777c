import { neoHooke } from "@fissura/materials";
import { boxMesh, createBody, selectBox } from "@fissura/mesh";
import { henckyPlasticity } from "@fissura/variational-updates";
import { AdaptiveSolid } from "./adaptive-solid";
import { cornersOf, facetOf, INNER, measureOf } from "./triangulation/cell";

export const rubber = neoHooke({ young: 21000, poisson: 0.3 });
export const group = (body, name) => body.groups.find((entry) => entry.name === name);

export function modelOf(body, supports, changes = {}) {
  const kind = body.dimension === 3 ? "solid" : "plane-strain";
  const cellMaterial = new Int32Array(body.cellCount);
  const placed = supports.map(([on, ...displacement]) => ({
    on: typeof on === "string" ? group(body, on) : on,
    displacement,
  }));
  return { body, kind, thickness: 1, materials: [rubber], cellMaterial, supports: placed, loads: [], ...changes };
}

export const box = (size, cells, element = "tet4", pattern = "crossed") =>
  createBody(boxMesh({ size, cells, element, pattern }));

export const slab = (cells = [4, 4, 1], element = "tet4", changes = {}) =>
  modelOf(
    box([1, 1, 0.25], cells, element),
    [
      ["left", 0, 0, 0],
      ["right", 0.5, 0, 0],
    ],
    changes,
  );

export function cantilever() {
  const body = box([8, 2, 1], [8, 2, 1]);
  return modelOf(body, [
    ["left", 0, 0, 0],
    [selectBox(body, [8, 2, 0], [8, 2, 1]), undefined, -1],
  ]);
}

export const shearedSlab = (cells) =>
  modelOf(box([1, 1, 0.25], cells, "tet4", "diagonal"), [
    ["left", 0, 0, 0],
    ["right", undefined, -0.2],
  ]);

/** An octant of a plate with a crack on half of y = 0. */
export function notched(element = "tet10") {
  const body = box([1, 1, 1], [2, 2, 1], element);
  const ligament = selectBox(body, [0.5, 0, 0], [1, 0, 1]);
  return modelOf(body, [
    ["left", 0],
    ["back", undefined, undefined, 0],
    [ligament, undefined, 0],
    ["top", undefined, 0.1],
  ]);
}

export function loaded(model, options = {}, loadFactor = 1) {
  const solid = new AdaptiveSolid(model, options);
  const state = solid.load(solid.initial, loadFactor);
  return { solid, state, potential: solid.potentialOf(state) };
}

/** The states of all rounds, the given one first. */
export function rounds({ solid, state }, options, most = 100) {
  const states = [state];
  for (let next = state; next && states.length <= most; ) {
    next = solid.adapt(next, options);
    if (next) states.push(next);
  }
  return states.map((entry) => {
    const potential = solid.potentialOf(entry);
    return { state: entry, potential, energy: potential.value(), nodes: potential.mesh.nodeCount };
  });
}

/** The volume, the least cell, and the number of facets whose label does not fit their neighbours. */
export function soundness({ mesh }) {
  const cells = [...mesh.cells];
  const measures = cells.map((cell) => measureOf(cornersOf(cell)));
  const misfits = cells.flatMap((cell) =>
    cell.sides.filter((label, side) => mesh.around(facetOf(cell, side)).length !== (label === INNER ? 2 : 1)),
  );
  return { volume: measures.reduce((a, b) => a + b), least: Math.min(...measures), misfits: misfits.length };
}

export const metal = henckyPlasticity({ young: 200, poisson: 0.2 }, { initial: 1, modulus: 5 });

export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 16807) % 2147483647;
    return state / 2147483647;
  };
}
