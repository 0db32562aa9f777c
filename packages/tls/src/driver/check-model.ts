import { formatNumber, formatPoint, InputError } from "@fissura/errors";
import { Basis, constraintsOf, loadVector, Space } from "@fissura/fe-core";
import { cellShape, cellSize, type Point } from "@fissura/mesh";
import { LevelSet } from "../front/level-set";
import { COARSE, type DamageModel, type DepthResistance } from "../model";
import type { DamageLoading } from "./loading";

/** In lengths lc: cells above this size cannot hold a band. */
const TOO_COARSE = 1 / 2;
const ADVISED = 1 / 5;
/** A softening curve is resolved if the last cell before full damage takes at most this share of its energy. */
const LAST_CELL = 0.5;
const SAMPLES = 400;

function meshAdvice(length: number): string {
  return `Use cells of ${formatNumber(ADVISED * length, 2)} or less wherever damage may go, or a longer length.`;
}

/** The widest cell, in lengths lc, that resolves this resistance. */
function resolvingSize({ spent }: DepthResistance): number {
  const energies = Array.from({ length: SAMPLES }, (_, k) => spent(1 - (k + 0.5) / SAMPLES));
  let left = LAST_CELL * energies.reduce((sum, energy) => sum + energy);
  let count = 0;
  while (left > 0) left -= energies[count++];
  return count / SAMPLES;
}

/** What to say of a front that moves through cells of this size, if anything. */
export function coarseWarning({ length, materials }: DamageModel, size: number, at: Point): string | undefined {
  if (size <= COARSE * length) {
    const needed = Math.min(
      ...materials.map((material) =>
        material?.depthResistance ? length * resolvingSize(material.depthResistance) : size,
      ),
    );
    if (size <= needed) return undefined;
    return (
      `Near ${formatPoint(at)} the front moves through cells of size ${formatNumber(size, 2)}. Over half of the fracture ` +
      "energy falls within one such cell, so the softening curve is not resolved and the toughness can be off by 20% or more. " +
      `Use cells of ${formatNumber(needed / 2, 2)} or less there, or a cohesive crack.`
    );
  }
  return (
    `Near ${formatPoint(at)} the front moves through cells of size ${formatNumber(size, 2)}, which are too coarse for the ` +
    `length ${formatNumber(length, 3)} and make the material too tough. ${meshAdvice(length)}`
  );
}

/** Just inside the corners of the reference cell, since a thickness may vanish on the boundary. */
const NEAR_CORNERS = [1e-6, 1e-6, 1 - 2e-6, 1e-6, 1e-6, 1 - 2e-6];

/** Finds a cell that folds or has no thickness before the run starts, and on every rank. */
function checkCells(space: Space): void {
  const basis = new Basis(space);
  for (let cell = 0; cell < space.body.cellCount; cell++) {
    basis.enter(cell);
    for (let point = 0; point < basis.rule.weights.length; point++) basis.atPoint(point);
    for (let at = 0; space.model.thicknessAt && at < NEAR_CORNERS.length; at += 2) basis.evaluate(NEAR_CORNERS, at);
  }
}

/** @throws InputError if the model or its loading does not suit the method */
export function checkDamageModel(model: DamageModel, loading: DamageLoading): void {
  const { solid, length, materials } = model;
  const { body } = solid;
  const refuse = (key: string, cause: string, fix: string): never => {
    throw new InputError(cause, fix, { path: [key] });
  };
  if (!solid.kind.startsWith("plane")) {
    refuse("model", "The Thick Level Set is available in the plane only.", 'Use "plane-strain" or "plane-stress".');
  }
  if (length >= body.bounds.size) {
    const cause = `The length ${formatNumber(length, 3)} is more than the body is wide, so no crack can form.`;
    refuse("tls", cause, 'Check the units of "length", or give a shorter one.');
  }
  let finest = Number.POSITIVE_INFINITY;
  for (let cell = 0; cell < body.cellCount; cell++) {
    if (cellShape(body, cell).cornerCount !== 3) refuse("mesh", "Damage needs triangles.", "Use tri3 or tri6 cells.");
    if (materials[solid.cellMaterial[cell]]) finest = Math.min(finest, cellSize(body, cell));
  }
  if (finest === Number.POSITIVE_INFINITY) refuse("materials", "No material can damage.", "Give one a resistance.");
  if (finest > TOO_COARSE * length * (1 + 1e-9)) {
    const cause = `The mesh is too coarse for the length ${formatNumber(length, 3)}: its finest cell has size ${formatNumber(finest, 2)}.`;
    refuse("mesh", cause, meshAdvice(length));
  }
  const space = new Space(solid);
  checkCells(space);
  const actions = (factor: number): number[] => [
    ...constraintsOf(space).values(factor),
    ...loadVector(space, solid.loads, factor),
  ];
  const [unit, other] = [actions(1), actions(0.37)];
  const largest = unit.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest === 0) refuse("loading", "Nothing loads the body.", "Add a load, or move a support.");
  if (unit.some((value, k) => Math.abs(other[k] - 0.37 * value) > 1e-9 * (Math.abs(value) + 1e-6 * largest))) {
    refuse(
      "loading",
      "A load or support is not in proportion to the load factor.",
      'Write each expression as "t * (…)".',
    );
  }
  if (loading.viscous && (!loading.levels || loading.controlled)) {
    refuse(
      "loading",
      "The viscous front law needs levels of the load factor.",
      'Give "to" and "steps", and no "control".',
    );
  }
  if (!loading.viscous && materials.some((material) => material?.plasticity)) {
    refuse(
      "materials",
      "A material that yields does not unload to the origin.",
      'Add "viscous: { viscosity, rate }" to "tls".',
    );
  }
  if (!loading.viscous && !loading.controlled && loading.levels?.some((level) => level < 0)) {
    refuse("loading", "The load factor cannot turn negative here.", 'Reverse the loads, or add "viscous" to "tls".');
  }
  new LevelSet(model).initial();
}
