import { formatNumber, InputError } from "@fissura/errors";

/** The normal traction across a crack as it opens for the first time. */
export interface Softening {
  readonly tensileStrength: number;
  readonly fractureEnergy: number;
  traction(opening: number): number;
  slope(opening: number): number;
  /** The integral of the traction up to this opening. */
  work(opening: number): number;
}

export interface SofteningParameters {
  readonly tensileStrength: number;
  readonly fractureEnergy: number;
  /** A named shape, or points [opening, traction] of any scale, which are stretched to the strength and energy. */
  readonly softening?: "exponential" | "linear" | "bilinear" | "hyperbolic" | readonly (readonly [number, number])[];
}

type Table = readonly (readonly [number, number])[];

const SHAPES: Readonly<Record<"linear" | "bilinear", Table>> = {
  linear: [
    [0, 1],
    [2, 0],
  ],
  // Petersson (1981).
  bilinear: [
    [0, 1],
    [0.8, 1 / 3],
    [3.6, 0],
  ],
};

/**
 * The strength and the fracture energy that a table of [opening, traction] has as it stands.
 * @throws InputError unless it starts at no opening, never rises, and ends at no traction
 */
export function tableParameters(table: Table): Pick<Softening, "tensileStrength" | "fractureEnergy"> {
  const refuse = (cause: string, row: number): never => {
    const fix = "List [opening, traction] from [0, strength] to [final opening, 0], with openings that increase.";
    throw new InputError(cause, fix, { path: ["softening", row] });
  };
  if (table.length < 2 || table[0][0] !== 0 || !(table[0][1] > 0))
    refuse("The softening curve does not start at the strength.", 0);
  let fractureEnergy = 0;
  table.slice(1).forEach(([opening, traction], row) => {
    if (!(opening > table[row][0]))
      refuse(`The opening ${formatNumber(opening)} is not above the one before.`, row + 1);
    if (!(traction <= table[row][1])) refuse(`The traction rises to ${formatNumber(traction)}.`, row + 1);
    fractureEnergy += ((opening - table[row][0]) * (traction + table[row][1])) / 2;
  });
  if (table[table.length - 1][1] !== 0) refuse("The softening curve does not end at zero traction.", table.length - 1);
  return { tensileStrength: table[0][1], fractureEnergy };
}

function piecewiseLinear(tensileStrength: number, fractureEnergy: number, shape: Table): Softening {
  const own = tableParameters(shape);
  const tractions = shape.map(([, traction]) => (traction * tensileStrength) / own.tensileStrength);
  const stretch = (fractureEnergy / tensileStrength) * (own.tensileStrength / own.fractureEnergy);
  const openings = shape.map(([opening]) => opening * stretch);
  const slopes = openings.map((start, k) =>
    k + 1 < shape.length ? (tractions[k + 1] - tractions[k]) / (openings[k + 1] - start) : 0,
  );
  const works = [0];
  for (let k = 1; k < shape.length; k++)
    works[k] = works[k - 1] + ((openings[k] - openings[k - 1]) * (tractions[k] + tractions[k - 1])) / 2;
  const row = (opening: number): number =>
    Math.max(
      0,
      openings.findLastIndex((start) => start <= opening),
    );
  const traction = (opening: number, k = row(opening)): number => tractions[k] + slopes[k] * (opening - openings[k]);
  return {
    tensileStrength,
    fractureEnergy,
    traction: (opening) => traction(opening),
    slope: (opening) => slopes[row(opening)],
    work: (opening) => {
      const k = row(opening);
      return works[k] + ((opening - openings[k]) * (tractions[k] + traction(opening, k))) / 2;
    },
  };
}

/**
 * Exponential by default: t = ft exp(-ft w / Gf), as in Mergheim, Kuhl and Steinmann (2005), (9).
 * @throws InputError
 */
export function softeningCurve({
  tensileStrength,
  fractureEnergy,
  softening = "exponential",
}: SofteningParameters): Softening {
  for (const [key, value] of Object.entries({ tensileStrength, fractureEnergy })) {
    if (value > 0 && Number.isFinite(value)) continue;
    throw new InputError(
      `The ${key} is ${value}, but it must be positive.`,
      "Give it in the units of the rest of the case.",
      { path: [key] },
    );
  }
  if (softening === "hyperbolic") {
    // Mosler and Bruhns (2004), (59), with the sign that makes it fall.
    const stretch = (opening: number): number => 1 + (opening * tensileStrength) / fractureEnergy;
    return {
      tensileStrength,
      fractureEnergy,
      traction: (opening) => tensileStrength / stretch(opening) ** 2,
      slope: (opening) => (-2 * tensileStrength ** 2) / (fractureEnergy * stretch(opening) ** 3),
      work: (opening) => (tensileStrength * opening) / stretch(opening),
    };
  }
  if (softening !== "exponential") {
    return piecewiseLinear(
      tensileStrength,
      fractureEnergy,
      typeof softening === "string" ? SHAPES[softening] : softening,
    );
  }
  const rate = tensileStrength / fractureEnergy;
  return {
    tensileStrength,
    fractureEnergy,
    traction: (opening) => tensileStrength * Math.exp(-rate * opening),
    slope: (opening) => -rate * tensileStrength * Math.exp(-rate * opening),
    work: (opening) => -fractureEnergy * Math.expm1(-rate * opening),
  };
}

/**
 * The cohesive curve that stands for a band of this width, whose stress falls with strain at the negative
 * `softeningModulus` (İrhan 2003, (4)).
 * @throws InputError
 */
export function bandSoftening(band: {
  readonly young: number;
  readonly tensileStrength: number;
  readonly softeningModulus: number;
  readonly width: number;
}): Softening {
  const { young, tensileStrength, softeningModulus, width } = band;
  if (!(softeningModulus < 0 && width > 0))
    throw new InputError("This band does not soften.", 'Give a negative "softeningModulus" and a positive "width".');
  const finalOpening = width * tensileStrength * (1 / young - 1 / softeningModulus);
  return softeningCurve({ tensileStrength, fractureEnergy: (tensileStrength * finalOpening) / 2, softening: "linear" });
}
