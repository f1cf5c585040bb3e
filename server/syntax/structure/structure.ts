import { LIMITS } from "../../../shared/limits";
import { memoized, once } from "../../../shared/once";
import { contains, type Expression, operandsOf } from "../expression";
import { notePassedLimit } from "../passedLimit";
import type { Tree } from "../tree";
import type { TreeNode } from "../treeNode";
import {
  type Condition,
  type Construct,
  declaredAs,
  type DeclaredType,
  type Destination,
  type Reaching,
  type Routine,
  type Write,
} from "./model";
import { ReachingSearch } from "./reaching";
import type { Slot, StructureReader } from "./reader";

interface Variable {
  /** Each with its target and its holder. */
  writes: { write: Write; target: TreeNode; holder: TreeNode }[];
  search: ReachingSearch;
}

/** How many parser nodes may lie between an option and its choice: a statement list, an `else`, a `when`. */
const OPTION_DEPTH = 3;
const TOO_MANY_WRITES = `This variable has more than the limit of ${LIMITS.writes} assignments, so its value is not followed.`;

/** The questions that the flow may ask about a file. Each answer is worked out when first asked for. */
export class Structure {
  constructor(
    private readonly tree: Tree,
    private readonly reader: StructureReader,
  ) {}

  /**
   * The writes whose value a name, a field or a property may hold; at a write, that one. `undefined` where the file
   * has none, and `"too many"` past a limit.
   */
  readonly reaching = memoized((expression: Expression): Reaching | "too many" | undefined => {
    const node = this.tree.nodeOf(expression);
    const slot = this.reader.slotOf(node, this.tree);
    if (!slot || slot.targets.length === 0) return undefined;
    if (slot.targets.length > LIMITS.writes) {
      // Many methods may well set one field.
      if (slot.reach === "local") notePassedLimit(expression, TOO_MANY_WRITES);
      return "too many";
    }
    const { writes, search } = this.#variableOf(slot);
    const own = writes.find(
      ({ target, holder }) => target === node && !this.reader.updateOf(holder, this.tree),
    );
    if (own) return { writes: [own.write], isComplete: true };
    if (writes.length === 1 && slot.reach === "local")
      return { writes: writes.map(({ write }) => write), isComplete: true };
    const found = search.before(node);
    if (!found) return "too many";
    return {
      writes: writes.filter(({ holder }) => found.holders.includes(holder)).map(({ write }) => write),
      isComplete: found.isCertain || slot.reach !== "property",
    };
  });

  readonly constructOf = memoized((expression: Expression): Construct | undefined =>
    this.reader.constructOf(this.tree.nodeOf(expression), this.tree),
  );

  readonly calleeOf = memoized((expression: Expression): Routine | undefined =>
    this.reader.calleeOf(this.tree.nodeOf(expression), this.tree),
  );

  castOf(expression: Expression): DeclaredType | undefined {
    return this.reader.castOf(this.tree.nodeOf(expression), this.tree);
  }

  conditionsOf(expression: Expression): Condition[] {
    return this.#conditionsOf(this.tree.nodeOf(expression));
  }

  readonly destinationOf = memoized((expression: Expression): Destination | undefined => {
    const { tree, reader } = this;
    const node = tree.outermost(tree.nodeOf(expression));
    const isUpdate = reader.updateOf(node, tree) === expression;
    const holder = isUpdate ? node : node.parent;
    if (!holder) return undefined;
    const update = isUpdate ? undefined : reader.updateOf(holder, tree);
    const whole = update ?? (isUpdate ? undefined : this.#wholeAround(expression, node));
    if (whole) return { kind: "part", of: whole };
    if (reader.isInterpolated(node)) return { kind: "text", of: holder.parent && tree.lower(holder.parent) };
    if (node.type === "shorthand_property_identifier")
      return { kind: "key", name: node.text, record: tree.lower(holder) };
    const target = ["left", "name", "key", "property", "pattern"]
      .map((field) => holder.field(field))
      .find(Boolean);
    if (
      target &&
      target !== node &&
      /assignment|declarator|pair|field_definition|parameter/.test(holder.type)
    )
      return this.#storedIn(target, holder);
    const routine = reader.routinesAround(node, tree).find((around) => around.results().includes(expression));
    return routine && { kind: "result", routine };
  });

  /** The one value in a string that holds nothing else. */
  soleInterpolationOf(text: Expression): Expression | undefined {
    const [part, more] = this.tree.nodeOf(text).parts;
    const value = more ? undefined : part?.parts[0];
    return value && this.reader.isInterpolated(value) ? this.tree.lower(value) : undefined;
  }

  #storedIn(target: TreeNode, holder: TreeNode): Destination {
    const lowered = (node: TreeNode | undefined): Expression | undefined => node && this.tree.lower(node);
    const owner = lowered(target.field("receiver") ?? target.field("object"));
    const write = this.#writeAt(target);
    if (write) return { kind: "write", write, owner };
    const around = holder.type === "pair" ? holder.parent : undefined;
    const part = (index: number): Write | undefined => {
      const commas = target.children.filter(({ text }) => text === ",");
      const element = target.parts.find(
        ({ start }) => commas.filter((comma) => comma.start < start).length === index,
      );
      return element && this.#writeAt(element.field("left") ?? element);
    };
    return {
      kind: "key",
      name: target.text,
      owner,
      record: lowered(around?.type === "argument_list" ? around.parent : around),
      ...(/array_pattern|assignment_list/.test(target.type) && { part }),
    };
  }

  #wholeAround(expression: Expression, node: TreeNode): Expression | undefined {
    let outer = node.parent;
    for (let level = 0; outer && level < OPTION_DEPTH; level++, outer = outer.parent) {
      const whole = this.tree.lower(outer);
      const construct =
        whole.kind === "opaque" && !/assignment/.test(outer.type) ? this.constructOf(whole) : undefined;
      if ((construct?.kind === "choice" ? construct.options : operandsOf(whole)).includes(expression))
        return whole;
      if (whole.kind === "call" && whole.block === expression) return whole;
    }
    return undefined;
  }

  #writeAt(target: TreeNode): Write | undefined {
    const slot = this.reader.slotOf(target, this.tree);
    if (!slot || slot.targets.length > LIMITS.writes) return undefined;
    return this.#variableOf(slot).writes.find((entry) => entry.target === target)?.write;
  }

  readonly #variableOf = memoized((slot: Slot): Variable => {
    const supplies = slot.targets.map((target) => ({ target, ...this.reader.supplyOf(target, this.tree) }));
    const [type] = supplies.flatMap(({ supply }) => (supply.kind === "declared" ? supply.type : []));
    const writes = supplies.map(({ target, holder, supply }) => {
      const reaches = (read: Expression): boolean => {
        const reaching = this.reaching(read);
        return typeof reaching === "object" && reaching.writes.includes(write);
      };
      const lowered = (nodes: TreeNode[]): Expression[] => nodes.map((node) => this.tree.lower(node));
      const updated = (): TreeNode[] =>
        supplies
          .filter((other) => this.reader.updateOf(other.holder, this.tree))
          .map((other) => other.target);
      const reads = (): TreeNode[] => [...updated(), ...slot.reads()];
      const write: Write = {
        start: target.start,
        end: target.end,
        home: target.home,
        name: slot.name,
        variable: slot,
        supply: supply.kind === "declared" ? supply : declaredAs(type, supply),
        isShared: slot.reach !== "local",
        conditions: once(() => this.#conditionsOf(holder)),
        carried: once(() =>
          supply.kind === "value" && (supplies.length > 1 || slot.reach !== "local")
            ? lowered(reads().filter((read) => contains(holder, read))).find(reaches)
            : undefined,
        ),
        reads: once(() => lowered(reads().slice(0, LIMITS.reads)).filter(reaches)),
      };
      return { write, target, holder };
    });
    const holders = writes.map(({ holder }) => holder).sort((a, b) => a.start - b.start);
    return { writes, search: new ReachingSearch(holders, slot.scope, this.reader) };
  });

  #conditionsOf(inner: TreeNode): Condition[] {
    const conditions: Condition[] = [];
    for (let [node, depth] = [inner, 0]; node.parent && depth < LIMITS.nesting; node = node.parent, depth++) {
      const control = this.reader.controlOf(node.parent);
      if (control?.isDeferred) break;
      const arm = control?.arms.indexOf(node) ?? -1;
      if (control?.test?.node && arm >= 0)
        conditions.push(conditionOf(control.test.kind, control.test.node, arm));
    }
    return conditions;
  }
}

function conditionOf(
  kind: "if" | "unless" | "case",
  { text: test, start: at }: TreeNode,
  arm: number,
): Condition {
  if (kind === "case") return { test: `case ${test}`, at, arm };
  const negated = /^!\s*([\w$@.?]+)$/.exec(test)?.[1];
  return { test: negated ?? test, at, arm: (arm === 0) === ((kind === "if") === (negated === undefined)) };
}
