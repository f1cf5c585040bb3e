// Runs many small programs in few processes of real Ruby, Node and the TypeScript compiler.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/analyse";
import { mapInRuby, type RubyVersion } from "../support/ruby";

export interface Program {
  file: string;
  code: string;
  /** The others of its folder. */
  files?: Record<string, string> | undefined;
}

const RUN_IN_RUBY = `
  $stdout = StringIO.new
  template = input.delete_prefix("erb:")
  result = Module.new.module_eval("extend self; " + "\\n" + (template == input ? input : ERB.new(template).src))
  print result unless template == input
  $stdout.string
ensure
  $stdout = STDOUT`;

const RUN_IN_NODE = `
  import { readFileSync } from "node:fs";
  import { pathToFileURL } from "node:url";
  import { format } from "node:util";
  const outputs = [];
  const write = process.stdout.write.bind(process.stdout);
  for (const path of JSON.parse(readFileSync(0, "utf8"))) {
    let output = "";
    process.stdout.write = (text) => (output += text);
    console.log = (...values) => (output += format(...values) + "\\n");
    await import(pathToFileURL(path)).catch((error) => (output = "raises " + error));
    outputs.push(output);
  }
  write(JSON.stringify(outputs));`;

/** Gives each program a folder, from which the project's own packages can be imported. */
export async function onDisk<Result>(
  programs: Program[],
  use: (paths: string[]) => Result | Promise<Result>,
) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "floatlens-")));
  try {
    symlinkSync(join(ROOT, "node_modules"), join(root, "node_modules"), "junction");
    const paths = programs.map(({ file, code, files }, index) => {
      for (const [name, text] of Object.entries({ ...files, [file]: code })) {
        const path = join(root, String(index), name);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, text);
      }
      return join(root, String(index), file);
    });
    return await use(paths);
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

/** Writes each file's JavaScript beside it, and gives the first error of each. */
function compile(paths: string[]): Map<string, string> {
  const program = ts.createProgram(paths, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    moduleDetection: ts.ModuleDetectionKind.Force,
    skipLibCheck: true,
    types: [],
  });
  const errors = new Map<string, string>();
  for (const path of paths) {
    const file = program.getSourceFile(path);
    const [error] = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    if (error) errors.set(path, `raises ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`);
  }
  program.emit();
  return errors;
}

function runScripts(programs: Program[]): Promise<string[]> {
  return onDisk(programs, (paths) => {
    const errors = compile(paths.filter((path) => path.endsWith("ts")));
    const input = JSON.stringify(paths.map((path) => path.replace(/ts$/, "js")));
    const outputs: string[] = JSON.parse(
      execFileSync(process.execPath, ["--no-warnings", "--input-type=module", "-e", RUN_IN_NODE], {
        input,
        maxBuffer: 1 << 28,
      }).toString(),
    );
    return paths.map((path, index) => errors.get(path) ?? outputs[index]!);
  });
}

/** What each program prints, or "raises …" where it fails to compile or to run. */
export async function outputsOf(
  programs: Program[],
  ruby: RubyVersion = "3.3",
): Promise<Map<Program, string>> {
  const rubies = programs.filter(({ file }) => /\.e?rb$/.test(file));
  const scripts = programs.filter(({ file }) => !/\.e?rb$/.test(file));
  const outputs = await Promise.all([
    rubies.length > 0
      ? mapInRuby(
          ruby,
          RUN_IN_RUBY,
          rubies.map(({ file, code }) =>
            file.endsWith(".erb") ? `erb:<% require "bigdecimal" %>${code}` : code,
          ),
          'require "stringio"; require "erb"',
        )
      : [],
    scripts.length > 0 ? runScripts(scripts) : [],
  ]);
  const all = outputs.flat();
  return new Map([...rubies, ...scripts].map((program, index) => [program, all[index]!.trim()]));
}
