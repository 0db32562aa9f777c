import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

/** A new user has none of these. */
const HIDDEN = /^(pnpm|pnpx|yarn|corepack|gmsh|fissura|turbo|tsup|tsc|tsx)$/;
/** Our packages can come only from their tarballs. npm looks ahead for them anyway, and would retry for minutes. */
const NO_REGISTRY = "@fissura:registry=file:///no-registry/\nfetch-retries=0\n";

/** A temporary folder whose commands run as they would for someone who has only Node, npm and git. */
export class Sandbox {
  readonly folder: string = mkdtempSync(join(tmpdir(), "fissura-install-"));
  private readonly env: NodeJS.ProcessEnv;

  constructor() {
    const bin = join(this.folder, "bin");
    mkdirSync(bin);
    const linked = new Set<string>();
    for (const folder of (process.env.PATH ?? "").split(delimiter)) {
      if (folder.includes("node_modules") || !existsSync(folder)) continue;
      for (const name of readdirSync(folder)) {
        if (!HIDDEN.test(name) && !linked.has(name)) symlinkSync(join(folder, name), join(bin, name));
        linked.add(name);
      }
    }
    // The package manager that started this script leaves its own settings behind, in lower case.
    const own = Object.entries(process.env).filter(([name]) => !/^(npm_|pnpm_|PNPM_|FISSURA_|NODE_PATH$)/.test(name));
    this.env = { ...Object.fromEntries(own), PATH: bin };
  }

  /** @returns what the command printed on stdout */
  run(cwd: string, command: string, ...words: string[]): string {
    const { status, stdout, stderr, error } = spawnSync(command, words, {
      cwd,
      env: this.env,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (status === 0) return stdout;
    throw new Error(`${[command, ...words].join(" ")} failed in ${cwd}\n${error?.message ?? stdout + stderr}`);
  }

  /** An empty project with these tarballs or addresses installed. */
  project(name: string, sources: readonly string[]): string {
    const folder = join(this.folder, "projects", name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
    writeFileSync(join(folder, ".npmrc"), NO_REGISTRY);
    this.run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...sources);
    return folder;
  }
}
