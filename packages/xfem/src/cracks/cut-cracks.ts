import {
  type Crack,
  classifyEnd,
  type EndName,
  endNames,
  fromEnd,
  Mapping,
  missedBody,
  type Outline,
  type SolidModel,
  segmentsOf,
} from "@fissura/fe-core";
import { lameConstants } from "@fissura/materials";
import {
  cellSize,
  cutBySegments,
  distance,
  type Partition,
  type Point,
  partitionBody,
  Subdivision,
} from "@fissura/mesh";

export interface Tip extends EndName {
  /** Its vertex in the subdivision. */
  readonly vertex: number;
  readonly position: Point;
  /** The unit vector x₁, along which the crack would extend. */
  readonly direction: Point;
  /** The tag of the cut that ends at it. */
  readonly segment: number;
  /** The size of the largest cell that touches it. */
  readonly size: number;
  readonly material: number;
  readonly shearModulus: number;
  /** Kolosov's constant κ. */
  readonly kolosov: number;
}

/** A body cut by cracks. */
export interface CutCracks {
  readonly cracks: readonly Crack[];
  readonly partition: Partition;
  /** The crack that each cut's tag belongs to. */
  readonly crackOfTag: readonly number[];
  readonly tips: readonly Tip[];
}

/** @throws InputError if a crack misses the body */
export function cutCracks(model: SolidModel, outline: Outline, cracks: readonly Crack[]): CutCracks {
  const { body } = model;
  const subdivision = new Subdivision(body);
  const segments = cracks.map(({ polyline }) => segmentsOf(polyline));
  const crackOfTag = segments.flatMap((list, crack) => list.map(() => crack));
  const vertices = cutBySegments(subdivision, segments.flat());
  const partition = partitionBody(subdivision);
  const cutting = new Set(partition.faces.map((face) => crackOfTag[face.tag]));
  cracks.forEach((crack, index) => {
    if (!cutting.has(index)) throw missedBody(outline, crack, index);
  });

  const tips = endNames(cracks).flatMap((name): Tip[] => {
    const segment = name.end === "start" ? crackOfTag.indexOf(name.crack) : crackOfTag.lastIndexOf(name.crack);
    const vertex = vertices[segment][name.end === "start" ? 0 : 1];
    if (vertex === undefined || classifyEnd(outline, cracks, name).kind !== "tip") return [];
    const [at, behind] = fromEnd(cracks[name.crack].polyline, name.end);
    const cells = subdivision.simplicesWith([vertex]).map((simplex) => simplex.cell);
    const material = model.cellMaterial[cells[0]];
    const { poisson } = model.materials[material];
    // In a cell with curved sides, the cut follows the curvature.
    const mapping = new Mapping(body).enter(cells[0]);
    mapping.evaluate(new Mapping(body).enterStraight(cells[0]).locate(subdivision.position(vertex)));
    return [
      {
        // Spread, the name would give tips several hidden classes, and V8 would compile their loops for each in turn.
        crack: name.crack,
        end: name.end,
        vertex,
        segment,
        material,
        position: [mapping.position[0], mapping.position[1]],
        direction: [(at[0] - behind[0]) / distance(at, behind), (at[1] - behind[1]) / distance(at, behind)],
        size: Math.max(...cells.map((cell) => cellSize(body, cell))),
        shearModulus: lameConstants(model.materials[material]).mu,
        kolosov: model.kind === "plane-stress" ? (3 - poisson) / (1 + poisson) : 3 - 4 * poisson,
      },
    ];
  });
  return { cracks, partition, crackOfTag, tips };
}
