import { formatNumber } from "@fissura/errors";
import { tickStep } from "d3-array";
import type { Polyline } from "../report/report";
import type { Camera } from "./camera";
import { COLOR_STOPS, CRACK_COLOR, type Look } from "./picture";
import { deformed } from "./scene";

const TEXT = "#566074";
/** A canvas takes far longer over one long path than over many short ones. */
const POINTS_PER_PATH = 200;

/** The lines over and under a picture: the undeformed outline, crack faces and fronts, a scale bar and the axes. */
export function drawOverlay(
  context: CanvasRenderingContext2D,
  { scene, magnification, seeThrough, onInterfaces, range }: Look,
  camera: Camera,
  fronts: readonly (readonly Polyline[])[],
): void {
  const solid = scene.shape.mesh.dimension === 3;
  const stroke = (points: Float64Array, pairs: ArrayLike<number>, color: string, width: number): void => {
    Object.assign(context, { strokeStyle: color, lineWidth: width });
    for (let first = 0; first < pairs.length; first += POINTS_PER_PATH) {
      context.beginPath();
      for (let k = first; k < Math.min(pairs.length, first + POINTS_PER_PATH); k++) {
        context[k % 2 === 0 ? "moveTo" : "lineTo"](points[3 * pairs[k]], points[3 * pairs[k] + 1]);
      }
      context.stroke();
    }
  };
  const moved = (line: Polyline): Float64Array =>
    camera.project(
      line.flatMap(([x, y, z = 0]) =>
        scene.motionNear([x, y, z]).map((u, axis) => [x, y, z][axis] + magnification * u),
      ),
    );
  const density = context.canvas.width / camera.width;
  context.save();
  context.scale(density, density);
  Object.assign(context, { lineCap: "round", lineJoin: "round", font: "12px system-ui, sans-serif" });

  if (!solid) {
    context.globalCompositeOperation = "destination-over";
    stroke(camera.project(scene.shape.surface.positions), scene.shape.outline.nodes, "#b9c0cc", 1);
    context.globalCompositeOperation = "source-over";
    stroke(camera.project(deformed(scene.pieces, magnification)), scene.faces, CRACK_COLOR, 1.5);
    if (scene.interfaces) {
      const points = camera.project(deformed(scene.interfaces, magnification));
      const { nodes } = scene.interfaces.surface.edges;
      stroke(points, nodes, "#141a2666", 0.7);
      const byLevel = COLOR_STOPS.map((): number[] => []);
      for (let k = 0; onInterfaces && k < nodes.length; k += 2) {
        const share = (onInterfaces[nodes[k]] - range.low) / (range.high - range.low);
        if (share > 0) byLevel[Math.min(255, Math.floor(255.99 * share))].push(nodes[k], nodes[k + 1]);
      }
      stroke(points, byLevel.slice(128).flat(), TEXT, 4);
      for (const [level, pairs] of byLevel.entries()) stroke(points, pairs, COLOR_STOPS[level], 1.4 + level / 180);
    }
    for (const crack of scene.faces.length > 0 || onInterfaces ? [] : scene.cracks) {
      stroke(camera.project(deformed(crack, magnification)), crack.surface.edges.nodes, CRACK_COLOR, 2);
    }
    for (const [x, y] of (fronts.at(-1) ?? []).map(moved)) {
      context.beginPath();
      context.arc(x, y, 3, 0, 2 * Math.PI);
      Object.assign(context, { fillStyle: "#fff", strokeStyle: CRACK_COLOR, lineWidth: 1.5 });
      context.fill();
      context.stroke();
    }
  }
  for (const [step, lines] of solid && seeThrough ? fronts.entries() : []) {
    for (const line of lines) {
      const pairs = line.slice(1).flatMap((_, point) => [point, point + 1]);
      stroke(moved(line), pairs, "#6d100b", step === fronts.length - 1 ? 2 : 0.6);
    }
  }

  const length = tickStep(0, 80 * camera.pixel, 1);
  const [right, base] = [camera.width - 16, camera.height - 14];
  const label = (text: string, x: number, y: number): void => {
    Object.assign(context, {
      strokeStyle: "#ffffffcc",
      lineWidth: 3,
      fillStyle: TEXT,
      textAlign: "center",
      textBaseline: "middle",
    });
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  };
  const rule = (x0: number, y0: number, x1: number, y1: number): void => {
    stroke(Float64Array.of(x0, y0, 0, x1, y1, 0), [0, 1], "#ffffffcc", 3.5);
    stroke(Float64Array.of(x0, y0, 0, x1, y1, 0), [0, 1], TEXT, 1.5);
  };
  rule(right - length / camera.pixel, base, right, base);
  label(formatNumber(length), right - length / camera.pixel / 2, base - 10);
  const [x, y] = solid ? [44, base - 30] : [16, base];
  for (const [axis, name] of ["x", "y", "z"].slice(0, solid ? 3 : 2).entries()) {
    const [across, down] = camera.direction(axis);
    rule(x, y, x + 24 * across, y + 24 * down);
    label(name, x + 33 * across, y + 33 * down);
  }
  context.restore();
}
