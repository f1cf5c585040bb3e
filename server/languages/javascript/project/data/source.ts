// One file, as the readers of each library see it.
import type { Parsed } from "../../../../project/reader";
import type { Column, Table } from "../../../../project/tables";
import {
  type CallExpression,
  type ClassDefinition,
  constructOf,
  type Expression,
  type Span,
} from "../../../../syntax/expression";
import type { SourceFile } from "../../../../syntax/sourceFile";
import { type Chain, fieldsIn, type Static, Statics } from "./statics";

/** How one library's tables are declared. */
export interface Library {
  /** A quick look, which spares most files a parse. */
  mayBeIn(text: string, path: string): boolean;
  tablesIn?(source: Source): Table[];
  /** For one of the decorators on a class's field. */
  columnOf?(decorator: Chain, field: Decorated, source: Source): Typed | undefined;
  /** Its decorators declare what is sent, and not what is stored. */
  isOfTypes?: boolean;
}

/** All of a column but its name and its place. */
export type Typed = Omit<Column, "name" | keyof Span>;

export interface Decorated {
  /** The last name of its TypeScript type, such as `number`. */
  annotation: string | undefined;
  /** Those on all the fields of its class. */
  siblings: Chain[];
}

/** Helpers that wrap helpers. */
const DEEPEST_DECORATOR = 4;

export class Source {
  readonly file: SourceFile;
  readonly statics: Statics;

  constructor(
    readonly path: string,
    parsed: Parsed,
  ) {
    this.file = parsed.file;
    this.statics = new Statics(parsed.program);
  }

  /** In source order. Only the functions that spell one of the names are lowered. */
  callsNamed(names: RegExp): CallExpression[] {
    const { outline, units, code } = this.file.ir;
    const spelling = units.filter(({ routine }) => names.test(code.slice(routine.start, routine.end)));
    const whole = new RegExp(`^(?:${names.source})$`);
    return [outline, ...spelling]
      .flatMap((unit) => unit.lower().expressions)
      .flatMap((each) =>
        each.kind === "call" && /method|function|new/.test(each.form) && whole.test(importedNameOf(each))
          ? each
          : [],
      )
      .sort((a, b) => a.start - b.start);
  }

  /** A field that is not understood is left out alone. `fallback` is the place of one that another file spells. */
  columnsIn(
    fields: Static | undefined,
    fallback: Span,
    typeOf: (value: Static) => Typed | undefined,
  ): Column[] {
    return [...fieldsIn(fields)].flatMap(([name, { site, value }]) => {
      const { start, end } = site.home === fallback.home ? site : fallback;
      const typed = typeOf(value());
      return typed ? { ...typed, name, start, end } : [];
    });
  }

  /** Each class has a table for its columns, and another for the fields that only a type declares. */
  decoratedClasses(libraries: Library[]): Table[] {
    const names = this.file.ir.code.matchAll(/\bclass\s+([\w$]+)/g);
    const classes = new Set([...names].flatMap(([, name = ""]) => this.file.ir.classes.seen(name)));
    return [...classes].flatMap((definition) => {
      const fields = (definition.decorated ?? []).map((field) => ({
        ...field,
        chains: field.decorators.flatMap((each) => this.#decoratorsIn(this.statics.of(each), 0)),
      }));
      const siblings = fields.flatMap(({ chains }) => chains);
      return (["model", "type"] as const).flatMap((role): Table | [] => {
        const own = libraries.filter(({ isOfTypes = false }) => isOfTypes === (role === "type"));
        const columns = fields.flatMap(({ name, start, end, chains }) => {
          const field = { annotation: this.#annotationOf(definition, name), siblings };
          const typed = own.flatMap(({ columnOf }) =>
            chains.flatMap((chain) => columnOf?.(chain, field, this) ?? []),
          );
          const [first] = typed;
          // A helper may choose between several types when it runs.
          const isOne =
            first && typed.every(({ gives, stored }) => gives === first.gives && stored === first.stored);
          return isOne ? { ...first, name, start, end } : [];
        });
        const parent = nameOf(definition.parent);
        return columns.length > 0 ? { role, model: definition.name, parent, columns } : [];
      });
    });
  }

  #annotationOf(definition: ClassDefinition, field: string): string | undefined {
    const type = definition.fieldTypes.get(field)?.();
    // A type from another file is rarely a number's, and is not worth a parse of that file.
    return type && (type.element() ? "list" : type.names.at(-1));
  }

  /** Those of libraries that a decorator comes down to. */
  #decoratorsIn(value: Static, depth: number): Chain[] {
    if (depth > DEEPEST_DECORATOR) return [];
    const inner = (values: Static[]): Chain[] =>
      values.flatMap((each) => this.#decoratorsIn(each, depth + 1));
    if (value.kind === "function") return inner(this.statics.callsIn(value));
    if (value.kind !== "chain" || value.from === undefined) return [];
    const [first] = value.steps;
    return first?.name === "applyDecorators" ? inner(first.args?.map((each) => each()) ?? []) : [value];
  }
}

function importedNameOf({ callee, name }: CallExpression): string {
  const imported = callee?.variable?.imported?.name;
  return imported && !/^(default|\*)$/.test(imported) ? imported : name;
}

/** The last name in `Order` and in `models.Order`. */
export function nameOf(expression: Expression | undefined): string | undefined {
  return expression?.kind === "name" || (expression?.kind === "call" && expression.form === "property")
    ? expression.name
    : undefined;
}

/** The variable that gets a call's result, or that of a call on it. */
export function variableOf(call: Expression): string | undefined {
  const { parent } = call;
  if (parent?.kind === "call") return parent.receiver === call ? variableOf(parent) : undefined;
  return constructOf(parent, "assignment")?.writes[0]?.name;
}
