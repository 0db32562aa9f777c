import { type Frame, simplexMesh } from "@fissura/fe-core";
import { type InversionRound, scaledModuli } from "@fissura/inverse";
import { cornersOfCell, type Field, nodePosition } from "@fissura/mesh";
import type { Chart, Summary } from "@fissura/workflow";

/** Every cell is a piece with corners of its own, so that its one modulus shows without smoothing. */
export function frameOf(round: InversionRound): Frame {
  const { body } = round.model;
  const moduli = scaledModuli(round);
  const cells = Int32Array.from(moduli.keys());
  const corners = Array.from(cells, (cell) => cornersOfCell(body, cell));
  const { start, items } = body.nodeCells;
  const fields = (shear: Float64Array, displacement: Float64Array): Field[] => [
    { name: "shearModulus", components: 1, values: shear },
    { name: "displacement", components: 2, values: displacement },
  ];
  const moved = corners.flat().flatMap((node) => [round.displacement[2 * node], round.displacement[2 * node + 1]]);
  const triangles = corners.map((nodes) => nodes.map((node) => nodePosition(body, node)));
  return {
    body,
    nodeFields: fields(
      Float64Array.from({ length: body.nodeCount }, (_, node) => moduli[items[start[node]]]),
      round.displacement,
    ),
    replacedCells: cells,
    pieces: {
      ...simplexMesh(2, triangles, 3),
      nodeFields: fields(
        Float64Array.from({ length: 3 * cells.length }, (_, corner) => moduli[Math.floor(corner / 3)]),
        Float64Array.from(moved),
      ),
    },
    cracks: [],
  };
}

/** The history of the misfit, and what each mesh achieved. */
export function chartsOf({ steps }: Summary): Chart[] {
  const rows = steps.map(({ monitors }, step) => ({ monitors, step }));
  const ends = rows.filter(({ monitors }, step) => rows[step + 1]?.monitors.round !== monitors.round);
  const series = (
    label: string,
    points: typeof rows,
    x: string,
    y: string,
    scale = (value: number): number => value,
  ): Chart["series"][number] => ({
    label,
    x: points.map(({ monitors }) => monitors[x]),
    y: points.map(({ monitors }) => scale(monitors[y])),
    steps: points.map(({ step }) => step),
  });
  const logarithm = (value: number): number => Math.log10(Math.max(value, 1e-16));
  const yLabel = "log₁₀ relative misfit";
  const history = ends.map(({ monitors: { round, cells } }) =>
    series(
      `${cells} cells`,
      rows.filter(({ monitors }) => monitors.round === round),
      "iteration",
      "misfit",
      logarithm,
    ),
  );
  const judged = ends.filter(({ monitors }) => "modulusError" in monitors);
  return [
    { title: "Misfit history", xLabel: "Iteration", yLabel, series: history },
    {
      title: "Misfit of each mesh",
      xLabel: "Cells",
      yLabel,
      series: [series("misfit", ends, "cells", "misfit", logarithm)],
    },
    {
      title: "Fitted moduli",
      xLabel: "Cells",
      yLabel: "Unknowns",
      series: [series("unknowns", ends, "cells", "unknowns")],
    },
    {
      title: "Error of the moduli",
      xLabel: "Cells",
      yLabel: "Relative error",
      series: [series("error", judged, "cells", "modulusError")],
    },
  ];
}
