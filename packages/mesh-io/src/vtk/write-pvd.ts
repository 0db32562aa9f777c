import { escapeXml } from "./xml-text";

/** A ParaView collection that plays VTU files in sequence. Paths are relative to the .pvd file. */
export function writePvd(entries: readonly { readonly time: number; readonly file: string }[]): string {
  return [
    '<?xml version="1.0"?>',
    '<VTKFile type="Collection" version="1.0" byte_order="LittleEndian">',
    "<Collection>",
    ...entries.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escapeXml(file)}"/>`),
    "</Collection>",
    "</VTKFile>",
    "",
  ].join("\n");
}
