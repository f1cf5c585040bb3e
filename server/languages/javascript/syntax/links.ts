// Follows imports, exports and the members of objects to the code that defines a value.
import { LIMITS } from "../../../../shared/limits";
import { escapeForRegExp } from "../../../../shared/escapeForRegExp";
import type { ImportedName } from "../../../syntax/expression";
import type { Links, OtherTrees } from "../../../syntax/links";
import { notePassedLimit } from "../../../syntax/passedLimit";
import { isEverAssigned } from "../../../syntax/structure/members";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { exportsOf } from "./exports";
import { importedNames } from "./imports";
import { hasKeyword, nameOfDefinition, propertySlot, soleDefinition } from "./members";
import { localSlot } from "./names";
import { routineAt } from "./routines";
import { FUNCTIONS } from "./scopes";
import { namedType } from "./types";

/** Without a node, it is the module itself. */
interface Target {
  tree: Tree;
  node?: TreeNode | undefined;
  /** No code can have changed it on the way. */
  isSure: boolean;
  /** How many levels of its members cannot be changed. */
  frozen: number;
}

const TOO_FAR = `Its definition is not found within the limit of ${LIMITS.linkSteps} imports and names, so its value is not followed.`;
const CLASSES = new Set(["class", "class_declaration", "abstract_class_declaration"]);

class Follower {
  #stepsLeft: number = LIMITS.linkSteps;
  readonly #entered = new Set<Tree>();

  constructor(
    private readonly others: OtherTrees,
    private readonly origin?: TreeNode,
  ) {}

  #takeStep(): boolean {
    // A short cycle uses up the steps too, and is no limit to be told of.
    const isFar = this.#entered.size > LIMITS.linkSteps / 4;
    if (this.#stepsLeft === 0 && isFar && this.origin) notePassedLimit(this.origin, TOO_FAR);
    return this.#stepsLeft-- > 0;
  }

  follow(target: Target | undefined): Target | undefined {
    if (!target?.node || !this.#takeStep()) return target?.node ? undefined : target;
    const { tree } = target;
    const expression = tree.lower(target.node);
    const node = tree.nodeOf(expression);
    const frozen = /\bas const\b/.test(tree.code.slice(node.end, tree.outermost(node).end))
      ? Infinity
      : target.frozen;
    if (expression.kind === "name" || node.type === "type_identifier") {
      const binding = expression.kind === "name" ? expression.binding : undefined;
      if (binding?.kind === "import") return this.#through(this.imported(binding, tree), target);
      const definition = binding ? soleDefinition(node, tree) : node.parent;
      const taken = definition ? undefined : destructured(node, tree);
      if (taken)
        return this.follow(this.member(this.follow({ ...target, node: taken.from, frozen: 0 }), taken.key));
      // A name that is not surely assigned by then may still be declared as a function, or be exported from above.
      const isSure =
        target.isSure &&
        (binding?.kind !== "varying" ||
          definition?.parent?.type !== "variable_declarator" ||
          node.parent?.type === "export_specifier");
      return definition && this.follow({ tree, node: definition, isSure, frozen: 0 });
    }
    if (expression.kind !== "call") return { ...target, node, frozen };
    const {
      form,
      name,
      receiver,
      args: [first],
    } = expression;
    if (name === "freeze" && receiver?.kind === "name" && receiver.name === "Object" && first)
      return this.follow({ ...target, node: tree.nodeOf(first), frozen: Math.max(frozen, 1) });
    const text = first?.kind === "value" && first.value.type === "string" ? first.value.value : undefined;
    if (name === "require" && form === "function" && text !== undefined)
      return this.#through(this.imported({ module: text, name: "*" }, tree), target);
    const key = form === "property" ? name : form === "index" ? text : undefined;
    if (key === undefined || !receiver) return { ...target, node, frozen };
    const member = this.member(this.follow({ ...target, node: tree.nodeOf(receiver), frozen: 0 }), key);
    const found =
      member && (propertySlot(node, tree)?.targets.length ?? 0) === 0 ? this.follow(member) : undefined;
    return found ?? { ...target, node, frozen };
  }

  member(owner: Target | undefined, key: string): Target | undefined {
    if (!owner) return undefined;
    const { tree, node, isSure, frozen } = owner;
    if (!node) return this.#through(this.#exported(key, tree), owner, false);
    const isEnum = node.type === "enum_declaration";
    const parts =
      (node.type === "object" ? node : /class|enum/.test(node.type) ? node.field("body") : undefined)
        ?.parts ?? [];
    const part = parts.findLast(
      (each) =>
        each.type === "spread_element" || (nameOfDefinition(each) ?? each).text.replace(/["']/g, "") === key,
    );
    if (!part || part.type === "spread_element" || hasKeyword(part, "get")) return undefined;
    if (node.type !== "object" && !isEnum && !hasKeyword(part, "static")) return undefined;
    const isFixed = frozen > 0 || isEnum || hasKeyword(part, "readonly");
    if (!isFixed && isEverAssigned(key, tree)) return undefined;
    const isComputed = parts.some((each) => each.field("key")?.type === "computed_property_name");
    const value =
      part.field("value") ??
      (/^(method_definition|shorthand_property_identifier)$/.test(part.type) ? part : undefined);
    return value && { tree, node: value, isSure: isSure && isFixed && !isComputed, frozen: frozen - 1 };
  }

  /** The name or value as the other file spells it, before it is followed further. */
  imported({ module, name }: ImportedName, from: Tree): Target | undefined {
    const tree = this.#takeStep() ? this.others.imported(module, from) : undefined;
    if (!tree) return undefined;
    this.#entered.add(tree);
    const whole = { tree, isSure: true, frozen: 0 };
    return name === "*" ? whole : (this.#exported(name, tree) ?? (name === "default" ? whole : undefined));
  }

  /** What calling a module runs. */
  called(target: Target | undefined): Target | undefined {
    const [whole, another] = target && !target.node ? exportsOf(target.tree).wholes : [];
    return target && whole && !another ? this.follow({ ...target, node: whole }) : target;
  }

  #exported(name: string, tree: Tree): Target | undefined {
    const { byName, stars, wholes } = exportsOf(tree);
    // A type and a value may share a name, and so may the signatures of one function.
    const [found, another] =
      byName
        .get(name)
        ?.filter(
          (each, _, all) => all.length === 1 || !("type" in each) || !/type_identifier/.test(each.type),
        ) ?? [];
    if (found)
      return another
        ? undefined
        : "module" in found
          ? this.imported(found, tree)
          : { tree, node: found, isSure: true, frozen: 0 };
    const [whole] = wholes;
    if (whole && wholes.length === 1)
      return this.member(this.follow({ tree, node: whole, isSure: true, frozen: 1 }), name);
    for (const module of name === "default" ? [] : stars) {
      const handedOn = this.imported({ module, name }, tree);
      if (handedOn) return handedOn;
    }
    return undefined;
  }

  #through(next: Target | undefined, { isSure }: Target, goesOn = true): Target | undefined {
    const target = next && { ...next, isSure: isSure && next.isSure };
    return goesOn ? this.follow(target) : target;
  }
}

/** For `levy` after `const { levy } = rates`. */
function destructured(name: TreeNode, tree: Tree): { from: TreeNode; key: string } | undefined {
  const [target, another] = localSlot(name, tree)?.targets ?? [];
  const entry = target?.is("pair_pattern", "value") ? target.parent : target;
  const pattern = entry?.parent?.type === "object_pattern" && !another ? entry.parent : undefined;
  const from = pattern?.is("variable_declarator", "name") ? pattern.parent?.field("value") : undefined;
  return entry && from && { from, key: (entry.field("key") ?? entry).text };
}

const from = (node: TreeNode, tree: Tree): Target => ({ tree, node, isSure: true, frozen: 0 });

export const links: Links = {
  definitionOf(node, tree, others) {
    const follower = new Follower(others, node);
    const target = follower.called(follower.follow(from(node, tree)));
    return target?.node && target.node !== node
      ? { value: target.tree.lower(target.node), isSure: target.isSure }
      : undefined;
  },

  calleeOf(node, tree, others) {
    const callee = node.field("function");
    if (!callee) return undefined;
    const follower = new Follower(others, callee);
    const [object, key] = [callee.field("object"), callee.field("property")?.text];
    const start =
      object && key ? follower.member(follower.follow(from(object, tree)), key) : from(callee, tree);
    const target = follower.called(follower.follow(start));
    return target?.node && FUNCTIONS.has(target.node.type) ? routineAt(target.node, target.tree) : undefined;
  },

  typeOf(imported, tree, others) {
    const follower = new Follower(others);
    let target = follower.imported(imported, tree);
    while (target?.node) {
      const handedOn = importedNames(target.tree).get(target.node.text);
      if (!handedOn) return namedType(target.node.text, target.tree);
      target = follower.imported(handedOn, target.tree);
    }
    // A JSDoc typedef is exported without a word.
    const module = others.imported(imported.module, tree);
    return module && namedType(imported.name, module);
  },

  selfAt: (node) => node.closest(CLASSES)?.field("name")?.text,

  callsOut: (tree) =>
    tree.memo("calls out", () => {
      const names = [...importedNames(tree).keys()].map(escapeForRegExp);
      return names.length > 0 ? new RegExp(String.raw`(?<![\w$.])(${names.join("|")})(\.\w+)?\(`) : undefined;
    }),
};
