import { Command, CommanderError } from "commander";
import { InputError, PlatformError, UndecidedError } from "../api/errors.js";
import { notationHelp } from "../api/formats.js";
import { workInJobs } from "../api/own-thread.js";
import { addCommand } from "./command.js";
import { COMMANDS } from "./commands.js";
import { print } from "./output.js";
import { settle } from "./settle.js";

declare const PACKAGE_VERSION: string;

const BAD_INPUT = 2;
const UNDECIDED = 3;
/** No status of the documented four, so that a fault is never taken for a verdict. */
const INTERNAL_ERROR = 70;

/** A formula such as -eta(1) is an argument, not a flag. A space in front tells the parser so. */
function protectNegatives(args: readonly string[]): string[] {
  const flags = COMMANDS.flatMap((spec) => Object.keys(spec.flags ?? {}));
  const withValue = flags.filter((flag) => flag.endsWith(">")).map((flag) => flag.split(" ")[0]);
  const takesValue = new Set(["--output", "--format", ...withValue]);
  return args.map((arg, index) => {
    const isFormula = /^-[^-]/.test(arg) && arg !== "-h" && arg !== "-V";
    return isFormula && !takesValue.has(args[index - 1]) ? ` ${arg}` : arg;
  });
}

/** Says what went wrong, and returns the exit status. */
function reportFailure(error: unknown): number {
  // The argument parser has printed its message already. It also throws after help, with status 0.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof UndecidedError) {
    console.error(`sato: undecided: ${error.message}`);
    return UNDECIDED;
  }
  if (error instanceof InputError || error instanceof PlatformError) {
    console.error(`sato: ${error.message}`);
    return BAD_INPUT;
  }
  console.error("sato: internal error:", error);
  return INTERNAL_ERROR;
}

// Its use of shared memory is tested only in Node.
if (!process.versions.bun && !process.versions.deno) workInJobs();

const program = new Command("sato")
  .description("Ramanujan-type series for 1/π at the 123 genus-zero groups, with proved error bounds.")
  .version(PACKAGE_VERSION)
  .addHelpText(
    "after",
    '\nExit status: 0 done; 1 a claim is false; 2 bad input or a limit; 3 undecided.\nTry "sato series 105 13", or "sato help series".',
  )
  // Help goes the way of any answer, so that a full disk or a closed pipe ends it as cleanly.
  .configureOutput({
    writeOut: (text) => print(text.replace(/\n$/, "")),
    writeErr: (text) => console.error(text.replace(/\n$/, "")),
  })
  .exitOverride();
for (const spec of COMMANDS) addCommand(program, spec);
// A topic, whose help is all that it does.
const notation = program.command("notation").summary("List the notations and functions that formulas may use");
notation.configureHelp({ formatHelp: notationHelp }).action(() => notation.outputHelp());
program
  .parseAsync(protectNegatives(process.argv.slice(2)), { from: "user" })
  .catch((error) => (process.exitCode = reportFailure(error)))
  .finally(settle);
