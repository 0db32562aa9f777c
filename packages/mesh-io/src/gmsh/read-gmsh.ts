import type { Mesh } from "@fissura/mesh";
import type { MeshBuilder } from "../reading/mesh-builder";
import type { Scanner } from "../text/scanner";
import { GmshFields } from "./gmsh-fields";
import { closeSection, GmshFile } from "./gmsh-file";
import { UNGROUPED } from "./gmsh-types";
import { Version2 } from "./version-2";
import { Version4 } from "./version-4";

const DOLLAR = 36;

/** Reads Gmsh's formats 2.2 and 4.1, as text or binary. */
export function readGmsh(scanner: Scanner, builder: MeshBuilder): Mesh {
  if (!scanner.seek("$MeshFormat")) {
    throw scanner.error("The file has no $MeshFormat section.", "Save it from Gmsh in format 4.1 or 2.2.");
  }
  scanner.word();
  const file = new GmshFile(scanner, builder);
  closeSection(scanner, "$MeshFormat", false);
  const sections = file.version === 2 ? new Version2(file) : new Version4(file);
  const fields = new GmshFields(file);
  const skipped = new Set<string>();
  for (let next = scanner.peek(); next >= 0; next = scanner.peek()) {
    if (next !== DOLLAR) throw scanner.unexpected("a section such as $Nodes");
    const section = scanner.word();
    const known = section === "$PhysicalNames" ? readNames(file) : sections.read(section) || fields.read(section);
    if (!known && !/^\$(Comments?|MeshFormat)$/.test(section)) skipped.add(section);
    closeSection(scanner, section, !known);
  }
  fields.finish();
  builder.skipped("these sections", skipped);
  const mesh = builder.finish(scanner);
  return { ...mesh, groups: mesh.groups.filter(({ name }) => name !== UNGROUPED) };
}

function readNames(file: GmshFile): true {
  const { scanner, builder } = file;
  for (let left = scanner.count(); left > 0; left--) {
    const dimension = file.dimension(scanner.integer());
    const number = Math.abs(scanner.integer());
    const name = file.quotedName();
    if (name !== "") builder.groups.nameNumber(dimension, number, name, scanner);
  }
  return true;
}
