// Follows imports, exports and the members of objects to the code that defines a value.
import { LIMITS } from "../../../../shared/limits";
import { memoized } from "../../../../shared/once";
import {
  type CallExpression,
  constructOf,
  type DeclaredType,
  type Expression,
  type NameExpression,
  valueOf,
  withoutType,
  wordOf,
} from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { Links, OtherIrs, Target } from "../../../syntax/links";
import { Exports } from "./exports";
import { requiredBy } from "./modules";
import { namedType } from "./types";

/** A value or a module, as far as it has been followed. */
interface Found {
  at: Expression | FileIr;
  /** No code can have changed it on the way. */
  isSure: boolean;
  /** How many levels of its members cannot be changed. */
  frozen: number;
}

/** Finds the definitions that hold whenever they are read. */
class Follower {
  #stepsLeft: number = LIMITS.linkSteps;

  constructor(
    private readonly others: OtherIrs,
    private readonly origin: Expression,
  ) {}

  follow(found: Found | undefined): Found | undefined {
    if (!found || !("kind" in found.at)) return found;
    if (this.#stepsLeft-- <= 0) return undefined;
    const { at } = found;
    const target = importedBy(at, new Exports(this.others, this.origin), this.others);
    if (target) return this.#entered(target, found.isSure);
    if (at.kind === "name") return this.#variable(at, found.isSure);
    if (at.kind === "call") return this.#call(at, found) ?? found;
    return constructOf(at, "record")?.isDeeplyFrozen ? { ...found, frozen: Infinity } : found;
  }

  #entered(target: Target | undefined, isSure: boolean): Found | undefined {
    if (target?.kind === "module") return { at: target.file, isSure, frozen: 0 };
    if (target?.kind !== "value") return undefined;
    // What is exported from above its declaration has its value by the time that anything imports it.
    const value = target.value.kind === "name" ? (soleValue(target.value) ?? target.value) : target.value;
    const whole = this.follow({ at: value, isSure, frozen: target.key === undefined ? 0 : 1 });
    return target.key === undefined
      ? whole
      : this.#member(whole && { ...whole, frozen: Math.max(whole.frozen, 1) }, target.key);
  }

  #variable(name: NameExpression, isSure: boolean): Found | undefined {
    const [write, another] = name.variable?.isOpen ? [] : (name.variable?.writes ?? []);
    const supply = write?.declares && !another ? withoutType(write.supply) : undefined;
    const whole = supply?.kind === "member" ? withoutType(supply.of) : undefined;
    if (supply?.kind === "member" && whole?.kind === "value")
      return this.#member(this.follow({ at: whole.value, isSure, frozen: 0 }), String(supply.key));
    const hasRun = name.binding.kind !== "varying" || write?.declares === "function";
    return supply?.kind === "value"
      ? this.follow({ at: supply.value, isSure: isSure && hasRun, frozen: 0 })
      : undefined;
  }

  #call({ form, name, receiver, args: [first] }: CallExpression, found: Found): Found | undefined {
    if (name === "freeze" && receiver?.kind === "name" && receiver.name === "Object" && first)
      return this.follow({ ...found, at: first, frozen: Math.max(found.frozen, 1) });
    const key = form === "property" ? name : form === "index" ? wordOf(first) : undefined;
    if (key === undefined || !receiver) return undefined;
    const member = this.#member(this.follow({ ...found, at: receiver, frozen: 0 }), key);
    const { code, memberWrites } = this.others.irOf(receiver);
    const textOf = (part?: Expression): string => code.slice(part?.start ?? 0, part?.end ?? 0);
    const isAssigned = (): boolean =>
      memberWrites
        .named(key)
        .some(({ target }) => target.kind === "call" && textOf(target.receiver) === textOf(receiver));
    return member && !isAssigned() ? member : undefined;
  }

  #member(owner: Found | undefined, key: string): Found | undefined {
    if (!owner) return undefined;
    const { at, isSure, frozen } = owner;
    if (!("kind" in at))
      return this.#entered(new Exports(this.others, this.origin).exported(at, key), isSure);
    const entries = constructOf(at, "record")?.entries ?? [];
    const entry = entries.findLast((each) => each.key === undefined || each.key === key);
    const field = constructOf(at, "class")?.definition.statics.get(key);
    const value = entry?.key === key ? entry.value : field?.value;
    if (!value || constructOf(value, "routine")?.routine.accessor) return undefined;
    const isFixed = frozen > 0 || field?.isFixed === true;
    if (
      !isFixed &&
      this.others
        .irOf(at)
        .memberWrites.named(key)
        .some(({ target }) => target.kind === "call")
    )
      return undefined;
    const isComputed = entries.some((each) => typeof each.key === "object");
    return this.follow({ at: value, isSure: isSure && isFixed && !isComputed, frozen: frozen - 1 });
  }
}

function soleValue({ variable }: NameExpression): Expression | undefined {
  const [write, another] = variable && !variable.imported && !variable.isOpen ? variable.writes : [];
  return write?.declares && !another ? valueOf(write) : undefined;
}

function importedBy(expression: Expression, exports: Exports, others: OtherIrs): Target | undefined {
  const module = requiredBy(expression);
  const binding = expression.kind === "name" ? expression.binding : undefined;
  const imported =
    module === undefined
      ? binding?.kind === "import" && binding.name !== "" && binding
      : { module, name: "*" };
  return imported ? exports.imported(imported, others.irOf(expression)) : undefined;
}

export function linksAmong(others: OtherIrs): Links {
  function typeIn(file: FileIr | undefined, name: string, depth: number): DeclaredType | undefined {
    if (!file || depth > LIMITS.typeAliases) return undefined;
    const [exported] = file.exports.byName.get(name) ?? [];
    const local = exported && "kind" in exported && exported.kind === "name" ? exported.name : name;
    const handedOn = exported && "module" in exported ? exported : file.variables.get(local)?.imported;
    if (handedOn) return typeIn(others.imported(handedOn.module, file), handedOn.name, depth + 1);
    return namedType(local, file) ?? typeIn(others.exporterOf(name, file), name, depth + 1);
  }

  return {
    definitionOf: memoized((expression) => {
      const found = new Follower(others, expression).follow({ at: expression, isSure: true, frozen: 0 });
      const whole = found && !("kind" in found.at) ? new Exports(others).exported(found.at, "") : undefined;
      const { at, isSure = false } =
        (whole?.kind === "value"
          ? new Follower(others, expression).follow({
              at: whole.value,
              isSure: found?.isSure === true,
              frozen: 0,
            })
          : found) ?? {};
      return at && "kind" in at && at !== expression ? { value: at, isSure } : undefined;
    }),
    targetOf: (expression) => importedBy(expression, new Exports(others, expression), others),
    exportOf: (file, name) => new Exports(others).exported(file, name),
    classOf(type) {
      const file = others.irOf(type);
      if (type.imported) return new Exports(others).imported(type.imported, file);
      const [definition, another] = file.classes.named(type.names.at(-1) ?? "");
      return definition?.expression && !another ? { kind: "value", value: definition.expression } : undefined;
    },
    typeOf: ({ module, name }, from) => typeIn(others.imported(module, from), name, 0),
  };
}
