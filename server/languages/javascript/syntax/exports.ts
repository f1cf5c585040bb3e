// Follows an import through the files that hand it on.
import { LIMITS } from "../../../../shared/limits";
import { type Expression, type ImportedName, valueOf, type Write } from "../../../syntax/expression";
import type { Export, FileIr } from "../../../syntax/fileIr";
import type { OtherIrs, Target } from "../../../syntax/links";

const TOO_FAR = `Its definition is not found within the limit of ${LIMITS.linkSteps} imports and names, so its value is not followed.`;

/** One search. `origin` is told where a chain of files is too long. */
export class Exports {
  readonly #visited = new Set<string>();
  #depth = 0;

  constructor(
    private readonly others: OtherIrs,
    private readonly origin?: Expression,
  ) {}

  imported({ module, name }: ImportedName, from: FileIr): Target | undefined {
    const file = this.others.imported(module, from);
    if (!file) return undefined;
    const whole: Target = { kind: "module", file };
    return name === "*" ? whole : (this.exported(file, name) ?? (name === "default" ? whole : undefined));
  }

  /** The empty name is that of what `module.exports` is given. */
  exported(file: FileIr, name: string): Target | undefined {
    const key = `${file.home?.path} ${name}`;
    if (this.#visited.has(key)) return undefined;
    if (this.#depth >= LIMITS.linkSteps) {
      if (this.origin) this.others.irOf(this.origin).notePassedLimit(this.origin, TOO_FAR);
      return undefined;
    }
    this.#visited.add(key);
    this.#depth++;
    const target = this.#find(file, name);
    this.#depth--;
    return target;
  }

  #find(file: FileIr, name: string): Target | undefined {
    const { byName } = file.exports;
    const [found, another]: Export[] = byName.get(name) ?? assignedExports(file, name);
    if (found)
      return another
        ? undefined
        : "module" in found
          ? this.imported(found, file)
          : { kind: "value", value: found };
    const wholes = [
      ...file.exports.wholes,
      ...valuesOf(file.memberWrites.named("exports").filter(isToModule)),
    ];
    const [whole] = wholes;
    if (whole && wholes.length === 1)
      return name === "default" ? undefined : { kind: "value", value: whole, key: name || undefined };
    const exporter = name === "default" || name === "" ? undefined : this.others.exporterOf(name, file);
    return exporter && this.exported(exporter, name);
  }
}

function ownerOf({ target }: Write): Expression | undefined {
  return target.kind === "call" ? target.receiver : undefined;
}

function isToModule(write: Write): boolean {
  const owner = ownerOf(write);
  return owner?.kind === "name" && owner.name === "module";
}

/** `exports.name = value` */
function assignedExports(file: FileIr, name: string): Expression[] {
  const isExport = (write: Write): boolean => {
    const [owner, value] = [ownerOf(write), valueOf(write)];
    // Compilers first set every export to `void 0`.
    const isPlaceholder = value && /^(exports\.\w+ = )*void 0$/.test(file.code.slice(value.start, value.end));
    return (
      owner !== undefined &&
      /^(module\.)?exports$/.test(file.code.slice(owner.start, owner.end)) &&
      !isPlaceholder
    );
  };
  return valuesOf(file.memberWrites.named(name).filter(isExport));
}

/** One that may not run, or may run again, counts twice. */
function valuesOf(writes: Write[]): Expression[] {
  return writes.flatMap((write) => {
    const value = valueOf(write) ?? write.target;
    const isOnce = write.routine.kind === "file" && write.dominates?.end === write.routine.code.body?.end;
    return isOnce ? [value] : [value, value];
  });
}
