import { combine, dot } from "@fissura/linalg";

export { combine, dot };

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}
