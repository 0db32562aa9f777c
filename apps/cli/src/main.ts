import { InputError, SolverError } from "@fissura/errors";
import { caseJsonSchema, describeError } from "@fissura/workflow";
import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import type { AppEntry } from "./apps";
import { checkCommand } from "./commands/check";
import { examplesCommand } from "./commands/examples";
import { meshCommand } from "./commands/mesh";
import { runCommand } from "./commands/run";
import { SOLVER_NAMES } from "./solvers";
import { STATUS } from "./status";
import { note, printJson } from "./terminal/print";

/** In milliseconds. */
const RANK_DELAY = 2000;

const AFTER_HELP = `
To begin:
  fissura examples                   list the bundled cases
  fissura examples beam-with-holes   copy one here
  fissura run beam-with-holes.yaml   solve it, and write a report

Exit status: 0 done; 2 bad input; 3 the solver stopped early (converged steps are kept);
1 a failed verify or a bug in Fissura; 130 interrupted.`;

/** Runs the command with these analyses, and returns its exit status. */
export async function runProgram(words: readonly string[], apps: readonly AppEntry[]): Promise<number> {
  let status: number = STATUS.done;
  const done = (result: number): void => {
    status = result;
  };
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  const program = new Command("fissura")
    .description("Predicts where cracks go, and at what load, on a mesh that need not follow them.")
    .version(version)
    .addHelpText("after", AFTER_HELP)
    .exitOverride();
  const caseCommand = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .argument("<case>", "a YAML or JSON case file")
      .option("--set <path=value>", "replace a value of the case, such as growth.steps=5 (may be repeated)", collect);

  caseCommand("run", "solve a case, and write its results and report")
    .option("--out <dir>", "folder for the results (default: results/<case name>)")
    .option("--json", "print the summary as JSON, and nothing else")
    .option("--resume", "go on from where a run into the same folder was interrupted")
    .option("--solver <name>", `${SOLVER_NAMES.join(", ")} (default: automatic)`)
    .option("--threads <count>", "for assembly and large factorisations (default: every core, up to 8)")
    .action(async (file, options) => done(await runCommand(file, options, apps)));
  caseCommand("sweep", "solve a case over a grid of values, on all cores, into one table")
    .requiredOption(
      "--vary <path=values>",
      "such as growth.increment=1,2,5 or thickness=1:4:7 (may be repeated)",
      collect,
    )
    .option("--out <dir>", "folder for the table and the runs (default: results/<case name>-sweep)")
    .option("--jobs <count>", "runs at a time (default: one for each core)")
    .option("--json", "print the table as JSON")
    .option("--resume", "keep the runs that an interrupted sweep finished, and go on with the others")
    .action(async (file, options) => done(await (await import("./commands/sweep")).sweepCommand(file, options, apps)));
  caseCommand("compare", "solve one specimen by several methods, in one report")
    .option("--analyses <names>", "separated by commas", "cohesive-crack,embedded-crack,tls-damage")
    .option("--refine <count>", "solve on this many meshes, each with twice the cells of the last")
    .option("--out <dir>", "folder for the report and the runs (default: results/<case name>-compared)")
    .option("--jobs <count>", "runs at a time (default: one for each core)")
    .option("--json", "print the table as JSON")
    .option("--resume", "keep the runs that an interrupted comparison finished, and go on with the others")
    .action(async (file, options) =>
      done(await (await import("./commands/compare")).compareCommand(file, options, apps)),
    );
  program
    .command("studio")
    .description("serve the browser workbench to this machine")
    .option("--port <number>", "0 takes any free one (default: 7340, or any free one)")
    .action(async (options) => done(await (await import("./commands/studio")).studioCommand(options)));
  caseCommand("check", "validate a case and its mesh without solving").action(async (file, options) =>
    done(await checkCommand(file, options, apps)),
  );
  program
    .command("mesh")
    .description("describe a mesh, or convert it")
    .argument("<file>", "a .msh, .inp, .mesh, .vtu or .geo file")
    .option("--json", "print the description as JSON")
    .option("--out <file>", "write it as .msh, .inp or .vtu")
    .action((file, options) => done(meshCommand(file, options)));
  program
    .command("examples")
    .description("list the bundled cases, or copy one here")
    .argument("[name]", "a case, or an author-year for all of its cases")
    .action((name) => done(examplesCommand(name, apps)));
  program
    .command("verify")
    .description("run the bundled cases against their reference values")
    .argument("[name]", "an analysis, an author-year, a bundled case, or a case file of your own")
    .option("--full", "include the slow cases")
    .option("--json", "print the checks as JSON")
    .option("--out <folder>", "keep each case's results and report under this folder")
    .action(async (name, options) =>
      done(await (await import("./commands/verify")).verifyCommand(name, options, apps)),
    );
  program
    .command("schema")
    .description("print the JSON Schema of case files, for editors")
    .action(async () => printJson(caseJsonSchema(await Promise.all(apps.map(({ load }) => load())))));

  try {
    await program.parseAsync(words.length > 0 ? words : ["--help"], { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? STATUS.done : STATUS.badInput;
    // Most errors are those of every rank. Rank 0 reports them, and its exit ends the others while they wait.
    const rank = Number(process.env.OMPI_COMM_WORLD_RANK ?? 0);
    if (rank > 0) await new Promise((resolve) => setTimeout(resolve, RANK_DELAY));
    note(`${rank > 0 ? `On rank ${rank} alone:\n` : ""}${describeError(error)}`);
    return error instanceof InputError
      ? STATUS.badInput
      : error instanceof SolverError
        ? STATUS.stopped
        : STATUS.failed;
  }
}
