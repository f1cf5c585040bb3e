#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import { printable } from "../presentation/plainText";
import type { CheckFlags } from "./check";
import { EXIT } from "./exitStatus";
import type { ExplainFlags } from "./explain";

const program = new Command("floatlens")
  .description("See what a number really is in Ruby, JavaScript and TypeScript.")
  .version(version)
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
  .action(async (expression: string, flags: ExplainFlags, command: Command) => {
    if (/^--[a-z]/i.test(expression)) command.error(`error: unknown option '${printable(expression)}'`);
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
  if (!(error instanceof CommanderError))
    console.error(`floatlens: ${printable(error instanceof Error ? error.message : String(error))}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.failure;
});
