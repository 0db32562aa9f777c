import { mohrCoulombLaw, tessellate, voronoiGrains } from "./index";

/** Csati (2019), Table 5.3. */
export const MASTER = {
  tensileStrength: 6.36,
  cohesion: 36,
  compressiveStrength: 500,
  frictionAngle: 30,
  capAngle: 60,
  fractureEnergy: 1,
  shearFractureEnergy: 10,
  energyPerPressure: 0.1,
};
export const masterLaw = mohrCoulombLaw(MASTER);

/** Corners written as "x y, x y, ...". */
export const ring = (text) => text.split(",").map((corner) => corner.trim().split(" ").map(Number));
export const rectangle = (width, height) => ({ outline: ring(`0 0, ${width} 0, ${width} ${height}, 0 ${height}`) });
export const SQUARE = rectangle(1, 1);

export const grainsOf = (...outlines) => outlines.map((text, k) => ({ name: "abcdefgh"[k], outline: ring(text) }));
export const voronoi = (specimen, count, seed) => tessellate(voronoiGrains(specimen, { count, seed }), specimen);

/** The unit square under unit tension. */
export const pulled = (tessellation, grid, rest = {}) => ({
  tessellation,
  grid,
  kind: "plane-strain",
  materials: [{ young: 1, poisson: 0 }],
  supports: [{ on: "left", displacement: [0, 0] }],
  loads: [{ on: "right", traction: [1, 0] }],
  ...rest,
});

export const breakable = (tessellation, cells, rest) => ({
  tessellation,
  grid: { cells },
  kind: "plane-strain",
  materials: [{ young: 40000, poisson: 0 }],
  lawBetween: () => masterLaw,
  ...rest,
});
