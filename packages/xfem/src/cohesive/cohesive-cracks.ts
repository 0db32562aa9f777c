import {
  buildFrame,
  type CohesiveSolid,
  type Discretisation,
  elementOf,
  type Frame,
  InterfaceTerm,
  type LoadedFace,
  lawOf,
  Space,
  StressField,
  simplexRule,
  strengthOf,
} from "@fissura/fe-core";
import type { CutFace, Mesh, Partition, Point } from "@fissura/mesh";

/** Cracks that grow cell by cell. A value never changes; growing makes a new one. `State` is plain data. */
export interface CrackSurface<State = unknown> {
  readonly state: State;
  readonly partition: Partition;
  readonly warnings?: readonly string[];
  /** The normal of the cut with this tag, and whether it grew or is a notch. A cut keeps its tag as the cracks grow. */
  cutOf(tag: number): { readonly normal: Point; readonly grown: boolean; readonly early?: boolean };
  /** The surface with every cell cut that this stress asks for next; none if it asks for none. */
  grow(field: StressField): CrackSurface<State> | undefined;
  /** The largest ratio of stress to strength where a crack may grow next. */
  onset(field: StressField): number;
  /** The same kind of surface in another state. */
  restore(state: State): CrackSurface<State>;
  /** Each crack, as segments or triangles. */
  meshes(): Mesh[];
}

/**
 * A solid with cohesive cracks. Each side of a cut cell has its own copy of the nodal basis (Hansbo and Hansbo 2004),
 * which spans the same fields as the Heaviside enrichment of those nodes.
 */
export class CohesiveCracks<State = unknown> implements Discretisation {
  readonly space: Space;
  readonly terms: readonly [InterfaceTerm];

  constructor(
    readonly solid: CohesiveSolid,
    readonly surface: CrackSurface<State>,
  ) {
    const { model } = solid;
    this.space = new Space(model, surface.partition);
    const laws = model.materials.map((_, material) => [
      lawOf(solid, material, false),
      lawOf(solid, material, true),
      lawOf(solid, material, true, true),
    ]);
    const loaded = (face: CutFace): LoadedFace => {
      const { normal, grown, early } = surface.cutOf(face.tag);
      // A crack between two materials takes the weaker one's law.
      const [cell] = face.sides
        .map((side) => side.cell)
        .sort((a, b) => strengthOf(solid, a) - strengthOf(solid, b) || a - b);
      // Two points a segment on linear triangles, and three where the jump is quadratic.
      const degree = elementOf(model.body, cell).degree === 0 ? 2 : 4;
      return {
        face,
        law: laws[model.cellMaterial[cell]][grown && early ? 2 : Number(grown)],
        rule: simplexRule(model.body.dimension - 1, degree),
        orientation: normal,
      };
    };
    this.terms = [new InterfaceTerm(this.space, surface.partition.faces.map(loaded))];
  }

  get warnings(): readonly string[] {
    return this.surface.warnings ?? [];
  }

  adapt(solution: Float64Array): CohesiveCracks<State> | undefined {
    const grown = this.surface.grow(new StressField(this.space, solution));
    return grown && new CohesiveCracks(this.solid, grown);
  }

  onset(solution: Float64Array): number {
    return this.surface.onset(new StressField(this.space, solution));
  }

  frame(solution: Float64Array): Frame {
    return buildFrame(this.space, solution, this.surface.meshes());
  }

  save(): State {
    return this.surface.state;
  }

  restore(state: State): CohesiveCracks<State> {
    return new CohesiveCracks(this.solid, this.surface.restore(state));
  }
}
