// Reads the expressions that the examples of ruby/spec make claims about.
import type { Node } from "@ruby/prism/src/nodes.js";

/** What mspec's helpers stand for, and how a shared example calls the method under test. */
const HELPERS: [RegExp, string][] = [
  [/\bnan_value\b/g, "Float::NAN"],
  [/\binfinity_value\b/g, "Float::INFINITY"],
  [/\bbignum_value\b(?!\()/g, "(2 ** 64)"],
  [/\bbignum_value\(/g, "(2 ** 64 + "],
  [/@object\.send\(:Float, /g, "Float("],
  [/@method\.call\(/g, "sprintf("],
];

export async function loadSpecReader() {
  const prism = await import("@ruby/prism");
  const parse = await prism.loadPrism();

  /** `method` takes the place of `@method` in a shared example. */
  return (text: string, method: string) => {
    const bytes = Buffer.from(text);
    const textOf = ({ location: { startOffset, length } }: Node) =>
      bytes.toString("utf8", startOffset, startOffset + length);

    /** A loop such as `%w(e E).each do |e|` gives each of its examples once for each word. */
    function examplesIn(node: Node): string[] {
      const inner = () => node.compactChildNodes().flatMap(examplesIn);
      if (!(node instanceof prism.CallNode) || !node.receiver) return inner();
      const { name, receiver, block } = node;
      if (/^should(_not)?$/.test(name))
        return [textOf((receiver instanceof prism.LambdaNode && receiver.body) || receiver)];
      const variable =
        block instanceof prism.BlockNode && block.parameters && textOf(block.parameters).slice(1, -1);
      if (name !== "each" || !variable || !textOf(receiver).startsWith("%w")) return inner();
      const words = receiver.compactChildNodes().map(textOf);
      return inner().flatMap((example) => words.map((word) => example.replaceAll(`#{${variable}}`, word)));
    }

    return examplesIn(parse(bytes).value).map((example) =>
      HELPERS.reduce((source, [helper, meaning]) => source.replace(helper, meaning), example).replace(
        /\.send\(@method(, ?)?/g,
        `.${method}(`,
      ),
    );
  };
}
