// A single-file component: its scripts, and its template as a function that the framework calls at any time.
import { constructOf, type Expression, type Span, type Supply } from "../../../../syntax/expression";
import { type Definition, type Lowering, UNKNOWN } from "../../../../syntax/lowering";
import type { TreeNode } from "../../../../syntax/treeNode";
import type { Declared } from "../../../../syntax/variables";
import { CONTROL, type Entry, type TemplateNode } from "../../markup/template";
import { writeOf, writesOf } from "../patterns";
import { lowerBlock } from "../statements";
import { withRole } from "./jsx";
import { assignment, type Component, components, implied, member, parameterOf, TEMPLATE } from "./roles";

interface Parts extends Pick<Component, "framework" | "instance"> {
  scripts: Span[];
  /** Each stretch of markup between two scripts. */
  templates: TemplateNode[][];
}

export function lowerComponent(
  root: TreeNode,
  { framework, scripts, instance, templates }: Parts,
  lowering: Lowering,
): Expression {
  const component: Component = { framework, instance };
  components.set(lowering.file, component);
  lowering.file.keepsState = true;
  const isIn = (spans: Span[], { start, end }: Span): boolean =>
    spans.some((span) => span.start < end && start < span.end);
  const { children } = root;
  const template = new Template(
    root.parts.filter((part) => !isIn(scripts, part)),
    component,
    lowering,
  );
  const ofModule = children.filter((child) => isIn(scripts, child) && !isIn(instance, child));
  const lowerInstance = (): Expression[] => [
    lowerBlock(
      root,
      children.filter((child) => isIn(instance, child)),
      lowering,
    ),
    ...templates.flatMap((nodes) => template.lower(nodes) ?? []),
    ...lowering.all(template.rest()),
  ];
  const steps =
    ofModule.length === 0
      ? lowerInstance()
      : [lowerBlock(root, ofModule, lowering), ...lowering.inScope(root, lowerInstance)];
  return lowering.construct(root, { kind: "sequence", steps });
}

class Template {
  readonly #lowered = new Set<TreeNode>();

  constructor(
    private readonly statements: TreeNode[],
    private readonly component: Component,
    private readonly lowering: Lowering,
  ) {}

  lower(nodes: TemplateNode[]): Expression | undefined {
    const { lowering } = this;
    const { members, setup } = this.component;
    const [first, last] = [nodes[0], nodes.at(-1)];
    if (!first || !last) return undefined;
    const span = this.#spanOf({ start: first.start, end: last.end });
    const { scope, routine } = lowering;
    const given = setup ? returnedBy(setup.code.results) : [];
    const variables = new Map(
      [...(members ?? []), ...given].filter(
        ([name]) => !scope.variables?.has(name) || !this.component.instance.length,
      ),
    );
    variables.set(TEMPLATE, member(TEMPLATE, lowering));
    lowering.scope = { variables, outer: scope, span, routine };
    if (setup) lowering.routine = setup as Definition;
    const made = implied(span, lowering, () => this.#all(nodes, span));
    [lowering.scope, lowering.routine] = [scope, routine];
    if (!setup) return made;
    // It stands inside `setup`, whose variables it reads.
    const placeholder = lowering.construct(span, { kind: "unknown", parts: [] });
    made.parent = setup.expression;
    return placeholder;
  }

  /** What a syntax error has kept from its place in the template. */
  rest(): TreeNode[] {
    return this.statements.filter(
      (statement) => !this.#lowered.has(statement) && statement.type !== "empty_statement",
    );
  }

  #all(nodes: TemplateNode[], span: Span): Expression {
    return this.lowering.sequence(
      span,
      nodes.flatMap((node) => this.#one(node, this.#spanOf(node))),
    );
  }

  #one(node: TemplateNode, span: Span): Expression[] {
    const { lowering } = this;
    const statements = this.#take(node.kind === "if" ? node.test : node.code);
    const [statement] = statements;
    const isWhole =
      statement?.type === "expression_statement" && statements.length === 1 && !statement.hasError;
    const code = isWhole ? statement.parts[0] : undefined;
    switch (node.kind) {
      case "value":
        return code ? [this.#value(code, node, span)] : lowering.all(statements);
      case "handler":
        return [
          implied(span, lowering, (parameters) => {
            parameters.push(parameterOf(lowering.declare("$event"), { ...span, end: span.start }, lowering));
            return lowering.sequence(span, lowering.all(statements));
          }),
        ];
      case "binding":
        if (!code || !/^(identifier|(member|subscript)_expression)$/.test(code.type))
          return lowering.all(statements);
        return [implied(span, lowering, () => this.#entry(code, node.gives)), this.#value(code, node, span)];
      case "statement":
        return lowering.all(statements);
      case "if": {
        const test = code
          ? lowering.lower(code)
          : lowering.construct(span, { kind: "unknown", parts: lowering.all(statements) });
        const [then, otherwise] = [node.children, node.otherwise].map((arm) =>
          arm.length > 0
            ? lowering.inScope(span, () =>
                this.#all(arm, this.#spanOf({ start: arm[0]?.start ?? 0, end: arm.at(-1)?.end ?? 0 })),
              )
            : undefined,
        );
        const made = lowering.construct(span, { kind: "if", test, then, otherwise });
        test.parent = made;
        return [made];
      }
      case "scope":
        return [lowering.inScope(span, () => this.#scope(statements, node.children, span))];
    }
  }

  #value(code: TreeNode, { role }: TemplateNode & { kind: "value" | "binding" }, span: Span): Expression {
    const { lowering } = this;
    const value = this.#filtered(code);
    return lowering.construct(span, { kind: "element", parts: [withRole(value, role, span, lowering)] });
  }

  /** In Vue 2, `total | currency` hands the value to a filter. */
  #filtered(code: TreeNode): Expression {
    const [left, operator, right] =
      code.type === "binary_expression" ? code.fields("left", "operator", "right") : [];
    const isFilter = this.component.framework === "vue" && operator?.text === "|" && right?.type !== "number";
    if (!left || !right || !isFilter) return this.lowering.lower(code);
    return this.lowering.unknown(code, [this.#filtered(left), this.lowering.lower(right)]);
  }

  #entry(target: TreeNode, gives: Entry | undefined): Expression {
    const { lowering } = this;
    const call = (name: string, args: Expression[]): Expression =>
      lowering.call(target, { form: "function", name, nameSpan: target, args, implicit: true });
    const text = gives && call(CONTROL, []);
    const value = text && gives === "number" ? call("parseFloat", [text]) : text;
    const write = writeOf(target, value ? { kind: "value", value } : UNKNOWN, lowering);
    const made = assignment(target, write, value, lowering);
    if (value) value.parent = made;
    return made;
  }

  #scope(statements: TreeNode[], children: TemplateNode[], span: Span): Expression {
    const { lowering } = this;
    const [declaration] = statements;
    const declarators =
      declaration?.type === "variable_declaration" && !declaration.hasError ? declaration.parts : [];
    const others = lowering.all(declarators.length > 0 ? statements.slice(1) : statements);
    const list = declarators.find((each) => each.field("name")?.text === "_" && each.field("value"));
    const start = lowering.optional(list?.field("value"));
    const writes = declarators
      .filter((each) => each !== list)
      .flatMap((each, index) => {
        lowering.optional(each.field("value"));
        const supply: Supply =
          start && index === 0 ? { kind: "element", of: { kind: "value", value: start } } : UNKNOWN;
        return writesOf(each.field("name") ?? each, supply, lowering, {
          as: "constant",
          scope: lowering.scope,
        });
      });
    const body = lowering.sequence(span, [
      ...others,
      ...children.flatMap((node) => this.#one(node, this.#spanOf(node))),
    ]);
    const made = lowering.construct(span, { kind: "loop", start, writes, body });
    for (const part of [start, ...writes.map(({ target }) => target)]) if (part) part.parent = made;
    return made;
  }

  /** The statements that start in a span. */
  #take({ start, end }: Span): TreeNode[] {
    const { statements } = this;
    let [low, high] = [0, statements.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((statements[middle]?.start ?? 0) < start) low = middle + 1;
      else high = middle;
    }
    while ((statements[high]?.start ?? end) < end) high++;
    const taken = statements.slice(low, high).filter(({ type }) => type !== "empty_statement");
    for (const statement of taken) this.#lowered.add(statement);
    return taken;
  }

  #spanOf({ start, end }: Span): Span {
    return { start, end, home: this.lowering.file.home };
  }
}

/** The variables that `setup` returns, by the keys that it gives them. */
function returnedBy(results: Expression[]): [string, Declared][] {
  return results
    .flatMap((result) => constructOf(result, "record")?.entries ?? [])
    .flatMap(({ key, value }): [string, Declared][] => {
      const boxed = constructOf(value, "record")?.entries[0]?.value ?? value;
      const name = boxed.kind === "call" ? boxed.callee : boxed;
      const isOwn = name?.kind === "name" && name.start === value.start && name.end === value.end;
      return typeof key === "string" && isOwn && name.variable ? [[key, name.variable as Declared]] : [];
    });
}
