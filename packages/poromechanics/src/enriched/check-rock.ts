import { formatNumber, InputError } from "@fissura/errors";
import { headingOf, nearestOf, type Segment, segmentsOf, turned } from "@fissura/fe-core";
import { cellSize } from "@fissura/mesh";
import { inSituTraction } from "./in-situ-term";
import type { Rock } from "./rock";

/**
 * @returns warnings
 * @throws InputError whose path starts at a key of the rock
 */
export function checkRock(rock: Rock): string[] {
  const { solid, materials, fluid, cracks, inSitu } = rock;
  const refuse = (path: (string | number)[], cause: string, fix: string): never => {
    throw new InputError(cause, fix, { path });
  };
  const { body, kind, cellMaterial } = solid;
  if (!kind.startsWith("plane"))
    refuse(
      ["model"],
      "Cracks that ignore the mesh need a plane model here.",
      'Use plane-strain, or "cohesiveElements".',
    );
  if (fluid && kind !== "plane-strain") refuse(["model"], "A fluid needs plane strain.", 'Use "model: plane-strain".');
  if (!fluid && inSitu?.pressure)
    refuse(["inSitu", "pressure"], "There is a pore pressure but no fluid.", 'Add "fluid", or remove it.');
  if (
    fluid &&
    !fluid.pressures?.length &&
    cracks.every((crack) => !("polyline" in crack)) &&
    materials.every(({ pores }) => !pores?.biot && !pores?.storage)
  )
    refuse(
      ["fluid"],
      "The fluid can neither be stored nor drain.",
      'Give a "pressures" entry, a notch, or a material with "biot" or "biotModulus".',
    );
  const warnings: string[] = [];
  materials.forEach(({ damage, tensileStrength, fractureEnergy, pores }, index) => {
    const path = ["materials", index];
    if (fluid && !(pores && pores.permeability > 0))
      refuse(
        path,
        'With a fluid, every material needs a positive "permeability".',
        "For a tight rock give a small one, such as 1e-20 m².",
      );
    if (!fluid && pores)
      refuse(path, "This material has a permeability, but there is no fluid.", 'Add "fluid", or remove it.');
    if (damage && tensileStrength)
      refuse(
        path,
        "A material with damage cracks at the stress that the damage has reached.",
        'Remove "tensileStrength", or "damage".',
      );
    if (tensileStrength && !fractureEnergy)
      refuse(path, "This material has a strength but no fracture energy.", 'Add "fractureEnergy".');
    if (fractureEnergy && !damage && !tensileStrength)
      refuse(path, "Nothing says when this material cracks.", 'Add "damage" or "tensileStrength".');
    const smallest = cellMaterial.reduce(
      (least, own, cell) => (own === index ? Math.min(least, cellSize(body, cell)) : least),
      body.bounds.size,
    );
    if (damage && smallest > damage.length / 1.5 && cellMaterial.includes(index))
      refuse(
        [...path, "damage", "length"],
        `No cell is small enough to average damage over ${formatNumber(damage.length)}.`,
        `Use cells of ${formatNumber(damage.length / 2, 2)} or less along the crack.`,
      );
    if (damage && !fractureEnergy)
      warnings.push(`materials[${index}] damages but has no "fractureEnergy", so it never cracks.`);
  });
  if (cracks.length === 0 && materials.some(({ fractureEnergy }) => fractureEnergy))
    warnings.push('Cracks grow only from a notch or a "start", and there is none.');
  return [...warnings, ...crackWarnings(rock)];
}

function crackWarnings(rock: Rock): string[] {
  const { solid, cracks, fluid, inSitu } = rock;
  const notches = cracks.flatMap((crack) => ("polyline" in crack ? segmentsOf(crack.polyline) : []));
  const starts = cracks.flatMap((crack): Segment[] => {
    const start = "start" in crack ? crack.start : "path" in crack && crack.path[0];
    return start ? [[start, start]] : [];
  });
  const warnings = (cracks.length > 0 ? (fluid?.injections ?? []) : []).flatMap(({ at }, index) => {
    const { distance } = nearestOf([...notches, ...starts], at);
    return distance > 1e-5 * solid.body.bounds.size
      ? `fluid.injections[${index}] lies ${formatNumber(distance, 2)} from the nearest crack, so it feeds the pores, and its pressure depends on the cells.`
      : [];
  });
  const slides = notches.some(([from, to]) => {
    const along = headingOf(from, to);
    const [x, y] = inSituTraction(rock, turned(along));
    return Math.abs(x * along[0] + y * along[1]) > 0.01 * Math.hypot(...(inSitu?.stress ?? []));
  });
  if (slides) warnings.push("The in-situ stress shears a notch. It has no friction, so it slides in the first step.");
  return warnings;
}
