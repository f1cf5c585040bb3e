#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import type { CheckFlags } from "./check";
import { causeOf } from "./errors";
import { EXIT } from "./exitStatus";
import type { ExplainFlags } from "./explain";
import { inert } from "./inert";

const program = new Command("floatlens")
  .description("See what a number really is in Ruby, JavaScript and TypeScript.")
  .version(version)
  .enablePositionalOptions()
  .configureOutput({ outputError: (message, write) => write(message.split("\n").map(inert).join("\n")) })
  .exitOverride();

program
  .command("lsp")
  .description("run the language server")
  .requiredOption("--stdio", "talk over standard input and output")
  .addOption(new Option("--clientProcessId <pid>").hideHelp())
  .action(async () => {
    await import("../lsp/main");
  });

program
  .command("explain")
  .description("show what a number or a constant expression really is")
  .argument("<expression>", "the expression, or - to read one from each line of standard input")
  .addOption(
    new Option("--lang <language>", "by default Ruby, or else JavaScript").choices([
      "ruby",
      "javascript",
      "typescript",
    ]),
  )
  .addOption(new Option("--format <format>").choices(["text", "json"]).default("text"))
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
    process.exitCode = await (await import("./explain")).runExplain(expression, flags);
  });

program
  .command("check")
  .description("report floating-point faults in files")
  .argument("[paths...]", "files and folders", ["."])
  .addOption(new Option("--format <format>").choices(["text", "json"]).default("text"))
  .action(async (paths: string[], flags: CheckFlags) => {
    process.exitCode = await (await import("./check")).runCheck(paths, flags);
  });

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit());

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) console.error(inert(`floatlens: ${causeOf(error)}`));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.failure;
});
