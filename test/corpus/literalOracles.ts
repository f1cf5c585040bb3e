import ts from "typescript";
import type { Analysis } from "../../server/analysis/analysis";

/** A literal as "digits value", without its sign, which parsers attach in different ways. */
export function ourLiterals({ file, language }: Analysis) {
  return file.numbers().map(({ text }) => {
    const unsigned = text.replace(/^[+-]/, "");
    const literal = language.numbers.readLiteral(unsigned)!;
    return literal.type === "float" ? `${unsigned} ${literal.stored}` : unsigned;
  });
}

export function typeScriptLiterals(path: string, text: string) {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const literals: string[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isNumericLiteral(node)) literals.push(`${node.getText(file)} ${Number(node.text)}`);
    else if (ts.isBigIntLiteral(node)) literals.push(node.getText(file));
    ts.forEachChild(node, visit);
  };
  visit(file);
  return literals;
}

/** `undefined` for a file that Prism itself refuses. */
export async function loadPrismLiterals() {
  const prism = await import("@ruby/prism");
  const parse = await prism.loadPrism();
  return (text: string) => {
    const bytes = Buffer.from(text);
    const { value, errors } = parse(bytes);
    const found: [number, string][] = [];
    const visit = (
      node: InstanceType<typeof prism.ProgramNode> | (typeof value.statements.body)[number],
    ): void => {
      const isNumber = [prism.IntegerNode, prism.FloatNode, prism.RationalNode, prism.ImaginaryNode].some(
        (type) => node instanceof type,
      );
      if (!isNumber) return node.compactChildNodes().forEach(visit);
      const { startOffset, length } = node.location;
      const unsigned = bytes.toString("utf8", startOffset, startOffset + length).replace(/^[+-]/, "");
      found.push([
        startOffset,
        node instanceof prism.FloatNode ? `${unsigned} ${Math.abs(node.value)}` : unsigned,
      ]);
    };
    visit(value);
    return errors.length > 0 ? undefined : found.sort(([a], [b]) => a - b).map(([, literal]) => literal);
  };
}
