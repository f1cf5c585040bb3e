// Finds a constant or a method in another file, by Ruby's own rules: the modules around it, then ancestors, then the top.
import { LIMITS } from "../../../../shared/limits";
import { definitionOf } from "../../../syntax/expression";
import type { Links, OtherTrees } from "../../../syntax/links";
import type { Tree } from "../../../syntax/tree";
import type { TreeNode } from "../../../syntax/treeNode";
import { definitionsOf, isUnconditional, namespacesAround } from "./constants";
import { isLocal } from "./locals";
import { selfAt } from "./owners";
import { methodsNamed, routineAt } from "./routines";

interface Definition {
  /** The constant that is assigned to, or the name of the class or module. */
  node: TreeNode;
  tree: Tree;
  /** As in `::Billing::RATE`. */
  fullName: string;
}

const CONSTANTS = /^(constant|scope_resolution)$/;
const OPENS_MODULE = /(?<![\w.])(class|module)\s/;
const ON_CONSTANT = /\b(?<=[A-Z]\w{0,40}\.\s{0,40})[a-z_]\w*\(/;
const BARE_OR_ON_CONSTANT = /\b(?<=[A-Z]\w{0,40}\.|[\s(=])[a-z_]\w*\(/;

class Lookup {
  #stepsLeft: number = LIMITS.linkSteps;

  constructor(private readonly others: OtherTrees) {}

  /** Every definition of what a reference such as `Billing::RATE` stands for. */
  find(reference: TreeNode, tree: Tree, kind: "constant" | "module"): Definition[] {
    const name = (reference.field("name") ?? reference).text;
    const all = this.#stepsLeft-- > 0 ? this.#definitionsOf(name, kind, tree) : [];
    if (all.length === 0) return [];
    const within = (namespaces: string[], path: string): Definition[] | undefined =>
      namespaces
        .map((namespace) => all.filter(({ fullName }) => fullName === `${namespace}::${path}`))
        .find(({ length }) => length > 0);
    const path = reference.text.replace(/^::/, "");
    if (path !== reference.text) return within([""], path) ?? [];
    // A superclass is looked up from outside its class.
    const nesting = namespacesAround(
      reference.parent?.type === "superclass" ? (reference.parent.parent ?? reference) : reference,
    );
    const inherited = (modules: Definition[]): string[] =>
      this.ancestorsOf(modules).map(({ fullName }) => fullName);
    const scope = reference.field("scope");
    return (
      within(nesting.slice(0, -1), path) ??
      (reference.parent?.type === "superclass"
        ? undefined
        : within(inherited(this.moduleAround(reference, tree)), path)) ??
      within([""], path) ??
      (scope && CONSTANTS.test(scope.type)
        ? within(inherited(this.find(scope, tree, "module")), name)
        : undefined) ??
      []
    );
  }

  /** All the places that open the class or module in which a node stands. */
  moduleAround(node: TreeNode, tree: Tree): Definition[] {
    const [fullName = ""] = namespacesAround(node);
    const name = /\w+$/.exec(fullName)?.[0];
    return name === undefined
      ? []
      : this.#definitionsOf(name, "module", tree).filter((module) => module.fullName === fullName);
  }

  /** What it includes, last first, and then its superclass, each with its own ancestors. */
  ancestorsOf(module: Definition[], seen = new Set<TreeNode>()): Definition[] {
    const unseen = module.filter(({ node }) => !seen.has(node) && !this.#underWay.has(node));
    return unseen.flatMap(({ node, tree }) => {
      seen.add(node);
      const body = node.parent?.field("body");
      const included = body ? mixinsIn(body, tree) : [];
      const references = [...included, ...(node.parent?.field("superclass")?.parts ?? [])].filter(
        ({ type }) => CONSTANTS.test(type),
      );
      this.#underWay.add(node);
      const parents = references.map((reference) => this.find(reference, tree, "module"));
      this.#underWay.delete(node);
      return parents.flatMap((parent) => [...parent, ...this.ancestorsOf(parent, seen)]);
    });
  }

  readonly #underWay = new Set<TreeNode>();

  #definitionsOf(name: string, kind: "constant" | "module", own: Tree): Definition[] {
    return [...new Set([own, ...this.others.definersOf(`${kind} ${name}`)])].flatMap((tree) =>
      definitionsOf(name, tree)
        .filter((node) => /^(class|module)$/.test(node.parent?.type ?? "") === (kind === "module"))
        .map((node) => ({
          node,
          tree,
          fullName: node.text.startsWith("::") ? node.text : `${namespacesAround(node)[0]}::${node.text}`,
        })),
    );
  }
}

/** What a class's body includes or prepends, by its statements from the last to the first. */
function mixinsIn(body: TreeNode, tree: Tree): TreeNode[] {
  return body.memo("mixins", () =>
    tree
      .tokensMatching(/\b(include|prepend)\b(?!\?)/, body)
      .flatMap(
        (token) =>
          (token.is("call", "method") && /^(include|prepend)$/.test(token.text) && token.parent) || [],
      )
      .filter((statement) => statement.parent === body && !statement.field("receiver"))
      .toReversed()
      .flatMap((statement) => statement.field("arguments")?.parts ?? []),
  );
}

export const links: Links = {
  definitionOf(node, tree, others) {
    const [owner, key, more] = node.type === "element_reference" ? node.parts : [];
    if (owner && key && !more && CONSTANTS.test(owner.type)) return frozenMember(owner, key, tree, others);
    if (!CONSTANTS.test(node.type) || node.is("assignment", "left")) return undefined;
    const [definition, another] = new Lookup(others).find(node, tree, "constant");
    const assignment = definition?.node.is("assignment", "left") ? definition.node.parent : undefined;
    const value =
      assignment && !another && isUnconditional(assignment) ? assignment.field("right") : undefined;
    // The file's own constants are resolved with more care than this.
    return definition && value && definition.tree !== tree
      ? { value: definition.tree.lower(value), isSure: true }
      : undefined;
  },

  calleeOf(node, tree, others) {
    const receiver = node.field("receiver");
    const isCall = node.type === "call" || (node.type === "identifier" && !isLocal(node, tree));
    if (!isCall || (receiver && !CONSTANTS.test(receiver.type))) return undefined;
    const name = (node.field("method") ?? node).text;
    const lookup = new Lookup(others);
    const own = receiver ? lookup.find(receiver, tree, "module") : lookup.moduleAround(node, tree);
    const isInstance = !receiver && selfAt(node).isInstance;
    const definedIn = ({ node: module, tree: home }: Definition): TreeNode | undefined =>
      methodsNamed(name, home).find((method) => {
        const self = selfAt(method);
        return (
          self.body?.parent === module.parent &&
          (self.isInstance === isInstance || (self.isInstance && module.parent?.type === "module"))
        );
      });
    const module = own.find(definedIn) ?? lookup.ancestorsOf(own).find(definedIn);
    const method = module && definedIn(module);
    return module && method && routineAt(method, module.tree);
  },

  typeOf: () => undefined,

  selfAt(node) {
    const { name, isInstance, body } = selfAt(node);
    return !body || !isInstance ? undefined : body.parent?.type === "module" ? "" : name;
  },

  // Only inside a class or a module can a call without a receiver lead to another file.
  callsOut: (tree) => (tree.mentions(OPENS_MODULE) ? BARE_OR_ON_CONSTANT : ON_CONSTANT),
};

/** `RATES[:levy]`, where that is a frozen hash. */
function frozenMember(
  owner: TreeNode,
  key: TreeNode,
  tree: Tree,
  others: OtherTrees,
): ReturnType<Links["definitionOf"]> {
  const hash = definitionOf(links.definitionOf(owner, tree, others)?.value ?? tree.lower(owner));
  const home = others.treeOf(hash);
  const literal =
    hash.kind === "call" && hash.name === "freeze" && hash.receiver ? home.nodeOf(hash.receiver) : undefined;
  if (literal?.type !== "hash" || !/^(simple_symbol|string)$/.test(key.type)) return undefined;
  const spelled = (pair: TreeNode): string | undefined => {
    const written = pair.field("key");
    const isSymbol = home.code[written?.end ?? 0] === ":";
    return written && /symbol|string/.test(written.type)
      ? (isSymbol ? ":" : "") + written.text.replace(/["']/g, "")
      : undefined;
  };
  const wanted = key.text.replace(/["']/g, "");
  const pair = literal.parts.findLast((each) => (spelled(each) ?? wanted) === wanted);
  const value = pair && spelled(pair) !== undefined ? pair.field("value") : undefined;
  return value && { value: home.lower(value), isSure: true };
}
