// Finds a constant in any file by Ruby's own rules: the modules around it, then ancestors, then the top.
import { memoized } from "../../../../shared/once";
import {
  type ClassDefinition,
  constructOf,
  definitionOf,
  type Expression,
  routineOf,
  valueOf,
  wordOf,
  type Write,
} from "../../../syntax/expression";
import type { FileIr } from "../../../syntax/fileIr";
import type { Ancestor, Definition, Links, OtherIrs, Target } from "../../../syntax/links";
import { Rails } from "../rails";
import { isUnconditional, lastNameOf } from "./constants";
import { CLASS_METHODS, MAIN } from "./definitions";

/** One place that opens a class or a module, or assigns to a constant. */
interface Place {
  /** As in `::Billing::RATE`. */
  fullName: string;
  definition: ClassDefinition | undefined;
  write?: Write;
}

const PATH = /^(::)?[A-Z]\w*(::[A-Z]\w*)*$/;

class Lookup {
  /** The questions that are being answered, so that a cycle of ancestors ends. */
  readonly #underWay = new Set<ClassDefinition>();
  readonly #fullNames = new Map<ClassDefinition, string>();

  constructor(private readonly others: OtherIrs) {}

  pathOf(expression: Expression | undefined): string | undefined {
    const isConstant =
      expression?.kind === "name" || (expression?.kind === "call" && expression.form === "property");
    const path = isConstant ? this.others.irOf(expression).code.slice(expression.start, expression.end) : "";
    return PATH.test(path) ? path : undefined;
  }

  /** Every definition of what a path such as `Billing::RATE` stands for, when it is written inside a class. */
  find(path: string, around: ClassDefinition | undefined, file: FileIr, inherits = true): Place[] {
    const name = lastNameOf(path);
    const all = this.#placesOf(name, file);
    if (all.length === 0) return [];
    const within = (namespaces: string[], rest: string): Place[] | undefined =>
      namespaces
        .map((namespace) => all.filter(({ fullName }) => fullName === `${namespace}::${rest}`))
        .find(({ length }) => length > 0);
    if (path.startsWith("::")) return within([""], path.slice(2)) ?? [];
    const nesting: string[] = [];
    for (let outer = around; outer?.name; outer = outer.outer) nesting.push(this.fullNameOf(outer));
    const inherited = (definition: ClassDefinition | undefined): string[] =>
      definition?.name
        ? this.lineageOf(definition, false).map((ancestor) => this.fullNameOf(ancestor.definition))
        : [];
    const lexical = within(nesting, path);
    if (lexical) return lexical;
    const [scope] = name === path ? [] : this.find(path.slice(0, -name.length - 2), around, file, inherits);
    if (scope) return within([scope.fullName], name) ?? within(inherited(scope.definition), name) ?? [];
    return (inherits ? within(inherited(around), path) : undefined) ?? within([""], path) ?? [];
  }

  fullNameOf(definition: ClassDefinition): string {
    const { name, outer } = definition;
    let fullName = this.#fullNames.get(definition);
    if (fullName !== undefined) return fullName;
    fullName = name.startsWith("::") ? name : `${outer ? this.fullNameOf(outer) : ""}::${name}`;
    this.#fullNames.set(definition, fullName);
    // In `class Post::Run` inside a module, `Post` is looked up like any constant.
    const scopePath =
      outer && !name.startsWith("::") ? name.slice(0, Math.max(name.lastIndexOf("::"), 0)) : "";
    const [scope] = scopePath ? this.find(scopePath, outer, this.others.irOf(definition), false) : [];
    if (scope) this.#fullNames.set(definition, (fullName = `${scope.fullName}::${lastNameOf(name)}`));
    return fullName;
  }

  lineageOf(definition: ClassDefinition, isStatic: boolean): Ancestor[] {
    if (this.#underWay.has(definition)) return [];
    return (isStatic ? this.#staticLineage : this.#instanceLineage)(definition);
  }

  readonly #staticLineage = memoized((definition: ClassDefinition) => this.#lineage(definition, true));
  readonly #instanceLineage = memoized((definition: ClassDefinition) => this.#lineage(definition, false));

  #lineage(definition: ClassDefinition, isStatic: boolean): Ancestor[] {
    this.#underWay.add(definition);
    const fullName = this.fullNameOf(definition);
    const reopened =
      definition.name === MAIN
        ? []
        : this.#placesOf(lastNameOf(definition.name), this.others.irOf(definition));
    const openings = [
      ...new Set([
        definition,
        ...reopened.flatMap((place) => (place.fullName === fullName && place.definition) || []),
      ]),
    ];
    const mixedIn = (how: string): Ancestor[] =>
      openings.flatMap((opening) =>
        opening.mixins
          .filter((mixin) => mixin.how === how)
          .toReversed()
          .flatMap(({ module }) => this.#ancestorsAt(module, opening, false)),
      );
    const own = openings.map((opening) => ({ definition: opening, isStatic }));
    // A module's own methods are often its instance methods, by `extend self` or `module_function`.
    const functions =
      isStatic && definition.isModule
        ? openings.map((opening) => ({ definition: opening, isStatic: false }))
        : [];
    const ofConcerns = (): Ancestor[] =>
      mixedIn("include").flatMap(({ definition: concern }) =>
        this.others
          .irOf(concern)
          .classes.seen(CLASS_METHODS)
          .flatMap((inner) => (inner.outer === concern ? { definition: inner, isStatic: false } : [])),
      );
    const parents = openings.flatMap(({ parent, outer }) => this.#ancestorsAt(parent, outer, isStatic));
    const lineage = isStatic
      ? [...own, ...functions, ...mixedIn("extend"), ...ofConcerns(), ...parents]
      : [...mixedIn("prepend"), ...own, ...mixedIn("include"), ...parents];
    this.#underWay.delete(definition);
    return lineage.filter(
      (each, index) =>
        lineage.findIndex(
          (other) => other.definition === each.definition && other.isStatic === each.isStatic,
        ) === index,
    );
  }

  #ancestorsAt(
    reference: Expression | undefined,
    around: ClassDefinition | undefined,
    isStatic: boolean,
  ): Ancestor[] {
    const path = this.pathOf(reference);
    const found =
      reference && path !== undefined
        ? this.find(path, around, this.others.irOf(reference), false)[0]?.definition
        : constructOf(reference, "class")?.definition;
    return found ? this.lineageOf(found, isStatic) : [];
  }

  #placesOf(name: string, own: FileIr): Place[] {
    const files = new Set([
      own,
      ...this.others.definersOf(`module ${name}`),
      ...this.others.definersOf(`constant ${name}`),
    ]);
    return [...files].flatMap((file) => [
      ...file.classes
        .named(name)
        .map((definition) => ({ definition, fullName: this.fullNameOf(definition) })),
      ...(file.variables.get(name)?.writes ?? []).map((write) => {
        const { holder } = write.routine;
        const definition = constructOf(valueOf(write), "class")?.definition;
        return {
          write,
          definition,
          fullName: `${holder?.name ? this.fullNameOf(holder) : ""}::${write.target.name}`,
        };
      }),
    ]);
  }
}

export function linksAmong(others: OtherIrs): Links {
  const lookup = new Lookup(others);
  const rails = new Rails(others, (definition) => lookup.lineageOf(definition, false));

  function targetAt(
    path: string | undefined,
    around: ClassDefinition | undefined,
    file: FileIr,
  ): Target | undefined {
    const [place, another] = path === undefined ? [] : lookup.find(path, around, file);
    if (place?.definition) return { kind: "class", definition: place.definition };
    const value = place?.write && !another && isUnconditional(place.write) ? valueOf(place.write) : undefined;
    return value && { kind: "value", value };
  }

  const targetOf = memoized((expression: Expression): Target | undefined => {
    if (expression.kind === "name" && expression.binding.kind === "assigned-once") {
      const { value } = expression.binding;
      const definition = constructOf(value, "class")?.definition;
      return definition ? { kind: "class", definition } : { kind: "value", value };
    }
    return targetAt(lookup.pathOf(expression), routineOf(expression)?.holder, others.irOf(expression));
  });

  function constantValue(expression: Expression): Definition | undefined {
    const target = lookup.pathOf(expression) === undefined ? undefined : targetOf(expression);
    // The file's own constants are resolved with more care than this.
    const isOwn =
      expression.kind === "name" && target?.kind === "value" && target.value.home === expression.home;
    return target?.kind === "value" && !isOwn ? { value: target.value, isSure: true } : undefined;
  }

  /** `RATES[:levy]`, where that is a frozen hash. */
  function frozenMember(owner: Expression, key: Expression): Definition | undefined {
    const hash = definitionOf(constantValue(owner)?.value ?? owner);
    const literal = hash.kind === "call" && hash.name === "freeze" ? hash.receiver : undefined;
    const entry = constructOf(literal, "record")?.entries.findLast(
      (each) => typeof each.key !== "string" || each.key === wordOf(key),
    );
    if (!entry || key.kind !== "value" || entry.key !== wordOf(key)) return undefined;
    const before = others
      .irOf(entry.value)
      .code.slice(Math.max(entry.value.start - 80, 0), entry.value.start);
    const isString = /["']\s*=>[\s(]*$/.test(before);
    return isString === (key.value.type === "string") ? { value: entry.value, isSure: true } : undefined;
  }

  return {
    framework: rails,
    definitionOf(expression) {
      const { receiver, args: [key, more] = [] } =
        expression.kind === "call" && expression.form === "index" ? expression : {};
      return receiver && key && !more && lookup.pathOf(receiver) !== undefined
        ? frozenMember(receiver, key)
        : constantValue(expression);
    },
    targetOf,
    classOf(type) {
      const file = others.irOf(type);
      const at = file
        .unitsIn(type)
        .flatMap(({ expressions }) => expressions)
        .find(({ start, end }) => start === type.start && end === type.end);
      return at && targetOf(at);
    },
    classNamed: (name, from) => lookup.find(name, undefined, from)[0]?.definition,
    lineageOf: (definition, isStatic) => lookup.lineageOf(definition, isStatic),
    topLevelDefiners: (name, from) =>
      [...new Set([from, ...others.definersOf(`method ${name}`)])]
        .flatMap((file) => file.classes.seen(MAIN))
        .concat(rails.helpersOf(name, from)),
  };
}
