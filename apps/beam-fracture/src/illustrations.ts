import { formatNumber, formatPoint } from "@fissura/errors";
import type { FrameState, FrameView } from "@fissura/sda-embedded";
import type { Illustrations } from "@fissura/workflow";
import { type BuiltFrame, DEGREE } from "./build-frame";

type Point = readonly number[];

const MODES = {
  2: ["axial", "shear", "bending"],
  3: ["axial", "shear along y", "shear along z", "torsion", "bending about y", "bending about z"],
};

/** A frame in space is seen obliquely, with z toward the lower left. */
function flat([x, y, z = 0]: Point): Point {
  return [x - 0.5 * z, y - 0.35 * z].map((value) => Number(value.toPrecision(6)));
}

/** The hinges in order, the deformed shape to scale, and the moment diagram. */
export function illustrate({ model, memberNames }: BuiltFrame, view: FrameView, state: FrameState): Illustrations {
  const { dimension, bounds } = view.body;
  const lines = view.lines();
  const outline = lines.map((line) => line.map(flat));
  const hinges = view.hinges(state);
  const span =
    model.members.reduce(
      (sum, { nodes: [a, b] }) => sum + Math.hypot(...model.nodes[a].map((value, k) => value - model.nodes[b][k])),
      0,
    ) / lines.length;
  const radius = Math.min(0.012 * bounds.size, 0.1 * span);
  const rings = (broken: boolean): Point[][] =>
    hinges
      .filter(({ left }) => left < 0.01 === broken)
      .map(({ deformed: [x, y, z = 0] }) =>
        Array.from({ length: 9 }, (_, k) =>
          flat([x + radius * Math.cos((k * Math.PI) / 4), y + radius * Math.sin((k * Math.PI) / 4), z]),
        ),
      );
  const moments = view.moments(state);
  const largest = moments.flat().reduce((most, { moment }) => Math.max(most, moment), 0);
  const scale = Math.min(0.1 * bounds.size, 0.25 * span) / (largest || 1);
  const diagram = moments.map((stations) =>
    [
      stations[0].position,
      ...stations.map(({ position, side, moment }) => position.map((value, k) => value + scale * moment * side[k])),
      stations[stations.length - 1].position,
    ].map(flat),
  );
  const rows = hinges.map(({ member, mode, position, loadFactor, jump, dissipated, left }, k) => ({
    cells: [
      k + 1,
      memberNames[member],
      formatPoint(position),
      MODES[dimension][mode],
      loadFactor,
      mode < dimension ? jump : jump / DEGREE,
      100 * left,
      dissipated,
    ],
  }));
  const headings = [
    "Order",
    "Member",
    "At",
    "Mode",
    "Load factor",
    "Jump (degrees in bending)",
    "Strength left (%)",
    "Dissipated",
  ];
  return {
    table: rows.length > 0 ? { title: "Hinges, in the order in which they opened", headings, rows } : undefined,
    drawings: [
      {
        title: "Bending moment at the last step",
        outline,
        layers: [{ label: `on the side in tension; at most ${formatNumber(largest)}`, lines: diagram }],
      },
      {
        title: "Deformed shape at the last step, to scale",
        outline,
        layers: [
          { label: "deformed", lines: view.lines(state).map((line) => line.map(flat)) },
          { label: "softening hinge", lines: rings(false) },
          { label: "broken hinge", lines: rings(true) },
        ],
      },
    ],
  };
}
