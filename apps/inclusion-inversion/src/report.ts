import { type Frame, simplexMesh } from "@fissura/fe-core";
import { type InclusionEstimate, outlinesOf } from "@fissura/inverse";
import type { Body, Field } from "@fissura/mesh";
import type { Chart, Illustrations, Summary } from "@fissura/workflow";

export function figuresOf({ inclusion, matrix, misfit, area }: InclusionEstimate): Record<string, number> {
  const { coefficient = 1, young, poisson = 0 } = inclusion;
  const [other, otherYoung] = [matrix.coefficient ?? 1, matrix.young ?? 1];
  if (young === undefined)
    return { ratio: coefficient / other, inclusionCoefficient: coefficient, matrixCoefficient: other, misfit, area };
  const ratios = { ratio: young / otherYoung, inclusionPoisson: poisson, matrixPoisson: matrix.poisson ?? 0 };
  return { ...ratios, inclusionYoung: young, matrixYoung: otherYoung, misfit, area };
}

export function frameOf(levels: Float64Array, { inclusion, matrix, field }: InclusionEstimate): Frame {
  const name = inclusion.young === undefined ? "coefficient" : "young";
  const components = field.length / levels.length;
  const nodeFields: Field[] = [
    { name, components: 1, values: levels.map((level) => (level < 0 ? inclusion : matrix)[name] ?? 0) },
    { name: "levelSet", components: 1, values: levels },
    { name: components === 1 ? "u" : "displacement", components, values: field },
  ];
  return { nodeFields, replacedCells: new Int32Array(0), pieces: simplexMesh(2, [], 3), cracks: [] };
}

/** The outlines of named level sets, in the body's own. */
export function drawingOf(body: Body, levelSets: Readonly<Record<string, Float64Array | undefined>>): Illustrations {
  const { min, max } = body.bounds;
  const layers = Object.entries(levelSets).flatMap(([label, levels]) =>
    levels ? { label, lines: outlinesOf(body, levels) } : [],
  );
  return {
    drawings: [{ title: "Inclusions", outline: [[min, [max[0], min[1]], max, [min[0], max[1]], min]], layers }],
  };
}

const CHARTS: readonly (readonly [title: string, ...names: string[]])[] = [
  ["Relative misfit", "misfit"],
  ["Inclusion over matrix", "ratio"],
  ["Coefficients", "inclusionCoefficient", "matrixCoefficient"],
  ["Young's moduli", "inclusionYoung", "matrixYoung"],
  ["Poisson's ratios", "inclusionPoisson", "matrixPoisson"],
  ["Error of the shape", "shapeError"],
];

export function chartsOf({ steps }: Summary): Chart[] {
  const column = (name: string): number[] => steps.map(({ monitors }) => monitors[name]);
  return CHARTS.filter(([, name]) => name in (steps[0]?.monitors ?? {})).map(([title, ...names]) => ({
    title,
    xLabel: "Iteration",
    yLabel: title,
    series: names.map((label) => ({ label, x: column("iteration"), y: column(label), steps: [...steps.keys()] })),
  }));
}
