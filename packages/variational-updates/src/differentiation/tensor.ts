import { SymmetricFunction } from "@fissura/linalg";
import { DEVIATORS, IDENTITY, zeroMatrix } from "../framework/deviators";
import { Jet, type Scalar } from "./jet";

const AXES = [0, 1, 2];
const mirrored = (k: number): number => 3 * (k % 3) + Math.floor(k / 3);
/** The entries on and above the diagonal, and the symmetric tensor that each stands for. */
const UPPER = [0, 4, 8, 1, 5, 2];
const UNITS = UPPER.map((k) => new Float64Array(9).with(k, 1).with(mirrored(k), 1));

/** A 3 × 3 tensor of jets, row by row. */
export class Tensor {
  static readonly ZERO: Tensor = Tensor.of(new Float64Array(9));
  static readonly IDENTITY: Tensor = Tensor.of(IDENTITY);

  private constructor(readonly entries: readonly Jet[]) {}

  static of(entries: ArrayLike<Scalar>): Tensor {
    return new Tensor(Array.from(entries, Jet.of));
  }

  plus(other: Tensor): Tensor {
    return this.map((entry, k) => entry.plus(other.entries[k]));
  }

  minus(other: Tensor): Tensor {
    return this.map((entry, k) => entry.minus(other.entries[k]));
  }

  /** By a number, or the matrix product. */
  times(other: Tensor | Scalar): Tensor {
    if (!(other instanceof Tensor)) return this.map((entry) => entry.times(other));
    return this.map((_, k) =>
      Jet.dot(
        this.row(Math.floor(k / 3)),
        AXES.map((l) => other.entries[3 * l + (k % 3)]),
      ),
    );
  }

  over(other: Scalar): Tensor {
    return this.times(Jet.of(other).power(-1));
  }

  /** The double contraction. */
  contract(other: Tensor): Jet {
    return Jet.dot(this.entries, other.entries);
  }

  transposed(): Tensor {
    return this.map((_, k) => this.entries[mirrored(k)]);
  }

  trace(): Jet {
    return this.entries[0].plus(this.entries[4]).plus(this.entries[8]);
  }

  deviator(): Tensor {
    const mean = this.trace().over(3);
    return this.map((entry, k) => (k % 4 === 0 ? entry.minus(mean) : entry));
  }

  determinant(): Jet {
    return Jet.dot(
      this.row(0),
      AXES.map((k) => this.cofactor(k)),
    );
  }

  inverse(): Tensor {
    return this.map((_, k) => this.cofactor(mirrored(k))).over(this.determinant());
  }

  /** Of the symmetric part. */
  exp(): Tensor {
    return this.through("exp");
  }

  /** Of the symmetric part, which must be positive definite. */
  log(): Tensor {
    return this.through("log");
  }

  symmetric(): Tensor {
    return this.map((entry, k) => (k % 4 === 0 ? entry : entry.plus(this.entries[mirrored(k)]).times(0.5)));
  }

  private through(name: "exp" | "log"): Tensor {
    const { entries } = this.symmetric();
    const map = new SymmetricFunction(name, UNITS);
    map.at(Float64Array.from(entries, ({ value }) => value));
    const inputs = UPPER.map((k) => entries[k]);
    const upper = UPPER.map((k, slot) => {
      const curvature = zeroMatrix(6, 6);
      map.addCurvature(slot < 3 ? UNITS[slot] : UNITS[slot].map((entry) => entry / 2), curvature);
      const slopes = map.slopes.map((slope) => slope[k]);
      return Jet.compose(inputs, map.value[k], slopes, (a, b) => curvature[a][b]);
    });
    return this.map((_, k) => upper[UPPER.indexOf(Math.min(k, mirrored(k)))]);
  }

  private row(index: number): Jet[] {
    return this.entries.slice(3 * index, 3 * index + 3);
  }

  private cofactor(k: number): Jet {
    const at = (down: number, right: number): Jet =>
      this.entries[3 * ((Math.floor(k / 3) + down) % 3) + ((k + right) % 3)];
    return at(1, 1)
      .times(at(2, 2))
      .minus(at(1, 2).times(at(2, 1)));
  }

  private map(change: (entry: Jet, position: number) => Jet): Tensor {
    return new Tensor(this.entries.map(change));
  }
}

/** The deviator that has these five components. */
export function deviatorOf(components: readonly Jet[]): Tensor {
  return Tensor.of(
    Array.from(IDENTITY, (_, k) => {
      const slopes = DEVIATORS.map((unit) => unit[k]);
      const value = slopes.reduce((sum, slope, i) => sum + slope * components[i].value, 0);
      return Jet.compose(components, value, slopes);
    }),
  );
}
