import { formatPoint, InputError } from "@fissura/errors";
import { type CohesiveSolid, type Nucleation, type StressField, simplexMesh } from "@fissura/fe-core";
import {
  CELL_SHAPES,
  type CutFace,
  centroid,
  cutCell,
  type Mesh,
  nodePosition,
  type Partition,
  type Point,
  partitionBody,
  Subdivision,
  splitCell,
} from "@fissura/mesh";
import { CohesiveCracks, type CrackSurface } from "../cohesive-cracks";
import { CutCells } from "./cut-cells";
import { Growth, type Setting } from "./growth";
import { cutNotch, type NotchShape, notchShape } from "./notch";
import { siteOf } from "./starts";
import type { Notch, SolidCrack, SolidCrackState, SolidTracking } from "./state";

/** Cohesive cracks in a solid: one facet in each cut cell. Facet k has the tag 2 k, and 2 k + 1 where it is a notch. */
class SolidSurface implements CrackSurface<SolidCrackState> {
  readonly partition: Partition;
  readonly warnings: readonly string[];

  constructor(
    private readonly setting: Setting,
    private readonly notches: readonly (NotchShape | undefined)[],
    readonly state: SolidCrackState,
  ) {
    const { body } = setting.solid.model;
    const subdivision = new Subdivision(body);
    state.facets.forEach(({ crack, cell, levels, notch }, index) => {
      cutCell(subdivision, cell, levels, 2 * index + Number(notch === "whole"));
      const shape = notches[crack];
      if (shape && notch === "part") splitCell(subdivision, cell, shape.covers);
    });
    const partition = partitionBody(subdivision);
    const tagged = (face: CutFace): CutFace => {
      const { crack, notch } = state.facets[face.tag >> 1];
      const covered = notch === "part" && notches[crack]?.covers(centroid(cornersOfFace(partition, face)));
      return covered ? { ...face, tag: face.tag + 1 } : face;
    };
    this.partition = { ...partition, faces: partition.faces.map(tagged) };
    this.warnings = state.conflicts
      .slice(0, 1)
      .map(
        (node) =>
          `Neighbouring cells disagree on which side of the crack a node lies, first at ${formatPoint(nodePosition(body, node))}. ` +
          'Each such node keeps its first side, and the crack bends round it. "tracking: { method: level-set }" has no such conflicts.',
      );
  }

  cutOf(tag: number): { normal: Point; grown: boolean; early: boolean } {
    const { normal, notch, pressed } = this.state.facets[tag >> 1];
    return { normal, grown: tag % 2 === 0, early: notch !== undefined || pressed === true };
  }

  restore(state: SolidCrackState): SolidSurface {
    return new SolidSurface(this.setting, this.notches, state);
  }

  meshes(): Mesh[] {
    const triangles = Array.from({ length: this.state.crackCount }, (): Point[][] => []);
    for (const face of this.partition.faces) {
      triangles[this.state.facets[face.tag >> 1].crack].push(cornersOfFace(this.partition, face));
    }
    return triangles.map((own) => simplexMesh(3, own, 3));
  }

  onset(field: StressField): number {
    return new Growth(this.setting, this.state, field).onset();
  }

  grow(field: StressField): SolidSurface | undefined {
    const state = new Growth(this.setting, this.state, field).advance();
    return state && this.restore(state);
  }
}

export function cornersOfFace({ subdivision }: Partition, face: CutFace): Point[] {
  return face.vertices.map((vertex) => subdivision.position(vertex));
}

export interface SolidCohesiveOptions extends SolidTracking {
  /** Lets cracks begin wherever the strength is reached. It is the default when no crack is given. */
  readonly nucleation?: Nucleation;
}

function isNotch(crack: SolidCrack): crack is Notch {
  return "polygon" in crack || "disc" in crack;
}

/**
 * Cohesive cracks in a solid, ready for a `SolidProblem`.
 * @throws InputError if a crack misses the body, or the method does not suit the cells
 */
export function solidCohesiveCracks(
  solid: CohesiveSolid,
  cracks: readonly SolidCrack[],
  options: SolidCohesiveOptions = {},
): CohesiveCracks<SolidCrackState> {
  const { body } = solid.model;
  const other = body.cellCodes.find((code) => CELL_SHAPES[code].linear !== "tet4");
  if (options.method === "continuous" && other !== undefined) {
    throw new InputError(
      `The continuous method needs tetrahedra, but the mesh has ${CELL_SHAPES[other].type} cells.`,
      'Use "method: level-set", which is continuous too, or mesh with tet4 or tet10.',
      { path: ["tracking", "method"] },
    );
  }
  const notches = cracks.map((given, crack) => (isNotch(given) ? notchShape(body, given, crack) : undefined));
  const sites = cracks.map((given, crack) => (isNotch(given) ? undefined : siteOf(solid, given, crack)));
  const cuts = new CutCells(body);
  const origins = notches.map((shape, crack) => (shape ? cutNotch(solid, cuts, shape, crack) : null));
  const nucleation = options.nucleation ?? (cracks.length === 0 ? {} : undefined);
  const state = { crackCount: cracks.length, facets: cuts.facets, origins, conflicts: [] };
  return new CohesiveCracks(
    solid,
    new SolidSurface({ solid, tracking: options, cracks, sites, nucleation }, notches, state),
  );
}
