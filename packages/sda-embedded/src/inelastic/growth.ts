import { cellShape, centroid, distance, nodesOfCell } from "@fissura/mesh";
import { rampGradient } from "../kinematics/cell";
import { dot, plus, unit } from "../kinematics/voigt";
import { leans } from "./crack-table";
import { Candidate } from "./onset";
import type { CellCrack, Plane } from "./options";
import { cutEdges, sidesOf } from "./plane-cut";
import type { Setting } from "./setting";

/** Decides which cells crack at one state of equilibrium, and where. */
export class Growth {
  private readonly cracks: Map<number, CellCrack>;
  private readonly candidates = new Map<number, Candidate>();

  /** `given` has the plane of each cell that may crack, if planes are prescribed. */
  constructor(
    private readonly setting: Setting,
    private readonly given: ReadonlyMap<number, Plane> | undefined,
    cracks: readonly CellCrack[],
    solution: Float64Array,
    history: Float64Array,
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
      if (this.cracks.size === count) this.seed(tracking.spacing ?? Number.POSITIVE_INFINITY);
      return [...this.cracks.values()];
    }
    let first: number | undefined;
    for (const { candidate, ratio } of this.ranking()) {
      if (ratio < 1) break;
      // A crack relieves the cells beside it, so in statics the next must wait for a new equilibrium.
      if (first && candidate.byStress && !this.given && !explicit && ratio < first * (1 - 1e-9)) continue;
      if (this.insert(candidate, this.given?.get(candidate.cell) ?? this.centred(candidate), 0)) first ??= ratio;
    }
    return [...this.cracks.values()];
  }

  private centred(candidate: Candidate): Plane {
    return { point: this.setting.tables[candidate.cell].cell.center, normal: candidate.normal() };
  }

  /** A band that parted the nodes of a support could not move, so it is shifted to pass beside them. */
  private clearOfSupports(index: number, plane: Plane): Plane {
    const { model, tables } = this.setting;
    const nodes = nodesOfCell(model.body, index);
    const heights = tables[index].cell.nodes.map((node) => dot(plus(node, plane.point, -1), plane.normal));
    const parts = (list: readonly number[], shift: number): boolean =>
      Math.min(...list) < shift && Math.max(...list) > shift;
    const held = model.supports
      .map(({ on }) => heights.filter((_, a) => on.nodes.includes(nodes[a])))
      .find((own) => parts(own, 0));
    const margin = 1e-3 * (Math.max(...heights) - Math.min(...heights));
    const shifts = held ? [Math.min(...held) - margin, Math.max(...held) + margin] : [];
    const [shift = 0] = shifts.filter((own) => parts(heights, own)).sort((a, b) => Math.abs(a) - Math.abs(b));
    return { ...plane, point: plus(plane.point, plane.normal, shift) };
  }

  /** Begins a band through the centre of the most critical cell that is clear of the others. */
  private seed(spacing: number): void {
    const old = [...this.cracks.values()];
    if (old.length > 0 && !Number.isFinite(spacing)) return;
    const band = old.reduce((next, crack) => Math.max(next, crack.band + 1), 0);
    for (const { candidate, ratio } of this.ranking()) {
      if (ratio < 1) return;
      const plane = this.clearOfSupports(candidate.cell, this.centred(candidate));
      const crack =
        old.every(({ point }) => distance(point, plane.point) >= spacing) && this.insert(candidate, plane, band);
      if (!crack) continue;
      this.extend([crack]);
      return;
    }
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
        const normal = candidate.normal(before);
        if (candidate.ratio(normal) < 1) continue;
        const crack =
          this.insert(candidate, { point, normal }, band, known) ??
          this.insert(candidate, { point, normal: before }, band, known);
        if (crack) queue.push(crack);
      }
    }
  }

  private insert(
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
    const crack = { cell: candidate.cell, band, point: plane.point, sides, ...law };
    this.cracks.set(crack.cell, crack);
    return crack;
  }
}

export function hairOf({ model }: Setting): number {
  return 1e-9 * model.body.bounds.size;
}
