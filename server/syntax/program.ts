import { LIMITS } from "../../shared/limits";
import { memoized } from "../../shared/once";
import type { Expression, Home, Span } from "./expression";
import type { Definition, OtherTrees } from "./links";
import type { SourceFile } from "./sourceFile";
import { Guards } from "./structure/guards";
import type { Condition, Construct, DeclaredType, Destination, Reaching, Routine } from "./structure/model";
import type { Tree } from "./tree";

export interface OtherFiles {
  /** `from` is the path of the file that imports it, where that is another. */
  imported(specifier: string, from?: string): SourceFile | undefined;
  /** The files whose summaries have this key. */
  definersOf(key: string): SourceFile[];
}

/** One file with all that it leads into. A question goes to the file that its expression stands in. */
export class Program {
  readonly #entered = new Map<Home | undefined, SourceFile>();
  readonly #trees: OtherTrees;

  constructor(
    private readonly own: SourceFile,
    others: OtherFiles,
  ) {
    const enter = (file: SourceFile): Tree => {
      this.#entered.set(file.tree.root.home, file);
      return file.tree;
    };
    this.#trees = {
      imported(specifier, from) {
        const file = others.imported(specifier, from.root.home?.path);
        return file && enter(file);
      },
      definersOf: memoized((key) => others.definersOf(key).map(enter)),
      treeOf: (span) => this.fileOf(span).tree,
    };
  }

  fileOf({ home }: Span): SourceFile {
    return (home && this.#entered.get(home)) ?? this.own;
  }

  reaching(expression: Expression): Reaching | "too many" | undefined {
    return this.fileOf(expression).structure.reaching(expression);
  }

  constructOf(expression: Expression): Construct | undefined {
    return this.fileOf(expression).structure.constructOf(expression);
  }

  castOf(expression: Expression): DeclaredType | undefined {
    return this.fileOf(expression).structure.castOf(expression);
  }

  conditionsOf(expression: Expression): Condition[] {
    return this.fileOf(expression).structure.conditionsOf(expression);
  }

  destinationOf(expression: Expression): Destination | undefined {
    return this.fileOf(expression).structure.destinationOf(expression);
  }

  guardsOf(expression: Expression): Guards {
    const { tree, dialect } = this.fileOf(expression);
    return new Guards(tree.nodeOf(expression), tree, dialect.structure);
  }

  readonly calleeOf = memoized((expression: Expression): Routine | undefined => {
    const { structure, dialect, tree } = this.fileOf(expression);
    return (
      structure.calleeOf(expression) ?? dialect.links.calleeOf(tree.nodeOf(expression), tree, this.#trees)
    );
  });

  /** For a name that another file defines, and for a member of an object that is made in sight. */
  readonly definitionOf = memoized((expression: Expression): Definition | undefined => {
    let root: Expression | undefined = expression;
    while (root?.kind === "call" && root.form !== "binary" && root.form !== "unary") root = root.receiver;
    if (root?.kind !== "name") return undefined;
    const { kind } = root.binding;
    if (root === expression ? kind === "assigned-once" : kind === "varying" && /^[a-z]/.test(root.name))
      return undefined;
    const { dialect, tree } = this.fileOf(expression);
    const definition = dialect.links.definitionOf(tree.nodeOf(expression), tree, this.#trees);
    return root === expression && definition?.value.home === expression.home ? undefined : definition;
  });

  /** With what an imported name in it stands for. */
  expanded(type: DeclaredType, depth = 0): DeclaredType {
    const { dialect, tree } = this.fileOf(type);
    const found =
      type.imported && depth < LIMITS.typeAliases && dialect.links.typeOf(type.imported, tree, this.#trees);
    if (!found) return type;
    const { names, member, element } = this.expanded(found, depth + 1);
    return { ...type, imported: undefined, names: [...type.names, ...names], member, element };
  }

  selfAt(expression: Expression): string | undefined {
    const { dialect, tree } = this.fileOf(expression);
    return dialect.links.selfAt(tree.nodeOf(expression));
  }
}
