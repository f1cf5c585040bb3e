import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import ts from "typescript";

/** Runs a test's own JavaScript or TypeScript, and gives its last statement's value as text. */
export function runInNode(source: string, globals: object = {}) {
  const { outputText, diagnostics } = ts.transpileModule(source, {
    reportDiagnostics: true,
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
    },
  });
  if (diagnostics?.length)
    throw new SyntaxError(`${JSON.stringify(diagnostics[0]!.messageText)} in ${source}`);
  const value = runInNewContext(
    outputText,
    { require: createRequire(__filename), exports: {}, ...globals },
    { timeout: 5000 },
  );
  return typeof value === "bigint"
    ? `${value}n`
    : typeof value === "string"
      ? JSON.stringify(value)
      : String(value);
}
