import { type Discretisation, Space, type Term } from "@fissura/fe-core";
import type { DamageModel } from "../model";
import { Band } from "./band";
import { DamageTerm } from "./damage-term";
import { ZonePoints } from "./points";
import { findSides, rampEnrichment, type Sides } from "./ramp-enrichment";
import { measureZones, type ZoneSizes } from "./zone-sizes";

/** The discretisation that one level set gives. */
export class Zone implements Discretisation {
  readonly band: Band;
  readonly sides: Sides;
  readonly space: Space;
  readonly points: ZonePoints;
  readonly sizes: ZoneSizes;
  readonly term: DamageTerm;
  readonly terms: readonly Term[];

  constructor(
    readonly model: DamageModel,
    readonly levels: Float64Array,
  ) {
    const { solid, materials } = model;
    this.band = new Band(solid.body, levels, model.length);
    this.sides = findSides(this.band);
    const ceded = new Uint8Array(solid.body.cellCount);
    for (let cell = 0; cell < ceded.length; cell++)
      if (materials[solid.cellMaterial[cell]]?.plasticity) ceded[cell] = 1;
    for (const cell of this.band.cells) ceded[cell] = 1;
    const uncut = { subdivision: this.band.subdivision, pieces: new Map(), copyCounts: new Map(), faces: [] };
    this.space = new Space(solid, uncut, rampEnrichment(this.band, this.sides), ceded);
    this.points = new ZonePoints(this.space, this.band);
    this.sizes = measureZones(this.band, this.points);
    this.term = new DamageTerm(model, this.points, this.sizes);
    this.terms = [this.term];
  }
}
