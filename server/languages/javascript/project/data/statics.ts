// Works out what a declaration spells, through constants, spreads, imports and the project's own helpers.
import { once } from "../../../../../shared/once";
import {
  type CallExpression,
  type ClassDefinition,
  constructOf,
  type Entry,
  type Expression,
  type ImportedName,
  isUndefined,
  type NameExpression,
  type Routine,
  type Span,
  spanOf,
  type Supply,
  type Write,
} from "../../../../syntax/expression";
import type { FileIr } from "../../../../syntax/fileIr";
import type { Target } from "../../../../syntax/links";
import type { Program } from "../../../../syntax/program";

/** A part is worked out only when it is asked for, so that no file is read for the sake of a default value. */
export type Lazy = () => Static;

export type Static =
  | { kind: "literal"; value: string | number | boolean }
  | { kind: "list"; items: Lazy[] }
  /** With `isOpen`, something unknown is spread in it. */
  | { kind: "record"; fields: Map<string, Field>; isOpen: boolean }
  | { kind: "function"; routine: Routine; scope: Scope | undefined }
  | { kind: "class"; definition: ClassDefinition }
  | { kind: "module"; file: FileIr }
  | Chain
  | { kind: "absent" }
  | { kind: "unknown" };

/** Members and calls of something that is out of sight: `p.decimal().scale(2)` has the steps p, decimal and scale. */
export interface Chain {
  kind: "chain";
  /** The package that it starts from. There is none for a global or a parameter. */
  from: string | undefined;
  steps: Step[];
  /** The code that makes its last step. */
  site: Span;
}

export interface Step {
  name: string;
  /** Where it is called. */
  args?: Lazy[];
}

export interface Field {
  /** Where it is written, or the spread that brings it in from another file. */
  site: Span;
  value: Lazy;
}

/** One call of a helper. */
interface Scope {
  routine: Routine;
  args: Lazy[];
  outer: Scope | undefined;
}

const UNKNOWN: Static = { kind: "unknown" };
const ABSENT: Static = { kind: "absent" };
const DEEPEST = 60;
const MOST_STEPS = 100_000;

/** The packages that declare data. They are never looked for among the project's files. */
const LIBRARY =
  /^(typeorm|drizzle-orm|sequelize(-typescript)?|mongoose|zod|knex|type-graphql|class-validator|@(mikro-orm|sequelize|nestjs)\/[^/]+)(?=$|\/)/;

/** Where nothing declares or imports one of these, as in a snippet, no other package can be meant. */
const UNIMPORTED = new Map([
  ["Column", "typeorm"],
  ["Property", "@mikro-orm/core"],
  ...["pgTable", "mysqlTable", "sqliteTable"].map((name) => [name, "drizzle-orm"] as const),
]);

export class Statics {
  readonly #constants = new Map<Write, Static>();
  #depth = 0;
  #stepsLeft = MOST_STEPS;

  constructor(private readonly program: Program) {}

  of(expression: Expression | undefined, scope?: Scope): Static {
    if (!expression) return ABSENT;
    if (this.#depth >= DEEPEST || this.#stepsLeft-- <= 0) return UNKNOWN;
    this.#depth++;
    try {
      return this.#evaluate(expression, scope);
    } finally {
      this.#depth--;
    }
  }

  /** What a function gives, such as `() => Float` or `(t) => ({ … })`, or else the value itself. */
  resultOf(value: Static): Static {
    return value.kind === "function" ? this.#run(value.routine, value.scope) : value;
  }

  /** What each call of a name in a function's own code comes to. */
  callsIn({ routine, scope }: Static & { kind: "function" }): Static[] {
    return this.#plainCallsIn(routine).map((call) => this.of(call, scope));
  }

  /** What those calls call. */
  calleesIn(routine: Routine): Static[] {
    return this.#plainCallsIn(routine).map(({ callee }) => this.of(callee));
  }

  #plainCallsIn(routine: Routine): CallExpression[] {
    const expressions = this.program.fileOf(routine).ir.expressionsOf(routine);
    return expressions.flatMap((each) => (each.kind === "call" && each.form === "function" ? each : []));
  }

  #evaluate(expression: Expression, scope: Scope | undefined): Static {
    switch (expression.kind) {
      case "number":
        return { kind: "literal", value: Number(expression.text.replaceAll("_", "")) };
      case "value": {
        const { value } = expression;
        return value.type === "string" || value.type === "boolean"
          ? { kind: "literal", value: value.value }
          : ABSENT;
      }
      case "array":
        return { kind: "list", items: this.#lazily(expression.elements, scope) };
      case "name":
        return this.#named(expression, scope);
      case "call":
        return this.#called(expression, scope);
    }
    const { construct } = expression;
    switch (construct?.kind) {
      case "record":
        return this.#record(construct.entries, scope);
      case "routine":
        return { kind: "function", routine: construct.routine, scope };
      case "class":
        return { kind: "class", definition: construct.definition };
      case "same":
        return this.of(construct.of, scope);
      case "invoke":
        return typeof construct.callee === "object"
          ? this.#apply(this.of(construct.callee, scope), this.#lazily(construct.args, scope), expression)
          : UNKNOWN;
      case "if": {
        const holds = isTruthy(construct.isTernary ? this.of(construct.test, scope) : UNKNOWN);
        return holds === undefined ? UNKNOWN : this.of(holds ? construct.then : construct.otherwise, scope);
      }
      default:
        return isUndefined(expression) ? ABSENT : UNKNOWN;
    }
  }

  #lazily(expressions: Expression[], scope: Scope | undefined): Lazy[] {
    return expressions.flatMap((each) => {
      const spread = constructOf(each, "spread");
      const list = spread && this.of(spread.of, scope);
      return list?.kind === "list" ? list.items : once(() => this.of(each, scope));
    });
  }

  #record(entries: Entry[], scope: Scope | undefined): Static {
    const fields = new Map<string, Field>();
    let isOpen = false;
    for (const { key, value } of entries) {
      const name = typeof key === "object" ? textIn(this.of(key, scope)) : key;
      const spread = key === undefined ? this.of(value, scope) : undefined;
      if (name !== undefined)
        fields.set(name, { site: this.#withKey(name, value), value: once(() => this.of(value, scope)) });
      else if (spread?.kind !== "record") isOpen ||= spread?.kind !== "absent";
      else {
        isOpen ||= spread.isOpen;
        for (const [each, field] of spread.fields)
          fields.set(each, field.site.home === value.home ? field : { ...field, site: spanOf(value) });
      }
    }
    return { kind: "record", fields, isOpen };
  }

  /** The IR keeps no place for a key. */
  #withKey(key: string, value: Expression): Span {
    const from = Math.max(value.start - key.length - 40, 0);
    const before = this.program.fileOf(value).ir.code.slice(from, value.start);
    const [label = "", written] = /["']?([\w$]+)["']?\s*:\s*$/.exec(before) ?? [];
    return { ...spanOf(value), start: value.start - (written === key ? label.length : 0) };
  }

  #named(name: NameExpression, scope: Scope | undefined): Static {
    const { variable } = name;
    if (variable?.imported)
      return variable.imported.name === "" ? UNKNOWN : this.#imported(variable.imported, name);
    const [write, another] = variable?.writes ?? [];
    if (!write) return chainOf(UNIMPORTED.get(name.name), name.name, name);
    if (another || write.routine.kind !== "file")
      return another ? UNKNOWN : this.#supplied(write.supply, name, scope);
    if (!this.#constants.has(write)) {
      // One that is met on the way to its own value is unknown there.
      this.#constants.set(write, UNKNOWN);
      this.#constants.set(write, this.#supplied(write.supply, name, undefined));
    }
    return this.#constants.get(write) ?? UNKNOWN;
  }

  #supplied(supply: Supply, name: NameExpression, scope: Scope | undefined): Static {
    switch (supply.kind) {
      case "value":
        return this.of(supply.value, scope);
      case "declared":
        return this.#supplied(supply.of, name, scope);
      case "member":
        return this.#member(this.#supplied(supply.of, name, scope), String(supply.key), name);
      case "default": {
        const given = this.#supplied(supply.of, name, scope);
        return given.kind === "absent" ? this.of(supply.fallback, scope) : given;
      }
      case "rest": {
        const whole = this.#supplied(supply.of, name, scope);
        return whole.kind === "record" ? whole : UNKNOWN;
      }
      case "parameter": {
        let call = scope;
        while (call && call.routine !== supply.routine) call = call.outer;
        if (!call) return chainOf(undefined, name.name, name);
        const position = Number(supply.position);
        return supply.gathers
          ? { kind: "list", items: call.args.slice(position) }
          : (call.args[position]?.() ?? ABSENT);
      }
      default:
        return UNKNOWN;
    }
  }

  /** `site` is in the file that imports it. */
  #imported({ module, name }: ImportedName, site: Span): Static {
    const library = LIBRARY.exec(module)?.[0];
    const target = library ? undefined : this.program.links.targetOf(wholeOf(module, site));
    const whole = target?.kind === "module" ? target : chainOf(library ?? module, undefined, site);
    return name === "*" || (name === "default" && whole.kind === "chain")
      ? whole
      : this.#member(whole, name, site);
  }

  #exported(file: FileIr, name: string): Static {
    if (this.#stepsLeft-- <= 0 || this.#depth >= DEEPEST) return UNKNOWN;
    this.#depth++;
    try {
      const [handedOn] = file.exports.byName.get(name) ?? [];
      if (handedOn && "module" in handedOn) return this.#imported(handedOn, file.root);
      const { links } = this.program;
      const target =
        links.exportOf?.(file, name) ?? (name === "default" ? links.exportOf?.(file, "") : undefined);
      const library = file.exports.stars.find((module) => LIBRARY.test(module));
      return target
        ? this.#entered(target)
        : library
          ? this.#imported({ module: library, name }, file.root)
          : UNKNOWN;
    } finally {
      this.#depth--;
    }
  }

  #entered(target: Target): Static {
    if (target.kind !== "value") return target;
    const value = this.of(target.value);
    return target.key === undefined ? value : this.#member(value, target.key, target.value);
  }

  #member(owner: Static, key: string, site: Span): Static {
    switch (owner.kind) {
      case "chain":
        return { ...owner, steps: [...owner.steps, { name: key }], site };
      case "record":
        return owner.fields.get(key)?.value() ?? (owner.isOpen ? UNKNOWN : ABSENT);
      case "module":
        return this.#exported(owner.file, key);
      case "class": {
        const { statics, methods } = owner.definition;
        const routine = methods.get(key)?.find(({ isStatic }) => isStatic);
        if (routine) return { kind: "function", routine, scope: undefined };
        return statics.has(key) ? this.of(statics.get(key)?.value) : UNKNOWN;
      }
      default:
        return owner.kind === "absent" ? ABSENT : UNKNOWN;
    }
  }

  #called(call: CallExpression, scope: Scope | undefined): Static {
    const { form, name, receiver, callee, args } = call;
    if (form === "unary") return UNKNOWN;
    if (form === "binary") {
      const left = /^(\?\?|\|\||&&)$/.test(name) ? this.of(receiver, scope) : UNKNOWN;
      const holds = name === "??" && left.kind === "literal" ? true : isTruthy(left);
      return holds === undefined ? UNKNOWN : holds === (name === "&&") ? this.of(args[0], scope) : left;
    }
    if (callee?.name === "require") {
      const module = textIn(this.of(args[0], scope));
      return module === undefined ? UNKNOWN : this.#imported({ module, name: "*" }, call);
    }
    if (name === "freeze" && receiver?.kind === "name" && receiver.name === "Object")
      return this.of(args[0], scope);
    const key = form === "index" ? textIn(this.of(args[0], scope)) : name;
    if (key === undefined) return UNKNOWN;
    const value = callee ? this.of(callee, scope) : this.#member(this.of(receiver, scope), key, call);
    return form === "property" || form === "index"
      ? value
      : this.#apply(value, this.#lazily(args, scope), call);
  }

  #apply(callee: Static, args: Lazy[], site: Span): Static {
    const whole = callee.kind === "module" ? this.#exported(callee.file, "") : undefined;
    if (whole) return whole.kind === "module" ? UNKNOWN : this.#apply(whole, args, site);
    if (callee.kind === "function")
      return this.#run(callee.routine, { routine: callee.routine, args, outer: callee.scope });
    if (callee.kind !== "chain") return UNKNOWN;
    const last = callee.steps.at(-1);
    const steps =
      last && !last.args ? callee.steps.with(-1, { ...last, args }) : [...callee.steps, { name: "", args }];
    return { ...callee, steps, site };
  }

  #run(routine: Routine, scope: Scope | undefined): Static {
    const [result, another] = routine.code.results;
    return another ? UNKNOWN : this.of(result, scope);
  }
}

function chainOf(from: string | undefined, name: string | undefined, site: Span): Chain {
  return { kind: "chain", from, steps: name === undefined ? [] : [{ name }], site };
}

/** A name for a whole module, as if the file at `site` had imported it so. */
function wholeOf(module: string, site: Span): NameExpression {
  return { kind: "name", ...spanOf(site), name: "", binding: { kind: "import", module, name: "*" } };
}

function isTruthy(value: Static): boolean | undefined {
  if (value.kind === "unknown" || (value.kind === "chain" && value.from === undefined)) return undefined;
  return value.kind === "literal" ? Boolean(value.value) : value.kind !== "absent";
}

export function textIn(value: Static | undefined): string | undefined {
  return value?.kind === "literal" && typeof value.value === "string" ? value.value : undefined;
}

export function numberIn(value: Static | undefined): number | undefined {
  return value?.kind === "literal" && typeof value.value === "number" ? value.value : undefined;
}

export function isTrue(value: Static | undefined): boolean {
  return value?.kind === "literal" && value.value === true;
}

/** Those of a list, or else the value alone. */
export function itemsIn(value: Static | undefined): Static[] {
  return value?.kind === "list" ? value.items.map((item) => item()) : value ? [value] : [];
}

export function fieldsIn(value: Static | undefined): Map<string, Field> {
  return value?.kind === "record" ? value.fields : new Map();
}

/** `undefined` where it is no record, or has no such field. */
export function fieldIn(value: Static | undefined, key: string): Static | undefined {
  const field = value?.kind === "record" ? value.fields.get(key)?.value() : undefined;
  return field?.kind === "absent" ? undefined : field;
}

/** The arguments of the last step of this name. */
export function argumentsOf({ steps }: Chain, name: string): Static[] | undefined {
  return steps.findLast((step) => step.name === name)?.args?.map((argument) => argument());
}
