import { formatPoint } from "@fissura/errors";
import { type Crack, connectedParts, type EndName, fromEnd, type SolidModel, Space } from "@fissura/fe-core";
import type { Point } from "@fissura/mesh";
import { CrackedBody, type CrackedSolution, type CrackOptions, type TipResult } from "../cracked-body";
import { cutCracks } from "../cracks/cut-cracks";
import { advanceTip } from "./advance";
import type { Driver, GrowthMethod, Solved } from "./growth-method";
import { maximumHoopStress } from "./hoop-stress";

export type PlaneGeometry = {
  readonly polylines: readonly (readonly Point[])[];
  /** How far each end of each crack has advanced. */
  readonly extensions: readonly { readonly start: number; readonly end: number }[];
};

export type PlaneSolution = CrackedSolution & Solved;

function driverOf(tip: TipResult, width: number): Driver {
  const { KI, KII, G } = tip;
  const K = maximumHoopStress(tip).equivalentK;
  return { K, KI, G, kinkedG: G === 0 ? 0 : (G * K * K) / (KI * KI + KII * KII), width };
}

function sameEnd(first: EndName, second: EndName): boolean {
  return first.crack === second.crack && first.end === second.end;
}

/**
 * Cracks in a plane, linear elastic model, ready for `growCracks`.
 * @throws InputError if a crack misses the body or the supports leave it free to move
 */
export function planeGrowth(
  model: SolidModel,
  given: readonly Crack[],
  options?: CrackOptions,
): GrowthMethod<PlaneGeometry, PlaneSolution> {
  const body = new CrackedBody(model, options);
  const { cracks: settled, warnings } = body.check(given);
  return {
    warnings,
    initial: {
      polylines: settled.map((crack) => crack.polyline),
      extensions: settled.map(() => ({ start: 0, end: 0 })),
    },
    solve({ polylines }) {
      const solution = body.solve(settled.map((crack, index) => ({ ...crack, polyline: polylines[index] })));
      return { ...solution, drivers: solution.tips.map((tip) => driverOf(tip, model.thickness)) };
    },
    advance(before, from, wanted) {
      let { cracks } = from;
      const extensions = before.extensions.map((ends) => ({ ...ends }));
      const endings: string[] = [];
      const lengths = from.tips.map((tip, index) => {
        const turned = Math.atan2(tip.direction[1], tip.direction[0]) + maximumHoopStress(tip).angle;
        const advance = advanceTip(body.outline, cracks, tip, [Math.cos(turned), Math.sin(turned)], wanted[index]);
        cracks = advance.cracks;
        if (advance.reached)
          endings.push(`${advance.reached} at ${formatPoint(fromEnd(cracks[tip.crack].polyline, tip.end)[0])}`);
        extensions[tip.crack][tip.end] += advance.length;
        return advance.length;
      });
      const advanced = { geometry: { polylines: cracks.map((crack) => crack.polyline), extensions }, lengths };
      if (endings.length === 0) return advanced;
      const cut = cutCracks(model, body.outline, cracks);
      const failed =
        connectedParts(new Space(model, cut.partition)).parts.size > connectedParts(from.equilibrium.space).parts.size;
      if (!failed && cut.tips.length > 0) return advanced;
      const reason = `The crack has reached ${endings.join(" and ")}, and ${failed ? "cut the part in two" : "no tip is left"}.`;
      return { ...advanced, end: { reason, failed } };
    },
    successor: (from, index, _length, to) => to.drivers[to.tips.findIndex((tip) => sameEnd(tip, from.tips[index]))],
  };
}
