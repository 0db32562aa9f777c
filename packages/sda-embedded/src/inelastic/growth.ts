import { cellShape, centroid, distance, nodesOfCell } from "@fissura/mesh";
import { rampGradient } from "../kinematics/cell";
import { dot, unit } from "../kinematics/voigt";
import { leans } from "./crack-table";
import { Candidate } from "./onset";
import type { CellCrack, Plane } from "./options";
import { cutEdges, sidesOf } from "./plane-cut";
import type { Setting } from "./setting";
import { alongSupports, clearOfSupports } from "./supports";
import { mostActive } from "./tie-break";

/** In diameters of a cell: how near to a crack that damages another may begin, by default. */
const SPACING = 4;
/** A crack that has taken this share of its energy has failed to relieve a cell that carries `LOADED` of its strength. */
const [SPENT, LOADED] = [0.5, 0.9];

/** Nor has it relieved one that is this far past its onset, whose bulk would soon fail by itself. */
const OVERDUE = 2;
/** Beyond half the spacing, a stress may pass its strength only by this factor, or a notch could outlast a sound section. */
const OVERSTRESSED = 1.1;

/** A band goes straight on where it would turn by over 45°, as it would where two principal stresses change places. */
const KINK = Math.SQRT1_2;

/** Decides which cells crack at one state of equilibrium, and where. */
export class Growth {
  private readonly cracks: Map<number, CellCrack>;
  private readonly candidates = new Map<number, Candidate>();

  /** `given` has the plane of each cell that may crack, if planes are prescribed. */
  constructor(
    private readonly setting: Setting,
    private readonly given: ReadonlyMap<number, Plane> | undefined,
    cracks: readonly CellCrack[],
    private readonly solution: Float64Array,
    private readonly history: Float64Array,
  ) {
    this.cracks = new Map(cracks.map((crack) => [crack.cell, crack]));
    for (const cell of given?.keys() ?? setting.tables.keys()) {
      const fracture = setting.fractureOf(cell);
      if (fracture && !this.cracks.has(cell))
        this.candidates.set(cell, new Candidate(setting, cell, fracture, solution, history));
    }
  }

  /** The whole cells, those nearest to cracking first. */
  ranking(): { candidate: Candidate; ratio: number }[] {
    return Array.from(this.candidates.values(), (candidate) => ({
      candidate,
      ratio: candidate.ratio(this.given?.get(candidate.cell)?.normal),
    })).sort((a, b) => b.ratio - a.ratio);
  }

  /** The old cracks, then the new ones. */
  grow(): CellCrack[] {
    const { tracking, explicit } = this.setting.options;
    if (tracking) {
      const count = this.cracks.size;
      this.extend([...this.cracks.values()]);
      if (this.cracks.size === count) this.seed(tracking.spacing);
      return [...this.cracks.values()];
    }
    let first: number | undefined;
    for (const { candidate, ratio } of this.ranking()) {
      if (ratio < 1) break;
      // A crack relieves the cells beside it, so in statics the next must wait for a new equilibrium.
      if (first && candidate.byStress && !this.given && !explicit && ratio < first * (1 - 1e-9)) continue;
      const plane = this.given?.get(candidate.cell);
      const crack = plane ? this.crackOf(candidate, plane, 0) : this.centred(candidate, 0, false);
      if (!crack) continue;
      this.cracks.set(crack.cell, crack);
      first ??= ratio;
    }
    return [...this.cracks.values()];
  }

  /** The crack through a cell's centre, or with `shifted` as near to that as the supports allow. */
  private centred(candidate: Candidate, band: number, shifted: boolean): CellCrack | undefined {
    const { setting } = this;
    const { tieBreak = "deformation", surface } = candidate.fracture;
    const cracks = candidate.normals().flatMap((normal) => {
      const plane = { point: setting.tables[candidate.cell].cell.center, normal };
      const slides = Boolean(surface ? surface.contraction : candidate.crackAcross(normal)?.strengths[1]);
      const placed = shifted ? clearOfSupports(setting, candidate.cell, plane, slides) : plane;
      return this.crackOf(candidate, placed, band) ?? [];
    });
    return tieBreak === "deformation" ? cracks[0] : mostActive(setting, cracks, tieBreak, this.solution, this.history);
  }

  /** Begins a band in the most critical cell that is clear of the others. */
  private seed(spacing?: number): void {
    const old = [...this.cracks.values()];
    const band = old.reduce((next, crack) => Math.max(next, crack.band + 1), 0);
    for (const { candidate, ratio } of this.ranking()) {
      if (ratio < 1) return;
      const crack = this.isClear(candidate, old, spacing) && this.centred(candidate, band, true);
      if (!crack) continue;
      this.cracks.set(crack.cell, crack);
      this.extend([crack]);
      return;
    }
  }

  private isClear(candidate: Candidate, cracks: readonly CellCrack[], spacing?: number): boolean {
    if (cracks.length === 0) return true;
    const { setting } = this;
    const { nodes, center } = setting.tables[candidate.cell].cell;
    const nearest = cracks.reduce((a, b) => (distance(b.point, center) < distance(a.point, center) ? b : a));
    const gap = distance(nearest.point, center);
    if (spacing !== undefined) return gap >= spacing;
    if (candidate.fracture.surface) return false;
    if (candidate.ratio() >= OVERDUE) return true;
    const diameter = 2 * Math.max(...nodes.map((node) => distance(node, center)));
    const overstressed = candidate.byStress && candidate.ratio() >= OVERSTRESSED;
    if (gap >= (overstressed ? SPACING / 2 : SPACING) * diameter) return true;
    const work = setting.jumpCell(nearest).workPerArea(this.history, setting.offsets[nearest.cell]);
    if (work < SPENT * (setting.fractureOf(nearest.cell)?.fractureEnergy ?? 0)) return false;
    const carried = candidate.crackAcross(candidate.normals()[0])?.strengths ?? [0];
    return Math.max(...carried) >= LOADED * Math.max(...nearest.strengths);
  }

  /**
   * Carries bands on into the critical cells whose edges they cut (Mosler 2007, section 3.5). A new plane passes through
   * the mean of those cuts, since in a solid it cannot meet them all, and nodes keep the sides that they have.
   */
  private extend(queue: CellCrack[]): void {
    const { body } = this.setting.model;
    const around = (cell: number): number[] => [
      ...new Set(
        Array.from(nodesOfCell(body, cell)).flatMap((node) => [
          ...body.nodeCells.items.subarray(body.nodeCells.start[node], body.nodeCells.start[node + 1]),
        ]),
      ),
    ];
    for (const { cell: from, band } of queue) {
      for (const cell of around(from)) {
        const candidate = this.cracks.has(cell) ? undefined : this.candidates.get(cell);
        if (!candidate) continue;
        const nodes = nodesOfCell(body, cell);
        const known = new Map<number, number>();
        const meetings = around(cell).flatMap((other) => {
          const crack = this.cracks.get(other);
          if (crack?.band !== band) return [];
          const theirs = nodesOfCell(body, other);
          for (const [a, node] of theirs.entries())
            if (nodes.includes(node)) known.set(nodes.indexOf(node), crack.sides[a]);
          return cutEdges(cellShape(body, other), this.setting.tables[other].cell.nodes, crack)
            .filter(({ corners }) => corners.every((a) => nodes.includes(theirs[a])))
            .map(({ at }) => ({ at, normal: crack.axes[0] }));
        });
        if (meetings.length === 0) continue;
        const [point, before] = [
          centroid(meetings.map(({ at }) => at)),
          unit(centroid(meetings.map(({ normal }) => normal))),
        ];
        const [own] = candidate.normals(before);
        const normal = alongSupports(this.setting, cell, { point, normal: dot(own, before) < KINK ? before : own });
        if (candidate.ratio(normal) < 1) continue;
        const crack =
          this.crackOf(candidate, { point, normal }, band, known) ??
          this.crackOf(candidate, { point, normal: before }, band, known);
        if (!crack) continue;
        this.cracks.set(cell, crack);
        queue.push(crack);
      }
    }
  }

  private crackOf(
    candidate: Candidate,
    plane: Plane,
    band: number,
    known?: ReadonlyMap<number, number>,
  ): CellCrack | undefined {
    const { cell } = this.setting.tables[candidate.cell];
    const sides = sidesOf(cell.nodes, plane, hairOf(this.setting)).map((side, a) => known?.get(a) ?? side);
    const law = candidate.crackAcross(plane.normal);
    if (!law || !sides.includes(0) || !sides.includes(1)) return undefined;
    // A jump must relieve the traction that drives it. On a joined path, leaning sees to that.
    const joined = this.given || this.setting.options.tracking;
    if (!(dot(rampGradient(cell, sides), plane.normal) > 0 || (joined && leans(law)))) return undefined;
    return { cell: candidate.cell, band, point: plane.point, sides, ...law };
  }
}

export function hairOf({ model }: Setting): number {
  return 1e-9 * model.body.bounds.size;
}
