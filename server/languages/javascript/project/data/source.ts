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
import type { Program } from "../../../../syntax/program";
import type { SourceFile } from "../../../../syntax/sourceFile";
import { type Chain, fieldsIn, type Static, Statics } from "./statics";

/** How one library's tables are declared. */
export interface Library {
  /** A quick look, which spares most files a parse. */
  mayBeIn(text: string, path: string): boolean;
  tablesIn?(source: Source): Table[];
  /** For one of the decorators on a class's field. */
  columnOf?(decorator: Chain, field: Decorated, source: Source): Typed | undefined;
  /** For a decorator of the project's own that comes down to none of a library's. */
  ownColumnOf?(decorator: Static, field: Decorated, source: Source): Typed | undefined;
  /** Its decorators declare what is sent, and not what is stored. */
  isOfTypes?: boolean;
}

/** All of a column but its name and its place. */
export type Typed = Omit<Column, "name" | keyof Span>;

export interface Decorated {
  /** Its TypeScript type, where that is one of these. */
  annotation: "number" | "bigint" | "string" | undefined;
  /** Its class has MongoDB's id. That database keeps whatever it is given, whatever an ORM declares. */
  isOfMongoDb: boolean;
}

/** Helpers that wrap helpers. */
const DEEPEST_DECORATOR = 4;

export class Source {
  readonly file: SourceFile;
  readonly program: Program;
  readonly statics: Statics;

  constructor(
    readonly path: string,
    parsed: Parsed,
  ) {
    this.file = parsed.file;
    this.program = parsed.program;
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

  /** Those that have a name, outside any named function. */
  classes(): ClassDefinition[] {
    const { code, classes } = this.file.ir;
    return [...new Set(code.match(/(?<=\bclass )[\w$]+/g))].flatMap((name) => classes.seen(name));
  }

  /** Each class has a table for its columns, and another for the fields that only a type declares. */
  decoratedClasses(libraries: Library[]): Table[] {
    return this.classes().flatMap((definition) => {
      const fields = (definition.decorated ?? []).map(({ name, start, end, decorators }) => {
        const values = decorators.map((each) => this.statics.of(each));
        const chains = values.flatMap((each) => this.#decoratorsIn(each, 0));
        return { name, start, end, values, chains, annotation: annotationOf(definition, name) };
      });
      const isOfMongoDb = fields.some(
        ({ name, chains }) =>
          name === "_id" || chains.some(({ steps }) => steps[0]?.name === "ObjectIdColumn"),
      );
      return (["model", "type"] as const).flatMap((role): Table | [] => {
        const own = libraries.filter(({ isOfTypes = false }) => isOfTypes === (role === "type"));
        const columns = fields.flatMap(({ name, start, end, ...field }) => {
          const typed = this.#typeOf({ ...field, isOfMongoDb }, own);
          return typed ? { ...typed, name, start, end } : [];
        });
        const parent = nameOf(definition.parent);
        return columns.length > 0 ? { role, model: definition.name, parent, columns } : [];
      });
    });
  }

  #typeOf(field: Decorated & { values: Static[]; chains: Chain[] }, libraries: Library[]): Typed | undefined {
    const [first, ...others] = libraries.flatMap(({ columnOf }) =>
      field.chains.flatMap((chain) => columnOf?.(chain, field, this) ?? []),
    );
    // A helper may choose between several types when it runs.
    if (first)
      return others.every(({ gives, stored }) => gives === first.gives && stored === first.stored)
        ? first
        : undefined;
    return libraries
      .flatMap(({ ownColumnOf }) => field.values.map((each) => ownColumnOf?.(each, field, this)))
      .find(Boolean);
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

/** A type from another file is rarely a number's, and is not worth a parse of that file. */
function annotationOf(definition: ClassDefinition, field: string): Decorated["annotation"] {
  const name = definition.fieldTypes.get(field)?.()?.names.at(-1);
  return name === "number" || name === "bigint" || name === "string" ? name : undefined;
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
