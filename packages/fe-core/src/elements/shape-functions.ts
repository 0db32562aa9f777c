/** Writes each node's function, and its derivatives by the reference coordinates, at the point at `offset`. */
export type ShapeFunctions = (
  point: ArrayLike<number>,
  offset: number,
  values: Float64Array,
  derivatives: Float64Array,
) => void;

/** The barycentric coordinates. */
export function linearSimplex(dimension: number): ShapeFunctions {
  return (point, offset, values, derivatives) => {
    let rest = 1;
    for (let axis = 0; axis < dimension; axis++) {
      rest -= point[offset + axis];
      values[axis + 1] = point[offset + axis];
      derivatives[axis] = -1;
      for (let k = 0; k < dimension; k++) derivatives[(axis + 1) * dimension + k] = k === axis ? 1 : 0;
    }
    values[0] = rest;
  };
}

export function quadraticSimplex(dimension: number, edges: readonly (readonly number[])[]): ShapeFunctions {
  const linear = linearSimplex(dimension);
  return (point, offset, values, derivatives) => {
    linear(point, offset, values, derivatives);
    for (let edge = 0; edge < edges.length; edge++) {
      const a = edges[edge][0];
      const b = edges[edge][1];
      const node = dimension + 1 + edge;
      values[node] = 4 * values[a] * values[b];
      for (let k = 0; k < dimension; k++) {
        derivatives[node * dimension + k] =
          4 * (values[a] * derivatives[b * dimension + k] + values[b] * derivatives[a * dimension + k]);
      }
    }
    for (let node = 0; node <= dimension; node++) {
      for (let k = 0; k < dimension; k++) derivatives[node * dimension + k] *= 4 * values[node] - 1;
      values[node] *= 2 * values[node] - 1;
    }
  };
}

/** Products of linear functions, for corners at ±1. */
export function multilinear(corners: readonly (readonly number[])[]): ShapeFunctions {
  const dimension = corners[0].length;
  return (point, offset, values, derivatives) => {
    for (let node = 0; node < corners.length; node++) {
      const corner = corners[node];
      const x = (1 + corner[0] * point[offset]) / 2;
      const y = (1 + corner[1] * point[offset + 1]) / 2;
      const z = dimension === 3 ? (1 + corner[2] * point[offset + 2]) / 2 : 1;
      values[node] = x * y * z;
      derivatives[node * dimension] = (corner[0] * y * z) / 2;
      derivatives[node * dimension + 1] = (corner[1] * x * z) / 2;
      if (dimension === 3) derivatives[node * 3 + 2] = (corner[2] * x * y) / 2;
    }
  };
}

/** Eight nodes: each corner's bilinear function less half of each neighbouring mid-edge function. */
export function serendipity(corners: readonly (readonly number[])[]): ShapeFunctions {
  const bilinear = multilinear(corners);
  return (point, offset, values, derivatives) => {
    bilinear(point, offset, values, derivatives);
    for (let edge = 0; edge < 4; edge++) {
      const along = edge % 2;
      const across = 1 - along;
      const side = corners[edge][across];
      const bubble = 1 - point[offset + along] ** 2;
      const ramp = (1 + side * point[offset + across]) / 2;
      const node = 4 + edge;
      values[node] = bubble * ramp;
      derivatives[2 * node + along] = -2 * point[offset + along] * ramp;
      derivatives[2 * node + across] = (bubble * side) / 2;
      for (let end = 0; end < 2; end++) {
        const corner = (edge + end) % 4;
        values[corner] -= values[node] / 2;
        derivatives[2 * corner] -= derivatives[2 * node] / 2;
        derivatives[2 * corner + 1] -= derivatives[2 * node + 1] / 2;
      }
    }
  };
}

/** The unit triangle times [0, 1]. */
export const wedge: ShapeFunctions = (point, offset, values, derivatives) => {
  for (let node = 0; node < 6; node++) {
    const corner = node % 3;
    const base = corner === 0 ? 1 - point[offset] - point[offset + 1] : point[offset + corner - 1];
    const height = node < 3 ? 1 - point[offset + 2] : point[offset + 2];
    values[node] = base * height;
    for (let k = 0; k < 2; k++) derivatives[3 * node + k] = corner === 0 ? -height : corner === k + 1 ? height : 0;
    derivatives[3 * node + 2] = node < 3 ? -base : base;
  }
};

/** The rational functions of Bedrosian (1992), which are linear on the triangular faces. The apex is (0, 0, 1). */
export function pyramid(base: readonly (readonly number[])[]): ShapeFunctions {
  return (point, offset, values, derivatives) => {
    const rest = 1 - point[offset + 2];
    // On the axis the rational term and its derivatives vanish, so that is the value taken at the apex.
    const u = rest === 0 ? 0 : point[offset] / rest;
    const v = rest === 0 ? 0 : point[offset + 1] / rest;
    for (let node = 0; node < 4; node++) {
      const a = base[node][0];
      const b = base[node][1];
      values[node] = (rest * (1 + a * u) * (1 + b * v)) / 4;
      derivatives[3 * node] = (a * (1 + b * v)) / 4;
      derivatives[3 * node + 1] = (b * (1 + a * u)) / 4;
      derivatives[3 * node + 2] = (a * b * u * v - 1) / 4;
    }
    values[4] = point[offset + 2];
    derivatives[12] = 0;
    derivatives[13] = 0;
    derivatives[14] = 1;
  };
}
