import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { APPS } from "@fissura/analyses";
import { parse } from "yaml";
import type { Catalogue } from "../src/messages";

export const STUDIO: string = fileURLToPath(new URL("..", import.meta.url));

export const casesOf = (analysis: string): string => join(STUDIO, "..", analysis, "cases");
export const pictureOf = (id: string): string => `pictures/${id.replaceAll("/", "--")}.webp`;

/** The bundled cases that a browser can run, which are those that need no Gmsh. */
export function listCases(): Catalogue[] {
  return APPS.filter(({ name }) => existsSync(casesOf(name))).map(({ name: analysis }) => ({
    analysis,
    description: JSON.parse(readFileSync(join(casesOf(analysis), "../package.json"), "utf8")).description.replace(
      /,? from a case file/,
      "",
    ),
    cases: readdirSync(casesOf(analysis))
      .sort()
      .flatMap((paper) => {
        const names = readdirSync(join(casesOf(analysis), paper)).sort();
        return names
          .filter((name) => name.endsWith(".yaml"))
          .flatMap((name) => {
            const text = readFileSync(join(casesOf(analysis), paper, name), "utf8");
            const files = names.filter((other) => !other.endsWith(".yaml") && text.split(/[^\w.-]+/).includes(other));
            if (files.some((file) => file.endsWith(".geo"))) return [];
            const id = `${analysis}/${paper}/${name.replace(/\.yaml$/, "")}`;
            const { title = name, verify } = parse(text);
            return {
              id,
              title,
              slow: verify === "full",
              files,
              picture: existsSync(join(STUDIO, pictureOf(id))) ? pictureOf(id) : undefined,
            };
          });
      }),
  }));
}
