// What a zod schema lets through, as a type.
import {
  type CallExpression,
  type DeclaredType,
  type Expression,
  type Span,
  spanOf,
} from "../../../../syntax/expression";
import { isNumberType, numberWith, oneOf, placesOf } from "../../../../syntax/numberTypes";
import type { Program } from "../../../../syntax/program";
import { fieldIn, fieldsIn, itemsIn, numberIn, type Static, Statics, type Step } from "./statics";

const PARSES = /^(parse|safeParse)(Async)?$/;
/** These change what is accepted, and not the type of what comes out. */
const KEEPS_TYPE =
  /^(optional|nullable|nullish|nonoptional|default|prefault|catch|describe|meta|brand|readonly|refine|superRefine|check|strict|strip|passthrough|loose|partial|deepPartial|required|pick|omit|min|max|length|nonempty|gte?|lte?|(non)?(positive|negative)|finite|safe|regex|trim|to(Lower|Upper)Case|startsWith|endsWith|includes|openapi)$/;
const DEEPEST = 20;

export function typeOfParsed(call: CallExpression, program: Program): DeclaredType | undefined {
  const { name, receiver, form } = call;
  const isGlobal = receiver?.kind === "name" && receiver.binding.kind === "undeclared";
  if (form !== "method" || !PARSES.test(name) || !receiver || isGlobal) return undefined;
  const type = typeOfSchema(receiver, program);
  return type && name.startsWith("safe")
    ? recordOf(call, (key) => (key === "data" ? type : undefined))
    : type;
}

export function typeOfSchema(schema: Expression, program: Program): DeclaredType | undefined {
  const statics = new Statics(program);
  return new Reader(statics).typeOf(statics.of(schema), 0);
}

function recordOf(site: Span, member: DeclaredType["member"], names: string[] = []): DeclaredType {
  return { ...spanOf(site), names, member, element: () => undefined };
}

class Reader {
  constructor(private readonly statics: Statics) {}

  typeOf(value: Static | undefined, depth: number): DeclaredType | undefined {
    if (value?.kind !== "chain" || value.from !== "zod" || depth > DEEPEST) return undefined;
    const start = value.steps.findIndex(({ args }) => args);
    const [first, ...rest] = start < 0 ? [] : value.steps.slice(start);
    const inner = (each: Static | undefined): DeclaredType | undefined => this.typeOf(each, depth + 1);
    let type = first && this.#made(first, value.site, inner);
    for (const [index, step] of rest.entries()) {
      // `Order.shape.total` is the schema of one field.
      if (rest[index - 1]?.name === "shape") type = type?.member(step.name);
      else if (step.name !== "shape") type = this.#changed(type, step, value.site, inner);
    }
    return type;
  }

  #made({ name, args = [] }: Step, site: Span, inner: Inner): DeclaredType | undefined {
    const [first, second] = args;
    switch (name) {
      case "number":
      case "float64":
      case "string":
      case "bigint":
        return recordOf(site, () => undefined, [name === "float64" ? "number" : name]);
      case "int":
      case "int32":
      case "uint32":
        return numberWith(0, site);
      case "literal":
        return oneOf(itemsIn(first?.()).map(numberIn), site);
      case "union": {
        const options = itemsIn(first?.()).map(inner);
        return oneOf(
          options.flatMap((option) => (isNumberType(option) ? option.values : undefined)),
          site,
        );
      }
      case "object":
      case "strictObject":
      case "looseObject":
        return recordOf(site, (key) => inner(fieldIn(first?.(), key)));
      case "record":
        return {
          ...recordOf(site, () => inner((second ?? first)?.())),
          element: () => inner((second ?? first)?.()),
        };
      case "array":
        return { ...recordOf(site, () => undefined), element: () => inner(first?.()) };
      case "optional":
      case "nullable":
        return inner(first?.());
      case "lazy":
        return inner(first && this.statics.resultOf(first()));
      case "preprocess":
        return inner(second?.());
      case "intersection":
        return recordOf(site, (key) => inner(second?.())?.member(key) ?? inner(first?.())?.member(key));
      default:
        return undefined;
    }
  }

  #changed(
    type: DeclaredType | undefined,
    { name, args = [] }: Step,
    site: Span,
    inner: Inner,
  ): DeclaredType | undefined {
    const first = (): Static | undefined => args[0]?.();
    if (name === "pipe") return inner(first());
    if (!type || KEEPS_TYPE.test(name)) return type;
    switch (name) {
      case "int":
        return numberWith(0, site);
      case "multipleOf":
      case "step": {
        const places = placesOf(numberIn(first()));
        return places !== undefined && !isNumberType(type) ? numberWith(places, site) : type;
      }
      case "array":
        return { ...recordOf(site, () => undefined), element: () => type };
      case "extend":
      case "safeExtend":
        return recordOf(site, (key) => {
          const added = first();
          if (fieldsIn(added).has(key)) return inner(fieldIn(added, key));
          return added?.kind === "record" && !added.isOpen ? type.member(key) : undefined;
        });
      case "merge":
      case "and":
        return recordOf(site, (key) => {
          const added = inner(first());
          return added && (added.member(key) ?? type.member(key));
        });
      default:
        return undefined;
    }
  }
}

type Inner = (value: Static | undefined) => DeclaredType | undefined;
