import type { CellType } from "@fissura/mesh";
import { type CellFormat, cellFormat, nineNodeQuad, SUPPORTED_CELLS_FIX } from "../node-order";
import { type Place, quote } from "../reading/place";

/** A 3-node line lists its middle node second. All else is in our order. */
export function abaqusFormat(type: CellType): CellFormat {
  return cellFormat(type, 0, type === "line3" ? [0, 2, 1] : undefined);
}

/** Plane, axisymmetric, heat-transfer, acoustic, membrane, surface and rigid families; the node count follows. */
const PLANE = "(?:CPS|CPEG?|D?CAX|CGAX|DC2D|AC2D|ACAX|M3D|SFM3D|R3D|D?S)";
const SOLID = "(?:D?C3D|AC3D|F3D)";
/** Letters for reduced integration, hybrid pressure, temperature and so on. `R5` marks a thin shell. */
const SUFFIX = "[A-Z]*(?:R5)?";

const FAMILIES: readonly (readonly [RegExp, CellFormat])[] = (
  [
    [`${PLANE}3|STRI3`, abaqusFormat("tri3")],
    [`${PLANE}6|STRI65`, abaqusFormat("tri6")],
    [`${PLANE}4`, abaqusFormat("quad4")],
    [`${PLANE}8`, abaqusFormat("quad8")],
    [`${PLANE}9`, nineNodeQuad(0)],
    [`${SOLID}4`, abaqusFormat("tet4")],
    [`${SOLID}10`, abaqusFormat("tet10")],
    [`${SOLID}8|SC8|CSS8`, abaqusFormat("hex8")],
    [`${SOLID}6|SC6`, abaqusFormat("wedge6")],
    [`${SOLID}5`, abaqusFormat("pyramid5")],
    ["T[23]D2|B[23][13]|R2D2|RAX2|RB[23]D2|SAX1", abaqusFormat("line2")],
    ["T[23]D3|B[23]2|SAX2", abaqusFormat("line3")],
  ] as const
).map(([pattern, format]) => [new RegExp(`^(?:${pattern})${SUFFIX}$`), format]);

/** Elements that take up no room, so that the body is whole without them. */
const BODILESS = /^(MASS|ROTARYI|HEATCAP|SPRING|DASHPOT|CONN[23]D|GAP|DGAP|DCOUP|JOINT|ITS|ITT)/;

export interface ElementType {
  /** Undefined for an element that is skipped. */
  readonly format: CellFormat | undefined;
  /** CalculiX numbers the edges of a shell from S3. */
  readonly shell: boolean;
}

export function elementType(name: string, place: Place): ElementType {
  const upper = name.toUpperCase();
  const format = FAMILIES.find(([pattern]) => pattern.test(upper))?.[1];
  if (format !== undefined || BODILESS.test(upper)) return { format, shell: /^(D?S|M3D)/.test(upper) };
  throw place.error(`Elements of type ${quote(name)} are not supported.`, SUPPORTED_CELLS_FIX);
}
