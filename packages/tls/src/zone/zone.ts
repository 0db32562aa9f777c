import { type Discretisation, Space, type Term } from "@fissura/fe-core";
import { partitionBody } from "@fissura/mesh";
import type { DamageModel } from "../model";
import { shareSides } from "../parallel/shared-sides";
import { SharedTerm } from "../parallel/shared-term";
import { Subdomain } from "../parallel/subdomain";
import { Band } from "./band";
import { CohesiveCrack, shareSkeleton } from "./cohesive-crack";
import { DamageTerm } from "./damage-term";
import { ZonePoints } from "./points";
import { findSides, rampEnrichment, type Sides } from "./ramp-enrichment";
import { countParts, measureZones, type ZoneSizes } from "./zone-sizes";

/** The discretisation that one level set gives. All ranks number its unknowns alike, and each has the points that it holds. */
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
    readonly subdomain: Subdomain = new Subdomain(model.solid.body),
  ) {
    const { solid, materials } = model;
    const skeleton = shareSkeleton(model, levels, subdomain);
    this.band = new Band(solid.body, levels, model.length, skeleton?.segments);
    const shared = model.skeleton
      ? { sides: new Map(), counts: new Map() }
      : shareSides(subdomain, solid, findSides(this.band, subdomain));
    this.sides = shared.sides;
    const ceded = new Uint8Array(solid.body.cellCount);
    for (let cell = 0; cell < ceded.length; cell++)
      if (materials[solid.cellMaterial[cell]]?.plasticity) ceded[cell] = 1;
    for (const cell of this.band.cells) ceded[cell] = 1;
    const { subdivision } = this.band;
    const partition = partitionBody(subdivision);
    this.space = new Space(solid, partition, rampEnrichment(this.band, shared), ceded);
    this.points = new ZonePoints(this.space, this.band, subdomain.heldCells);
    this.sizes = measureZones(this.band, this.points, subdomain);
    this.term = new DamageTerm(model, this.points, this.sizes, subdomain.ownCells);
    this.crack =
      model.skeleton &&
      skeleton &&
      new CohesiveCrack(model, model.skeleton, this.space, this.band, skeleton, subdomain);
    const own = this.crack ? [this.term, this.crack.term] : [this.term];
    this.terms = [new SharedTerm(subdomain, own, this.crack?.overlap)];
  }

  /** Whether a crack may have cut the body in parts, or off a support. */
  mayBeSevered(): boolean {
    const { skeleton, solid, length } = this.model;
    if (skeleton) return this.crack?.open ?? false;
    const lost = solid.supports.some(({ on }) => on.nodes.every((node) => this.levels[node] > length));
    return lost || countParts(this.band) > 1;
  }
}
