import type { Camera } from "./camera";

const ARROWS: Readonly<Record<string, readonly number[]>> = {
  ArrowLeft: [30, 0],
  ArrowRight: [-30, 0],
  ArrowUp: [0, 30],
  ArrowDown: [0, -30],
};

/** Moves the camera by pointer, wheel, pinch and keyboard. A drag pans a plane body, and turns a solid one. */
export function steerCamera(canvas: HTMLElement, camera: Camera, isSolid: () => boolean, moved: () => void): void {
  const pointers = new Map<number, readonly number[]>();
  const drag = (right: number, down: number, pans: boolean): void => {
    if (isSolid() && !pans) camera.orbit(right, down);
    else camera.pan(right, down);
  };
  canvas.addEventListener("pointerdown", ({ pointerId, offsetX, offsetY }) => {
    canvas.setPointerCapture(pointerId);
    pointers.set(pointerId, [offsetX, offsetY]);
  });
  for (const name of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(name, ({ pointerId }) => pointers.delete(pointerId));
  }
  canvas.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y, shiftKey, buttons }) => {
    const last = pointers.get(pointerId);
    if (!last) return;
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const spread = (point: readonly number[]): number => Math.hypot(point[0] - other[0], point[1] - other[1]) + 1;
      camera.zoom(spread([x, y]) / spread(last), other[0], other[1]);
    } else drag(x - last[0], y - last[1], shiftKey || buttons > 1);
    pointers.set(pointerId, [x, y]);
    moved();
  });
  canvas.addEventListener(
    "wheel",
    (event) => {
      // Until the picture is clicked, the wheel scrolls the page past it.
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      camera.zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), event.offsetX, event.offsetY);
      moved();
    },
    { passive: false },
  );
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) drag(arrow[0], arrow[1], event.shiftKey);
    else if (["+", "=", "-"].includes(event.key)) camera.zoom(event.key === "-" ? 0.8 : 1.25);
    else return;
    event.preventDefault();
    moved();
  });
}
