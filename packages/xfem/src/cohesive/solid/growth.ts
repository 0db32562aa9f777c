import { type CohesiveSolid, type Nucleation, type StressField, strengthOf, weakestSite } from "@fissura/fe-core";
import { CellSearch, cellSize, cornersOfCell, distance, type Point } from "@fissura/mesh";
import { changesSign, crossingsOf, heightsAbove } from "./cell-geometry";
import { continuousFacet } from "./continuous";
import { Criterion, type Prediction } from "./criterion";
import { CutCells } from "./cut-cells";
import { fittedNormal } from "./fitted";
import { type Seed, type Site, seedAt } from "./starts";
import type { Facet, Plane, SolidCrack, SolidCrackState, SolidTracking } from "./state";

/** All that stays the same while cracks grow. */
export interface Setting {
  readonly solid: CohesiveSolid;
  readonly tracking: SolidTracking;
  readonly cracks: readonly SolidCrack[];
  /** For each of `cracks` that is not a notch. */
  readonly sites: readonly (Site | undefined)[];
  readonly nucleation?: Nucleation;
}

/** Ratios of stress to strength that differ by less than this count as a uniform stress. */
const UNIFORM = 1e-7;

/** One advance of all cracks under one solution. */
export class Growth {
  private readonly cuts: CutCells;
  private readonly criterion: Criterion;
  private readonly origins: (Plane | null)[];
  private readonly conflicts: Set<number>;

  constructor(
    private readonly setting: Setting,
    state: SolidCrackState,
    private readonly field: StressField,
  ) {
    const { solid, tracking } = setting;
    this.cuts = new CutCells(solid.model.body, state.facets);
    // The stress of a cell counts as uncracked until the next solve.
    this.criterion = new Criterion(solid, tracking, new CutCells(solid.model.body, state.facets), field);
    this.origins = [...state.origins];
    this.conflicts = new Set(state.conflicts);
  }

  onset(): number {
    const seeds = [...this.origins.map((_, crack) => this.waitingSeed(crack)), this.newSeed()];
    return [...seeds, ...this.front()].reduce((most, next) => Math.max(most, next?.ratio ?? 0), 0);
  }

  /** Fronts and listed starts go first, since their growth unloads the places where a new crack might begin. */
  advance(): SolidCrackState | undefined {
    const { cuts, origins } = this;
    const before = cuts.facets.length;
    const front = this.front();
    let ratio = this.cutLayer(front);
    for (let crack = 0; crack < origins.length; crack++)
      ratio = Math.max(ratio, this.begin(crack, this.waitingSeed(crack)));
    if (ratio === 0) ratio = this.begin(origins.length, this.newSeed());
    if (cuts.facets.length === before) return undefined;
    // Under a uniform stress the next layer is due as well, and a solve between them would only disturb its plane.
    const same = (cell: number): boolean => Math.abs(this.predict(cell).ratio - ratio) < UNIFORM;
    for (let cells = this.open(); cells.length > 0 && cells.every(same); cells = this.open()) {
      if (this.cutLayer(this.front()) === 0) break;
    }
    return { crackCount: origins.length, facets: cuts.facets, origins, conflicts: [...this.conflicts] };
  }

  /** The cells that can crack next to the facets of these cells, or of all. */
  private open(cells?: readonly number[]): number[] {
    return this.cuts.ahead(cells).filter((cell) => Number.isFinite(strengthOf(this.setting.solid, cell)));
  }

  private front(): Prediction[] {
    return this.open().map((cell) => this.predict(cell));
  }

  private predict(cell: number): Prediction {
    const candidate = this.cuts.candidate(cell);
    return this.criterion.predict(candidate, this.fixedPlane(candidate.behind[0].crack)?.normal);
  }

  private fixedPlane(crack: number): Plane | undefined {
    return (this.setting.cracks[crack]?.planar && this.origins[crack]) || undefined;
  }

  private waitingSeed(crack: number): Seed | undefined {
    const site = this.origins[crack] ? undefined : this.setting.sites[crack];
    return site && seedAt(this.setting.solid, this.cuts, this.criterion, site);
  }

  private newSeed(): Seed | undefined {
    const { solid, nucleation, sites } = this.setting;
    if (!nucleation) return undefined;
    const taken = [...this.cuts.byCell.values()].map(({ center }) => center);
    for (const site of sites) taken.push(...(site?.stations.map(({ at }) => at) ?? []));
    const site = weakestSite(solid, this.field, nucleation, () => taken);
    const seed = site && seedAt(solid, this.cuts, this.criterion, { stations: [site] });
    return site && seed && { ...seed, ratio: Math.min(seed.ratio, site.ratio) };
  }

  /** Cuts a crack's first cells if they are due, and then returns their ratio; otherwise 0. */
  private begin(crack: number, seed: Seed | undefined): number {
    if (!seed || seed.ratio <= 1) return 0;
    const { cuts } = this;
    this.origins[crack] = seed.plane;
    for (const cell of seed.cells) {
      const levels = cuts.settle(cell, heightsAbove(cuts.body, cell, seed.plane));
      if (changesSign(levels)) cuts.add({ crack, cell, levels, normal: seed.plane.normal });
    }
    return seed.ratio;
  }

  /**
   * Cuts the cells that are due, the most stressed first, and returns the largest of their ratios; otherwise 0.
   * After each it cuts the cells whose corners all have a side already: left whole, they would pin the faces together.
   */
  private cutLayer(front: readonly Prediction[]): number {
    const { cuts } = this;
    const due = front.filter(({ ratio }) => ratio > 1).sort((a, b) => b.ratio - a.ratio || a.cell - b.cell);
    const enclosed = (cell: number): boolean => cornersOfCell(cuts.body, cell).every((node) => cuts.levels.has(node));
    const known = new Map(front.map((prediction) => [prediction.cell, prediction]));
    for (const first of due) {
      const queue = [first.cell];
      for (const cell of queue) {
        if (cuts.byCell.has(cell)) continue;
        const facet = this.facetOf(known.get(cell) ?? this.predict(cell), front);
        cuts.add(this.criterion.isPressed(cell, facet.normal) ? { ...facet, pressed: true } : facet);
        queue.push(...this.open([cell]).filter(enclosed));
      }
    }
    return due[0]?.ratio ?? 0;
  }

  private facetOf(prediction: Prediction, front: readonly Prediction[]): Facet {
    const { cuts } = this;
    const { crack, cell, anchor } = prediction;
    const { method = "level-set" } = this.setting.tracking;
    const predicted = { point: anchor, normal: prediction.normal };
    const fixed = this.fixedPlane(crack);
    if (!fixed && method === "continuous") return { crack, cell, ...continuousFacet(cuts, cell, predicted) };
    if (!fixed && method === "level-set") {
      return { crack, cell, levels: this.sharedLevels(prediction, front), normal: predicted.normal };
    }
    const plane = fixed ?? {
      point: anchor,
      normal: this.corrected(prediction, front, method === "linear-fit" ? 1 : 2),
    };
    const heights = heightsAbove(cuts.body, cell, plane);
    for (const node of cuts.conflicts(cell, heights)) this.conflicts.add(node);
    return { crack, cell, levels: cuts.settle(cell, heights), normal: plane.normal };
  }

  /** A node keeps the level that it has. A new one takes its mean height above the planes predicted round it. */
  private sharedLevels(own: Prediction, front: readonly Prediction[]): number[] {
    const { cuts } = this;
    const corners = cornersOfCell(cuts.body, own.cell);
    if (corners.every((node) => cuts.levels.has(node))) return corners.map((node) => cuts.levels.get(node) ?? 0);
    const heights = corners.map((): number[] => []);
    const reach = 4 * cellSize(cuts.body, own.cell);
    const others = front.filter((other) => other.cell !== own.cell && distance(other.anchor, own.anchor) < reach);
    for (const { cell, anchor, normal } of [own, ...others]) {
      const above = heightsAbove(cuts.body, cell, { point: anchor, normal });
      cornersOfCell(cuts.body, cell).forEach((node, k) => {
        heights[corners.indexOf(node)]?.push(above[k]);
      });
    }
    const means = heights.map((list) => list.reduce((sum, height) => sum + height) / list.length);
    return cuts.settle(own.cell, means).map((level, k) => cuts.levels.get(corners[k]) ?? level);
  }

  /** The cloud holds the facets predicted at the front too; without them the fit could never turn the crack. */
  private corrected(own: Prediction, front: readonly Prediction[], degree: 1 | 2): Point {
    const { body, byCell } = this.cuts;
    const radius = this.setting.tracking.fitRadius ?? this.criterion.radius(own.cell);
    const near = CellSearch.of(body).near(own.anchor, radius);
    const existing = near.flatMap((cell) => byCell.get(cell)?.crossings ?? []);
    const predicted = front
      .filter(({ cell }) => !byCell.has(cell) && near.includes(cell))
      .flatMap(({ cell, anchor, normal }) =>
        crossingsOf(body, cell, heightsAbove(body, cell, { point: anchor, normal })),
      );
    const vertices = [...existing, ...predicted].map(({ at }) => at);
    return fittedNormal(vertices, { point: own.anchor, normal: own.normal }, radius, degree);
  }
}
