#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { createRequire } from "node:module";
import { version } from "../../package.json";
import { FILE_TYPES } from "../../shared/languages/fileNames";
import { BASELINE_NAME } from "../baseline/format";
import type { WhyFlags } from "./atLine";
import type { CheckFlags } from "./check";
import { causeOf } from "../node/errors";
import { EXIT } from "./exitStatus";
import type { ExplainFlags } from "./explain";
import { FORMATS } from "./formats";
import { inert } from "./inert";
import { loadEngine } from "./loadEngine";

const program = new Command("floatlens")
  .description("See what a number really is in Ruby, JavaScript and TypeScript.")
  .version(version)
  .enablePositionalOptions()
  .configureOutput({ outputError: (message, write) => write(message.split("\n").map(inert).join("\n")) })
  .addHelpText(
    "after",
    `
Examples:
  floatlens explain '0.1 + 0.2'
  floatlens check app lib
  floatlens why app/models/order.rb:12
  floatlens rules float-truncation
  floatlens help check`,
  )
  .exitOverride();

program
  .command("lsp")
  .description("run the language server")
  .requiredOption("--stdio", "talk over standard input and output")
  .addOption(new Option("--clientProcessId <pid>").hideHelp())
  // Its own bundle, so that the other commands need not read it.
  .action(() => void createRequire(__filename)("./server.js"));

program
  .command("explain")
  .description("show what a number or a constant expression really is")
  .argument("<expression>", "the expression, or - to read one from each line of standard input")
  .addOption(
    new Option("--lang <language>", "by default Ruby, or else JavaScript").choices(
      FILE_TYPES.filter(({ interpreters }) => interpreters).map(({ id }) => id),
    ),
  )
  .addOption(new Option("--format <format>", "how to answer").choices(["text", "json"]).default("text"))
  // An expression may start with a minus.
  .allowUnknownOption()
  .allowExcessArguments()
  .addHelpText(
    "after",
    `
Examples:
  floatlens explain 0.1
  floatlens explain --lang ruby '(19.99 * 100).to_i'
  floatlens explain --format json - < expressions.txt`,
  )
  .action(async (expression: string, flags: ExplainFlags, command: Command) => {
    const { args } = command;
    const option = args.find((argument) => /^(--[a-z][\w-]*(=.*)?|-[a-z])$/i.test(argument));
    if (option) command.error(`error: unknown option '${option}'`);
    if (args.length > 1) command.error(`error: give one expression, in quotes: '${args.join(" ")}'`);
    process.exitCode = await loadEngine().runExplain(expression, flags);
  });

program
  .command("check")
  .description("report floating-point faults in files")
  .argument("[paths...]", "files, folders and globs (default: the current folder)")
  .addOption(new Option("--format <format>", "how to report").choices(Object.keys(FORMATS)).default("text"))
  .option("--audit", "also list what rests on a guess, as notes that leave the exit status alone")
  .option("--rule <id>", "only this rule; it can be repeated", (id, ids: string[] = []) => [...ids, id])
  .option("--since <ref>", "only what the changes since this Git ref brought in")
  .addOption(
    new Option("--update-baseline", `accept today's findings, in ${BASELINE_NAME}`).conflicts([
      "since",
      "diff",
      "stdinFilename",
      "pruneBaseline",
    ]),
  )
  .addOption(
    new Option("--prune-baseline", "remove the baseline's entries that match nothing").conflicts([
      "diff",
      "stdinFilename",
      "baseline",
    ]),
  )
  .option("--no-baseline", "ignore the baseline")
  .option("--fix", "apply the fixes that change no value")
  .option("--unsafe-fixes", "with --fix or --diff, also the preferred fixes, which change a result")
  .addOption(new Option("--diff", "print what --fix would do, and write nothing").conflicts("format"))
  .option("--ignore-unknown", "skip named files that are missing or of another kind")
  .option("--list-unparsed", "list the code that the parser rejects")
  .option("--list-unused-comments", "list the disable comments that silence nothing")
  .option("--stdin-filename <path>", "check standard input as if it were this file")
  .option("--no-cache", "reuse no result of an earlier run")
  .addHelpText(
    "after",
    `
Examples:
  floatlens check
  floatlens check app lib/money.rb 'src/**/*.ts'
  floatlens check --audit
  floatlens check --update-baseline
  floatlens check --since origin/main
  floatlens check --diff --unsafe-fixes --rule float-truncation
  floatlens check --format sarif > floatlens.sarif
  git show HEAD:app/price.rb | floatlens check --stdin-filename app/price.rb

Rule levels and ignored paths come from the nearest .floatlens.json.
The exit status is 0 for no warning or error, 1 for any, and 2 for wrong use
or a file that could not be checked.`,
  )
  .action(async (paths: string[], flags: CheckFlags, command: Command) => {
    if (flags.stdinFilename === undefined && paths.includes("-"))
      command.error("error: standard input needs --stdin-filename, which tells its language");
    if (flags.stdinFilename !== undefined && paths.some((path) => path !== "-"))
      command.error("error: --stdin-filename reads standard input, so it takes no paths");
    if (flags.unsafeFixes && !flags.fix && !flags.diff)
      command.error("error: --unsafe-fixes needs --fix to apply them, or --diff to show them");
    process.exitCode = await (await import("./check")).runCheck(paths, flags);
  });

program
  .command("why")
  .description("say what is known of each number on a line, and why it is or is not reported")
  .argument("<file:line>", "the line, as a finding names it")
  .addOption(new Option("--format <format>", "how to answer").choices(["text", "json"]).default("text"))
  .addHelpText(
    "after",
    `
Examples:
  floatlens why app/models/order.rb:12`,
  )
  .action(async (place: string, { format }: WhyFlags) => loadEngine().runWhy(place, { format }));

program
  .command("repro")
  .description("print a script that shows a finding's wrong result in the real runtime")
  .argument("<file:line>", "the finding's place; add :column where a line has several")
  .addHelpText(
    "after",
    `
Examples:
  floatlens repro app/models/order.rb:12 | ruby
  floatlens repro src/cart.ts:40:18 > repro.js

The script exits with 1 while its result is wrong.`,
  )
  .action(async (place: string) => loadEngine().runRepro(place));

program
  .command("rules")
  .description("list the rules, or explain one")
  .argument("[id]", "the rule's id, as in a finding")
  .addHelpText(
    "after",
    `
Examples:
  floatlens rules
  floatlens rules float-truncation`,
  )
  .action((id: string | undefined) => console.log(loadEngine().describeRules(id)));

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early, which is no failure.
  if (error.code !== "EPIPE") {
    console.error(`floatlens: The output was not written. ${causeOf(error)}`);
    process.exit(EXIT.failure);
  }
  // By then a command that has finished has set its status.
  setImmediate(() => process.exit());
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) console.error(inert(`floatlens: ${causeOf(error)}`));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.failure;
});
