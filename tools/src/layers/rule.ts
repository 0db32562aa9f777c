import { isBuiltin } from "node:module";
import type { Member } from "../workspace";

/** Lowest first. A package imports only from the rows above its own. */
const LAYERS: readonly (readonly string[])[] = [
  ["errors"],
  ["linalg"],
  ["mesh", "materials"],
  ["mesh-io", "levelset", "fe-core", "variational-updates"],
  [
    "xfem",
    "tls",
    "sda-embedded",
    "cutfem-lagrange",
    "bem-mode-iii",
    "mesh-adapt",
    "inverse",
    "embedded-dynamics",
    "poromechanics",
    "distributed",
  ],
  ["workflow", "viewer"],
];
/** They bring the other apps together. Lowest first. */
const HOSTS: readonly string[] = ["analyses", "studio", "cli"];
const MAY_USE_NODE: readonly string[] = ["cli", "distributed"];

type Importer = Omit<Member, "folder">;

function layerOf({ name, isApp }: Pick<Member, "name" | "isApp">): number {
  if (isApp) return LAYERS.length + HOSTS.indexOf(name) + 1;
  return LAYERS.findIndex((layer) => layer.includes(name));
}

/** What is wrong with one import in a source file that lies `depth` folders below its package's root, if anything. */
export function importFault(
  importer: Importer,
  depth: number,
  specifier: string,
  all: readonly Importer[],
): string | undefined {
  if (layerOf(importer) < 0) return `${importer.name} has no layer`;
  if (specifier.startsWith(".")) {
    return specifier.split("/").filter((part) => part === "..").length > depth
      ? "it reaches into another package"
      : undefined;
  }
  if (isBuiltin(specifier))
    return MAY_USE_NODE.includes(importer.name) ? undefined : "the package must also run in a browser";
  const name = specifier
    .split("/")
    .slice(0, specifier.startsWith("@") ? 2 : 1)
    .join("/");
  if (![...importer.dependencies, ...importer.devDependencies].includes(name)) return "package.json does not list it";
  const target = all.find((member) => `@fissura/${member.name}` === name);
  return target && layerOf(target) >= layerOf(importer) ? "it is not in a lower layer" : undefined;
}
