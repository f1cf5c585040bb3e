import { LIMITS } from "../../shared/limits";
import { memoized } from "../../shared/once";
import type { DeclaredType, Expression, Home, Span } from "./expression";
import type { FileIr } from "./fileIr";
import type { Definition, Links } from "./links";
import type { SourceFile } from "./sourceFile";

export interface OtherFiles {
  /** That of the file that asks, from the project's root. */
  path: string | undefined;
  /** `from` is the path of the file that imports it, where that is another. */
  imported(specifier: string, from?: string): SourceFile | undefined;
  exporterOf(name: string, barrel?: string): SourceFile | undefined;
  /** The files whose summaries have this key. */
  definersOf(key: string): SourceFile[];
}

/** One file with all that it leads into. */
export class Program {
  readonly links: Links;
  /** The files whose summaries have this key. */
  readonly filesWith: (key: string) => FileIr[];
  readonly #entered = new Map<Home | undefined, SourceFile>();

  constructor(
    private readonly own: SourceFile,
    others: OtherFiles,
  ) {
    const enter = (file: SourceFile): FileIr => {
      this.#entered.set(file.ir.home, file);
      return file.ir;
    };
    this.filesWith = memoized((key) => others.definersOf(key).map(enter));
    this.links = own.dialect.linksAmong({
      imported(specifier, from) {
        const file = others.imported(specifier, from.home?.path);
        return file && enter(file);
      },
      exporterOf(name, barrel) {
        const file = barrel.exports.stars.length > 0 ? others.exporterOf(name, barrel.home?.path) : undefined;
        return file && enter(file);
      },
      definersOf: this.filesWith,
      pathOf: (file) => file.home?.path ?? others.path ?? "",
      irOf: (span) => this.fileOf(span).ir,
    });
  }

  fileOf({ home }: Span): SourceFile {
    return (home && this.#entered.get(home)) ?? this.own;
  }

  /** For a name that another file defines, and for a member of an object that is made in sight. */
  definitionOf(expression: Expression): Definition | undefined {
    let root: Expression | undefined = expression;
    while (root?.kind === "call" && root.form !== "binary" && root.form !== "unary") root = root.receiver;
    if (root?.kind !== "name" || !expression.parent) return undefined;
    const { kind } = root.binding;
    if (root === expression ? kind === "assigned-once" : kind === "varying" && /^[a-z]/.test(root.name))
      return undefined;
    const definition = this.links.definitionOf(expression);
    return root === expression && definition?.value.home === expression.home ? undefined : definition;
  }

  /** With what an imported name in it stands for. */
  expanded(type: DeclaredType, depth = 0): DeclaredType {
    const found =
      type.imported && depth < LIMITS.typeAliases && this.links.typeOf?.(type.imported, this.fileOf(type).ir);
    if (!found) return type;
    const { start, end, home } = type;
    const meant = this.expanded(found, depth + 1);
    return { ...meant, start, end, home, imported: undefined, names: [...type.names, ...meant.names] };
  }
}
