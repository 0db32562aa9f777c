import { type Region, shapeDistance } from "@fissura/levelset";
import type { Point } from "@fissura/mesh";
import type { Lattice } from "./embedding/lattice";
import type { DeformableBody } from "./scene";

export function box(min: Point, max: Point): Region {
  return shapeDistance({ box: [min, max] }, min.length);
}

export function ball(center: Point, radius: number): Region {
  return shapeDistance({ sphere: { center, radius } }, center.length);
}

export function rubber(shape: Region, rest: Partial<DeformableBody> = {}): DeformableBody {
  return { shape, young: 1000, poisson: 0.3, density: 1, ...rest };
}

export function side({ body }: Lattice, name: string): Int32Array {
  return body.groups.find((group) => group.name === name)?.nodes ?? new Int32Array(0);
}
