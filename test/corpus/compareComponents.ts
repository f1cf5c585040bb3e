// Compares the literals and operators found in Vue and Svelte templates with those of each framework's parser.
// Usage: NODE_PATH=FOLDER/node_modules npx tsx test/corpus/compareComponents.ts APPLICATION...
// FOLDER is one in which @vue/compiler-sfc and svelte are installed.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createAnalyser } from "../support/analyse";

const load = createRequire(__filename);
const KINDS = new Map([
  ["NumericLiteral", "number"],
  ["BinaryExpression", "operator"],
  ["LogicalExpression", "operator"],
]);

type Node = { type?: unknown; start?: number; end?: number; [key: string]: unknown };

function* nodesIn(value: unknown, skips: RegExp): Generator<Node> {
  if (typeof value !== "object" || value === null) return;
  yield value as Node;
  for (const [key, inner] of Object.entries(value)) if (!skips.test(key)) yield* nodesIn(inner, skips);
}

function marksIn(script: unknown, offset: number) {
  return [...nodesIn(script, /^(loc|extra|metadata|parent)$/)].flatMap(({ type, value, end }) => {
    const kind = type === "Literal" && typeof value === "number" ? "number" : KINDS.get(String(type));
    return kind ? `${kind} ending at ${end! + offset}` : [];
  });
}

function byVue(text: string) {
  const { descriptor, errors } = load("@vue/compiler-sfc").parse(text);
  const { ast, lang, loc } = descriptor.template ?? {};
  if (errors.length > 0 || !ast || (lang ?? "html") !== "html") return undefined;
  const expressions = [...nodesIn(ast, /^(loc|ast|arg)$/)].filter((node) => node.ast && node.loc);
  // Vue parses each expression with one bracket before it.
  const marks = expressions.flatMap((node) => marksIn(node.ast, (node.loc as typeof loc).start.offset - 1));
  return { marks, isInTemplate: (at: number) => loc.start.offset <= at && at < loc.end.offset };
}

function bySvelte(text: string) {
  try {
    const { fragment, instance, module } = load("svelte/compiler").parse(
      text.replace(/(?<=<style[^>]*>)[^]*?(?=<\/style)/g, (style) => " ".repeat(style.length)),
      { modern: true },
    );
    const isInTemplate = (at: number) =>
      ![instance, module].some((each) => each?.start <= at && at < each.end);
    return { marks: marksIn(fragment, 0), isInTemplate };
  } catch {
    return undefined;
  }
}

async function main() {
  for (const folder of process.argv.slice(2)) {
    let [files, marks, differing] = [0, 0, 0];
    for (const path of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const id = /(?<=\.)(vue|svelte)$/.exec(path)?.[0];
      const text = id && !path.includes("node_modules") && readFileSync(join(folder, path), "utf8");
      const theirs = text && (id === "vue" ? byVue(text) : bySvelte(text));
      if (!theirs) continue;
      const analyser = await createAnalyser(id);
      const { file } = analyser.analyse(text);
      const ours = new Set(
        file.expressions().flatMap((part) => {
          const isOperator = part.kind === "call" && part.form === "binary" && !part.implicit;
          const kind = part.kind === "number" ? "number" : isOperator && "operator";
          return kind && theirs.isInTemplate(part.start) ? `${kind} ending at ${part.end}` : [];
        }),
      );
      const expected = new Set(theirs.marks);
      const differences = [
        ...[...expected].filter((mark) => !ours.has(mark)).map((mark) => `missing ${mark}`),
        ...[...ours].filter((mark) => !expected.has(mark)).map((mark) => `extra ${mark}`),
        ...(file.hasSyntaxError ? ["a syntax error"] : []),
      ];
      analyser.dispose();
      files++;
      marks += expected.size;
      if (differences.length > 0)
        console.log(`${++differing}. ${path}: ${differences.slice(0, 4).join(", ")}`);
    }
    console.log(`${folder}: ${files} files, ${marks} literals and operators, ${differing} files differ`);
    if (differing > 0) process.exitCode = 1;
  }
}

void main();
