import { contains } from "../expression";
import type { Tree } from "../tree";
import type { TreeNode } from "../treeNode";
import type { StructureReader } from "./reader";

const RELATION = /^([<>]=?|[=!]==?)$/;
const ZERO = /^0(\.0)?$/;

/** Signs that the function around some code takes care of a special case. Any sign counts, whatever it is worth. */
export class Guards {
  /** The functions around it, innermost first, or else the file. */
  readonly #functions: TreeNode[] = [];

  constructor(
    private readonly site: TreeNode,
    private readonly tree: Tree,
    private readonly reader: StructureReader,
  ) {
    for (let node = site.parent; node; node = node.parent)
      if (reader.controlOf(node)?.isDeferred || (!node.parent && this.#functions.length === 0))
        this.#functions.push(node);
  }

  mention(pattern: RegExp): boolean {
    return pattern.test(this.#functions[0]?.text ?? "");
  }

  /** Whether a name is tested, or is the list for whose elements the code runs. */
  cover(name: string): boolean {
    const scope = this.#functions.at(-1) ?? this.tree.root;
    return this.tree.words(name, scope).some((token) => this.#guardsWith(token, scope));
  }

  #guardsWith(token: TreeNode, scope: TreeNode): boolean {
    for (let node = token; node.parent && node !== scope; node = node.parent) {
      const { parent } = node;
      if (contains(node, this.site)) return false;
      const control = this.reader.controlOf(parent);
      // `count || 0` supplies a zero, and keeps none out.
      const isTest =
        control?.arms.every((arm) => arm !== node && !ZERO.test(arm.text)) && !control.isDeferred;
      if (isTest || control?.test?.node === node) return true;
      if (RELATION.test(parent.field("operator")?.text ?? "")) return true;
      if (contains(parent, this.site))
        return parent !== this.site && /^call/.test(parent.type) && this.#runsInside(parent);
    }
    return false;
  }

  #runsInside(call: TreeNode): boolean {
    for (let node = this.site.parent; node && node !== call; node = node.parent) {
      const control = this.reader.controlOf(node);
      if (control?.repeats || control?.isDeferred) return true;
    }
    return false;
  }
}
