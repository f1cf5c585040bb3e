import { type Arm, constructOf, type Expression, type Span, type Supply } from "../../../syntax/expression";
import { type Lowering, UNKNOWN } from "../../../syntax/lowering";
import { TOKEN, type TreeNode } from "../../../syntax/treeNode";
import { noteSignature } from "./sorbet";
import { patternWrites, writesOf } from "./targets";

const CLAUSES = /^(rescue|else|ensure)$/;
const EXITS = new Map(
  Object.entries({
    return: "return",
    break: "break",
    next: "continue",
    redo: "continue",
    retry: "throw",
  } as const),
);
const HOLDS_STATEMENTS =
  /^(body_statement|block_body|begin|then|else|do|ensure|(singleton_)?(method|class)|module|(do_)?block)$/;
const HEREDOC = /<<[~-]?["'`\w]/;

/** `undefined` for what is no statement, or is too broken to have a shape. */
export function lowerStatement(node: TreeNode, lowering: Lowering): Expression | undefined {
  switch (node.type) {
    case "parenthesized_statements":
      if (node.parts.length === 1 && !node.hasError) return lowering.optional(node.parts[0]);
      return node.hasError ? undefined : lowerStatements(node, lowering);
    case "body_statement":
    case "block_body":
    case "begin":
    case "then":
    case "else":
    case "do":
    case "ensure":
      return lowerStatements(node, lowering);
  }
  if (node.hasError && (node.parts.some(({ type }) => type === "ERROR") || node.field("condition")?.hasError))
    return undefined;
  const part = (field: string): Expression | undefined => lowering.optional(node.field(field));
  switch (node.type) {
    case "if":
    case "elsif":
    case "unless":
    case "conditional":
    case "if_modifier":
    case "unless_modifier": {
      // A modifier's body comes first, and declares its locals for the test.
      const [modified, test] = [part("body"), part("condition")];
      const [first, second] = [modified ?? part("consequence"), part("alternative")];
      const [then, otherwise] = node.type.startsWith("unless") ? [second, first] : [first, second];
      return (
        test &&
        lowering.construct(node, {
          kind: "if",
          test,
          then,
          otherwise,
          isTernary: node.type === "conditional",
        })
      );
    }
    case "while":
    case "until":
    case "while_modifier":
    case "until_modifier": {
      const testsLast = node.type.endsWith("modifier") && node.field("body")?.type === "begin";
      const modified = node.type.endsWith("modifier") ? part("body") : undefined;
      const test = part("condition");
      return lowering.construct(node, {
        kind: "loop",
        test,
        body: modified ?? part("body"),
        until: node.type.startsWith("until"),
        testsLast,
      });
    }
    case "for": {
      const [pattern, start] = [node.field("pattern"), lowering.optional(node.field("value")?.parts[0])];
      const writes =
        pattern &&
        start &&
        writesOf(pattern, { kind: "element", of: { kind: "value", value: start } }, lowering);
      return lowering.construct(node, { kind: "loop", start, writes, body: part("body") });
    }
    case "case":
    case "case_match": {
      const subject = part("value");
      const clauses = node.parts.filter(({ type }) => /^(when|in_clause|else)$/.test(type));
      return lowering.construct(node, {
        kind: "case",
        subject,
        arms: clauses.map((clause) => lowerArm(clause, subject, lowering)),
      });
    }
    case "match_pattern":
    case "test_pattern": {
      const [value, pattern] = [part("value"), node.field("pattern")];
      if (!value || !pattern) return undefined;
      const writes = patternWrites(pattern, { kind: "value", value }, lowering);
      const assignment = lowering.construct(node, { kind: "assignment", values: [value], writes });
      // Its own value is whether the pattern matched.
      return lowering.construct(node, { kind: "sequence", steps: [assignment, lowering.unknown(node, [])] });
    }
    case "rescue_modifier": {
      const [body, handler] = [part("body"), part("handler")];
      return body && handler && lowering.construct(node, { kind: "try", body, handlers: [handler] });
    }
    case "rescue": {
      const [exceptions, target] = [part("exceptions"), node.field("variable")?.parts[0]];
      const caught =
        target &&
        lowering.construct(target, {
          kind: "assignment",
          values: [],
          writes: writesOf(target, UNKNOWN, lowering),
        });
      return lowering.sequence(
        node,
        [exceptions, caught, part("body")].filter((step) => step !== undefined),
      );
    }
    default: {
      const exit = EXITS.get(node.type);
      const list = exit && node.parts[0];
      const values = list ? lowering.all(list.parts) : [];
      return (
        exit &&
        lowering.exit(node, exit, list && values.length > 1 ? lowering.array(list, values) : values[0])
      );
    }
  }
}

function lowerArm(clause: TreeNode, subject: Expression | undefined, lowering: Lowering): Arm {
  if (clause.type === "else") return { tests: [], writes: [], body: lowering.lower(clause), isDefault: true };
  const pattern = clause.type === "in_clause" ? clause.field("pattern") : undefined;
  const isCompared = !pattern || !/_pattern$|^identifier$/.test(pattern.type);
  const values = pattern
    ? [pattern]
    : clause.parts.filter(({ type }) => type === "pattern").flatMap(({ parts }) => parts);
  const tests = (isCompared ? values : []).map((node) => {
    const value = lowering.lower(node);
    return subject ? lowering.branchTest(subject, value) : value;
  });
  const supply: Supply = subject ? { kind: "value", value: subject } : UNKNOWN;
  const writes = pattern && !isCompared ? patternWrites(pattern, supply, lowering) : [];
  const guard = lowering.optional(clause.field("guard"));
  return { tests, writes, guard, body: lowering.optional(clause.field("body")), isDefault: false };
}

/** A list of statements, with any `rescue`, `else` and `ensure`. */
export function lowerStatements(node: TreeNode, lowering: Lowering): Expression {
  const hasClauses = /^(body_statement|begin)$/.test(node.type);
  const clauses = hasClauses ? node.children.filter(({ type }) => CLAUSES.test(type)) : [];
  const span: Span = { start: node.start, end: clauses[0]?.start ?? node.end, home: node.home };
  const steps: Expression[] = [];
  for (const child of node.children) {
    if (
      child.type === TOKEN ||
      child.type === "comment" ||
      child.type === "empty_statement" ||
      child.start >= span.end
    )
      continue;
    const step = lowering.lower(child);
    noteSignature(step, lowering);
    // The text of a heredoc is no statement, so it must not become the value of the list.
    if (child.type === "heredoc_body") steps.splice(Math.max(steps.length - 1, 0), 0, step);
    else steps.push(...lowering.all(heredocsIn(child)), step);
  }
  const body = lowering.sequence(span, steps);
  if (clauses.length === 0) return body;
  const lowered = (type: string): Expression[] =>
    lowering.all(clauses.filter((clause) => clause.type === type));
  const [handlers, [success], [always]] = [lowered("rescue"), lowered("else"), lowered("ensure")];
  if (success) steps.push(success);
  return lowering.construct(node, { kind: "try", body, handlers, always });
}

/** The grammar puts a heredoc's text wherever its line ends. Those in a list of statements are lowered there. */
function heredocsIn(statement: TreeNode): TreeNode[] {
  const found: TreeNode[] = [];
  const waiting = !HOLDS_STATEMENTS.test(statement.type) && HEREDOC.test(statement.text) ? [statement] : [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.type === "heredoc_body") found.push(node);
    else if (!HOLDS_STATEMENTS.test(node.type)) for (const child of node.children) waiting.push(child);
  }
  return found.toReversed();
}

/** The last statement of a body, where that gives a value. */
export function resultOf(body: Expression | undefined): Expression | undefined {
  const steps = constructOf(body, "sequence")?.steps;
  const last = steps ? steps.at(-1) : body;
  return constructOf(last, "exit") ? undefined : last;
}
