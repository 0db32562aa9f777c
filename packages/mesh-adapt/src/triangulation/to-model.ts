import type { Monitor, Place, SolidModel } from "@fissura/fe-core";
import { type Body, cellShape, createBody, FACETS_PER_CELL } from "@fissura/mesh";
import { facetOpposite, type Setting } from "./setting";
import type { TriangulationState } from "./triangulation";

/** The nodes and cells of a state, without groups. */
export function toBody({ model: { body } }: Setting, { positions, cellNodes, regions }: TriangulationState): Body {
  const { nodeCount } = cellShape(body, 0);
  return createBody({
    dimension: body.dimension,
    coordinates: positions,
    cellCodes: new Uint8Array(regions.length).fill(body.cellCodes[0]),
    cellStart: Int32Array.from({ length: regions.length + 1 }, (_, cell) => cell * nodeCount),
    cellNodes,
    groups: [],
  });
}

/** The model and its monitors on the mesh of a state. */
export function toModel(
  setting: Setting,
  state: TriangulationState,
): { model: SolidModel; monitors: Record<string, Monitor> } {
  const { model } = setting;
  const shape = cellShape(model.body, 0);
  const lists = setting.places.map(() => ({ nodes: [] as number[], cells: [] as number[], facets: [] as number[] }));
  state.places.forEach((places, node) => {
    for (const place of places) lists[place].nodes.push(node);
  });
  state.regions.forEach((region, cell) => {
    for (const place of setting.regions[region].slice(1)) lists[place].cells.push(cell);
    for (let corner = 0; corner < shape.cornerCount; corner++) {
      for (const place of setting.surfaces[state.sides[cell * shape.cornerCount + corner]] ?? [])
        lists[place].facets.push(cell * FACETS_PER_CELL + facetOpposite(shape, corner));
    }
  });
  const places = lists.map(
    ({ nodes, cells, facets }, index): Place => ({
      ...setting.places[index].place,
      nodes: Int32Array.from(nodes),
      cells: Int32Array.from(cells),
      facets: Int32Array.from(facets).sort(),
    }),
  );
  const watched = (on: Place): Place => places[setting.monitorPlaces.get(on) ?? -1] ?? on;
  const carry = (monitor: Monitor): Monitor => {
    if ("reaction" in monitor) return { ...monitor, reaction: watched(monitor.reaction) };
    if ("displacement" in monitor) return { ...monitor, displacement: watched(monitor.displacement) };
    return { ...monitor, opening: [watched(monitor.opening[0]), watched(monitor.opening[1])] };
  };
  const groups = model.body.groups.map(({ name }, index) => ({ ...places[setting.groupPlaces[index]], name }));
  return {
    model: {
      ...model,
      body: { ...toBody(setting, state), groups },
      meanVolume: false,
      cellMaterial: state.regions.map((region) => setting.regions[region][0]),
      supports: model.supports.map((support, index) => ({ ...support, on: places[setting.supportPlaces[index]] })),
      loads: model.loads.map((load, index) => ({ ...load, on: places[setting.loadPlaces[index]] })),
    },
    monitors: Object.fromEntries(Object.entries(setting.monitors).map(([name, monitor]) => [name, carry(monitor)])),
  };
}
