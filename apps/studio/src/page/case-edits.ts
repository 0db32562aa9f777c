// Changes that the page makes to the text of a case. They keep its comments and its layout.
import { type Document, isMap, isSeq, parseDocument } from "yaml";

type Point = readonly number[];

/** A point of a crack that can be moved, and where it stands in the case. */
export interface Handle {
  readonly path: readonly (string | number)[];
  readonly at: Point;
}

export interface DrawnCrack {
  readonly points: readonly Point[];
  readonly handles: readonly Handle[];
}

function soundDocument(text: string): Document | undefined {
  const document = parseDocument(text);
  return document.errors.length === 0 && isMap(document.contents) ? document : undefined;
}

function pointAt(document: Document, path: Handle["path"]): Point | undefined {
  const node = document.getIn(path);
  const point = isSeq(node) ? node.items.map((_, axis) => node.get(axis)) : [];
  return point.length >= 2 && point.every(Number.isFinite) ? (point as number[]) : undefined;
}

/** A circle, from its centre, normal and radius. */
function discAt(document: Document, path: Handle["path"]): Point[] {
  const [center, normal] = ["center", "normal"].map((key) => pointAt(document, [...path, key]));
  const radius = Number(document.getIn([...path, "radius"]));
  if (center?.length !== 3 || normal?.length !== 3 || !(radius > 0)) return [];
  const [turn, tilt] = [Math.atan2(normal[1], normal[0]), Math.atan2(Math.hypot(normal[0], normal[1]), normal[2])];
  const u = [-Math.sin(turn), Math.cos(turn), 0];
  const v = [Math.cos(tilt) * Math.cos(turn), Math.cos(tilt) * Math.sin(turn), -Math.sin(tilt)];
  return Array.from({ length: 49 }, (_, k) =>
    center.map(
      (x, axis) => x + radius * (u[axis] * Math.cos((k * Math.PI) / 24) + v[axis] * Math.sin((k * Math.PI) / 24)),
    ),
  );
}

/** The cracks of a case, as far as they can be read; none while its syntax is broken. */
export function cracksOf(text: string): DrawnCrack[] | undefined {
  const document = soundDocument(text);
  if (!document) return undefined;
  const indicesOf = (path: Handle["path"]): number[] => {
    const node = document.getIn(path);
    return isSeq(node) ? [...node.items.keys()].slice(0, 500) : [];
  };
  return indicesOf(["cracks"]).map((crack) => {
    const listed = (key: string): Handle["path"][] =>
      indicesOf(["cracks", crack, key]).map((point) => ["cracks", crack, key, point]);
    const corners = listed("polygon");
    const handles = [...listed("polyline"), ...corners, ...corners.slice(0, 1), ["cracks", crack, "start"]].flatMap(
      (path) => {
        const at = pointAt(document, path);
        return at ? [{ path, at }] : [];
      },
    );
    return {
      points: [...handles.map(({ at }) => at), ...discAt(document, ["cracks", crack, "disc"])],
      handles: handles.filter(({ at }) => at.length === 2),
    };
  });
}

export function movePoint(text: string, path: Handle["path"], to: Point): string {
  const node = soundDocument(text)?.getIn(path);
  if (!isSeq(node) || !node.range) return text;
  const [from, end] = node.range;
  return `${text.slice(0, from)}[${to.join(", ")}]${/\s*$/.exec(text.slice(from, end))?.[0]}${text.slice(end)}`;
}

function edited(text: string, change: (document: Document) => void): string {
  const document = soundDocument(text);
  if (!document) return text;
  change(document);
  return document.toString({ lineWidth: 120, flowCollectionPadding: false }).replace(/\{(?=\w+: )(.*)\}$/gm, "{ $1 }");
}

export function addCrack(text: string, polyline: readonly Point[]): string {
  return edited(text, (document) => {
    const crack = document.createNode({ polyline: document.createNode(polyline, { flow: true }) });
    if (!isSeq(document.get("cracks"))) document.set("cracks", document.createNode([]));
    document.addIn(["cracks"], crack);
  });
}

export function removeCrack(text: string, index: number): string {
  return edited(text, (document) => document.deleteIn(["cracks", index]));
}

export function useMeshFile(text: string, file: string): string {
  return edited(text, (document) => document.set("mesh", document.createNode({ file }, { flow: true })));
}
