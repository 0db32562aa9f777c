import { type Bisection, cellShape, type Point, type RefinedBody, refinedBody } from "@fissura/mesh";
import { Mapping } from "../elements/mapping";
import type { Monitor, Place, SolidModel } from "./solid-model";

/** A model on a refined body. */
export interface RefinedModel {
  readonly model: SolidModel;
  readonly nodeOfVertex: RefinedBody["nodeOfVertex"];
  readonly parents: RefinedBody["parents"];
  monitor(monitor: Monitor): Monitor;
}

/**
 * Carries a model over to a bisection of its body. Cells are quadratic if asked for or if the body's are,
 * and then new nodes follow any curved sides.
 */
export function refineModel(model: SolidModel, bisection: Bisection, quadratic = false): RefinedModel {
  const { body: base } = model;
  const curved = cellShape(base, 0).nodeCount > cellShape(base, 0).cornerCount;
  const [straight, mapping] = [new Mapping(base), new Mapping(base)];
  const place = (cell: number, point: Point): Point => {
    mapping.enter(cell).evaluate(straight.enterStraight(cell).locate(point));
    return Array.from(mapping.position.subarray(0, base.dimension));
  };
  const { body, parents, nodeOfVertex, carry } = refinedBody(
    bisection,
    quadratic || curved,
    curved ? place : undefined,
  );
  const carried = (on: Place): Place => (on.point ? on : carry(on));
  // A total over bare nodes is shared equally, so further nodes would shift it.
  const spread = (on: Place): Place => (on.cells.length + on.facets.length === 0 ? on : carried(on));
  return {
    model: {
      ...model,
      body,
      cellMaterial: parents.map((parent) => model.cellMaterial[parent]),
      supports: model.supports.map((support) => ({ ...support, on: carried(support.on) })),
      loads: model.loads.map((load) => ({ ...load, on: spread(load.on) })),
    },
    nodeOfVertex,
    parents,
    monitor: (monitor) => {
      if ("reaction" in monitor) return { ...monitor, reaction: carried(monitor.reaction) };
      if ("displacement" in monitor) return { ...monitor, displacement: spread(monitor.displacement) };
      return { ...monitor, opening: [spread(monitor.opening[0]), spread(monitor.opening[1])] };
    },
  };
}
