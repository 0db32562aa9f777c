import type { Field } from "@fissura/mesh";

/** A number at each node, made from one field. */
export interface Quantity {
  readonly label: string;
  readonly field: string;
  /** Whether it belongs to the interfaces, and not to the body. */
  readonly onInterfaces?: boolean;
  /** From the field's components, which start at `at`. */
  value(values: Float64Array, at: number): number;
}

const TENSOR = ["xx", "yy", "zz", "xy", "yz", "xz"];

function vonMises(s: Float64Array, at: number): number {
  const normal = (s[at] - s[at + 1]) ** 2 + (s[at + 1] - s[at + 2]) ** 2 + (s[at + 2] - s[at]) ** 2;
  return Math.sqrt(normal / 2 + 3 * (s[at + 3] ** 2 + s[at + 4] ** 2 + s[at + 5] ** 2));
}

/** The largest eigenvalue, from the invariants of the deviator and the Lode angle. */
function largestPrincipal(s: Float64Array, at: number): number {
  const mean = (s[at] + s[at + 1] + s[at + 2]) / 3;
  const radius = vonMises(s, at) / 3;
  if (radius === 0) return mean;
  const [xx, yy, zz, xy, yz, xz] = [s[at] - mean, s[at + 1] - mean, s[at + 2] - mean, s[at + 3], s[at + 4], s[at + 5]];
  const determinant = xx * yy * zz + 2 * xy * yz * xz - xx * yz * yz - yy * xz * xz - zz * xy * xy;
  return mean + 2 * radius * Math.cos(Math.acos(Math.max(-1, Math.min(1, determinant / (2 * radius ** 3)))) / 3);
}

/** What a user can colour by; the first is the default. */
export function quantitiesOf(fields: readonly Field[], dimension: number): Quantity[] {
  const rank = ({ name }: Field): number =>
    name === "damage" ? -1 : name === "stress" ? 0 : name === "displacement" ? 2 : 1;
  return [...fields]
    .sort((a, b) => rank(a) - rank(b))
    .flatMap(({ name: field, components }): Quantity[] => {
      const name = field === "vonMises" ? "von Mises stress" : field;
      const parts = (suffixes: readonly string[]): Quantity[] =>
        suffixes.map((suffix, k) => ({
          label: `${name} ${suffix}`.trim(),
          field,
          value: (values, at) => values[at + k],
        }));
      if (components === 1) return parts([""]);
      if (components === 6) {
        return [
          ...(field === "stress" ? [{ label: "von Mises stress", field, value: vonMises }] : []),
          { label: `largest principal ${name}`, field, value: largestPrincipal },
          ...parts(TENSOR.slice(0, 2 * dimension)),
        ];
      }
      if (components > 3) return parts(Array.from({ length: components }, (_, k) => String(k + 1)));
      const value = (u: Float64Array, at: number): number =>
        Math.hypot(u[at], u[at + 1], components > 2 ? u[at + 2] : 0);
      return [{ label: `${name} magnitude`, field, value }, ...parts(["x", "y", "z"].slice(0, components))];
    });
}

export function interfaceQuantities(fields: readonly Field[] = []): Quantity[] {
  return fields
    .filter(({ components }) => components === 1)
    .map(({ name }) => ({
      label: `interface ${name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`,
      field: name,
      onInterfaces: true,
      value: (values, at) => values[at],
    }));
}

export function evaluate(quantity: Quantity | undefined, fields: readonly Field[], nodeCount: number): Float64Array {
  const result = new Float64Array(nodeCount);
  const field = fields.find(({ name }) => name === quantity?.field);
  if (!quantity || !field) return result;
  for (let node = 0; node < nodeCount; node++) result[node] = quantity.value(field.values, node * field.components);
  return result;
}
