import { joinBytes } from "./join-bytes";

/** Gathers lines as UTF-8 in pieces, since a large mesh does not fit in one string. */
export class TextWriter {
  private readonly encoder: TextEncoder = new TextEncoder();
  private readonly parts: Uint8Array[] = [];
  private pending = "";

  line(text: string): void {
    this.pending += `${text}\n`;
    if (this.pending.length > 1 << 16) this.flush();
  }

  bytes(): Uint8Array {
    this.flush();
    return joinBytes(this.parts);
  }

  private flush(): void {
    this.parts.push(this.encoder.encode(this.pending));
    this.pending = "";
  }
}

/** A name in double quotes. Neither Gmsh nor Abaqus can escape a quote or a line break, so those are replaced. */
export function quotedName(name: string): string {
  return `"${name.replaceAll('"', "'").replace(/\p{Cc}/gu, " ")}"`;
}

/** A cell's nodes in a file's order, counted from 1. */
export function listedNodes(nodes: ArrayLike<number>, order: Int32Array): number[] {
  const listed = new Array<number>(order.length);
  for (let k = 0; k < order.length; k++) listed[order[k]] = nodes[k] + 1;
  return listed;
}
