import type { Preview } from "../messages";

type Point = readonly number[];

export const COLORS = { support: "#0072b2", load: "#009e73", crack: "#e8382f", group: "#e69f00" };
/** In pixels. */
const [ARROW, HEAD, WEDGE] = [26, 6, 9];

/** Draws on the sketch, in the body's coordinates. */
export class Marks {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly project: (point: Point) => Point,
  ) {
    Object.assign(context, { lineCap: "round", lineJoin: "round" });
  }

  line(points: readonly Point[], color: string): void {
    this.stroke(points.map(this.project), color, 2.5);
  }

  dots(points: readonly Point[], color: string): void {
    this.context.fillStyle = color;
    for (const [x, y] of points.map(this.project)) this.context.fillRect(x - 2.5, y - 2.5, 5, 5);
  }

  /** A wedge that points along the held direction. */
  support(mark: Preview["supports"][number]): void {
    const at = this.frameOf(mark);
    if (at) this.stroke([at(0, 0), at(-WEDGE, 0.45 * WEDGE), at(-WEDGE, -0.45 * WEDGE), at(0, 0)], COLORS.support, 1.3);
  }

  load(mark: Preview["loads"][number]): void {
    const at = this.frameOf(mark);
    if (at)
      this.stroke(
        [at(0, 0), at(ARROW, 0), at(ARROW - HEAD, HEAD / 2), at(ARROW, 0), at(ARROW - HEAD, -HEAD / 2)],
        COLORS.load,
        1.6,
      );
  }

  /** Pixels along and across a mark's direction; none if that points at the eye. */
  private frameOf({ at, direction }: Preview["loads"][number]): ((along: number, across: number) => Point) | undefined {
    const [x, y] = this.project(at);
    const [origin, end] = [[0, 0, 0], direction].map(this.project);
    const [dx, dy, dz] = end.map((value, axis) => value - origin[axis]);
    const length = Math.hypot(dx, dy);
    if (!(length > 0.05 * Math.abs(dz))) return undefined;
    return (along, across) => [x + (along * dx - across * dy) / length, y + (along * dy + across * dx) / length];
  }

  private stroke(pixels: readonly Point[], strokeStyle: string, lineWidth: number): void {
    const { context } = this;
    Object.assign(context, { strokeStyle, lineWidth });
    context.beginPath();
    for (const [x, y] of pixels) context.lineTo(x, y);
    context.stroke();
  }
}
