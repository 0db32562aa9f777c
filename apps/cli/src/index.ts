import { APPS } from "./apps";
import { runProgram } from "./main";

/** Runs the command with the words after `fissura`, and returns its exit status. */
export function main(words: readonly string[]): Promise<number> {
  return runProgram(words, APPS);
}
