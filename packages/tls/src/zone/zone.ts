import { type Discretisation, Space, type Term } from "@fissura/fe-core";
import { partitionBody } from "@fissura/mesh";
import type { DamageModel } from "../model";
import { Band } from "./band";
import { CohesiveCrack, findSkeleton } from "./cohesive-crack";
import { DamageTerm } from "./damage-term";
import { ZonePoints } from "./points";
import { findSides, rampEnrichment, type Sides } from "./ramp-enrichment";
import { countParts, measureZones, type ZoneSizes } from "./zone-sizes";

/** The discretisation that one level set gives. */
export class Zone implements Discretisation {
  readonly band: Band;
  readonly sides: Sides;
  readonly space: Space;
  readonly points: ZonePoints;
  readonly sizes: ZoneSizes;
  readonly term: DamageTerm;
  readonly crack?: CohesiveCrack;
  readonly terms: readonly Term[];

  constructor(
    readonly model: DamageModel,
    readonly levels: Float64Array,
  ) {
    const { solid, materials } = model;
    const skeleton = findSkeleton(model, levels);
    this.band = new Band(solid.body, levels, model.length, skeleton?.segments);
    this.sides = model.skeleton ? new Map() : findSides(this.band);
    const ceded = new Uint8Array(solid.body.cellCount);
    for (let cell = 0; cell < ceded.length; cell++)
      if (materials[solid.cellMaterial[cell]]?.plasticity) ceded[cell] = 1;
    for (const cell of this.band.cells) ceded[cell] = 1;
    const { subdivision } = this.band;
    const partition = partitionBody(subdivision);
    this.space = new Space(solid, partition, rampEnrichment(this.band, this.sides), ceded);
    this.points = new ZonePoints(this.space, this.band);
    this.sizes = measureZones(this.band, this.points);
    this.term = new DamageTerm(model, this.points, this.sizes);
    this.crack =
      model.skeleton && skeleton && new CohesiveCrack(model, model.skeleton, this.space, this.band, skeleton);
    this.terms = this.crack ? [this.term, this.crack.term] : [this.term];
  }

  /** Whether a crack may have cut the body in parts, or off a support. */
  mayBeSevered(): boolean {
    const { skeleton, solid, length } = this.model;
    if (skeleton) return this.crack?.open ?? false;
    const lost = solid.supports.some(({ on }) => on.nodes.every((node) => this.levels[node] > length));
    return lost || countParts(this.band) > 1;
  }
}
