// The script of a thread that helps with assembly.
import { parentPort } from "node:worker_threads";
import { type CellMessage, serveCells } from "@fissura/fe-core";
import { lawFromRecipe } from "@fissura/workflow";

parentPort?.on("message", (message: CellMessage) => serveCells(message, lawFromRecipe));
