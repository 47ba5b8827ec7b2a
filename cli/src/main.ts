/** The `parsescope` command: finds the subcommand, and turns its answer into output and a status. */

import { parseArgs } from "node:util";
import { init } from "parsescope";
import { type Answer, type Command, Misuse, OPTIONS, type Options } from "./command";
import { check } from "./commands/check";
import { compare } from "./commands/compare";
import { link } from "./commands/link";
import { parse } from "./commands/parse";
import { serve } from "./commands/serve";
import { test } from "./commands/test";
import { help } from "./help";
import { print } from "./print";

/** The build puts the package's version here. */
declare const VERSION: string;

const COMMANDS = new Map<string, Command>(
  Object.entries({ serve, parse, check, test, compare, link }),
);
const STATUS = { yes: 0, no: 1, misuse: 2 };

async function answer(args: string[]): Promise<Answer> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [name = "serve", ...operands] = positionals;
  const command = COMMANDS.get(name);
  if (!command) {
    throw new Misuse(
      `There is no command "${name}". The commands: ${[...COMMANDS.keys()].join(", ")}.`,
    );
  }
  if (values.version) return { yes: true, lines: [VERSION], data: { version: VERSION } };
  if (values.help) {
    const lines = help(positionals.length > 0 ? new Map([[name, command]]) : COMMANDS);
    return { yes: true, lines, data: { help: lines.join("\n") } };
  }
  checkUse(name, command, operands, values);
  await init();
  return command.run(operands, values);
}

function checkUse(name: string, command: Command, operands: string[], options: Options): void {
  const known: string[] = ["json", ...command.options];
  const stray = Object.keys(options).find((option) => !known.includes(option));
  if (stray) throw new Misuse(`"${name}" has no option --${stray}. See parsescope ${name} --help.`);
  const least = command.operands.filter((operand) => !operand.startsWith("[")).length;
  if (operands.length < least || operands.length > command.operands.length) {
    throw new Misuse(`Usage: ${["parsescope", name, ...command.operands].join(" ")}`);
  }
  if ([...operands, options.tests].filter((operand) => operand === "-").length > 1) {
    throw new Misuse("Only one file can be standard input.");
  }
}

const args = process.argv.slice(2);
const wantsJson = args.includes("--json");
// A reader that has seen enough, such as `head`, does not change the answer.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
try {
  const { yes, lines, data } = await answer(args);
  print(process.stdout, wantsJson ? [JSON.stringify(data)] : lines);
  process.exitCode = yes ? STATUS.yes : STATUS.no;
} catch (error) {
  // Whatever went wrong, it must not look like a "no" to a script.
  const message = error instanceof Error ? error.message : String(error);
  if (wantsJson) print(process.stdout, [JSON.stringify({ error: message })]);
  print(process.stderr, [message]);
  process.exitCode = STATUS.misuse;
}
