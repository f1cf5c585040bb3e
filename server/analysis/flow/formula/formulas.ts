// Slices the graph backward from a value, to the arithmetic that made it.
import {
  type CallExpression,
  constructOf,
  type Expression,
  type NameExpression,
  type Span,
  spanOf,
} from "../../../syntax/expression";
import { operandIn } from "../graph/callSites";
import { declaredTypeOf, resolve } from "../graph/dispatch";
import { isWorkedOut, memberOf } from "../graph/heap";
import type { Graph, Node } from "../graph/model";
import { isParameter } from "../graph/nodes";
import { isRow } from "../rows";
import type { Subject } from "../subject";
import type { Term } from "../terms";
import { carriedTerms, foldedTerms, itemsBehind } from "./accumulation";
import { admitted } from "./admitted";
import { eitherOf, under } from "./alternatives";
import { callTerms } from "./calls";
import { asAttribute, modelFoundBy, modelNamedBy, selfAt } from "./columns";
import { choicesBetween } from "./conditions";
import type { Context } from "./context";
import { withType } from "./declared";
import { withFallback } from "./fallbacks";
import { informed } from "./habits";
import { constant, input, lost, moved, named, textOf, unfollowed, wholeType } from "./making";
import { elementsOf, membersOf, underOwnKey } from "./members";
import { isHeld, movedBy } from "./moves";
import { Pass } from "./passes";
import { queriedBy } from "./queries";
import { interpolatedText } from "./text";

/** Each level takes several frames of the machine's own stack. */
const DEEPEST_SLICE = 500;
/** A value that rests on more branches has no simple input to show as evidence. */
const MOST_CHOICES = 32;

export class Formulas {
  readonly #outside = new Pass();
  #depth = 0;

  constructor(
    private readonly subject: Subject,
    private readonly graph: Graph,
    /** What it accepts is taken as unknown, and not looked into. */
    private readonly stopsAt?: (node: Node) => boolean,
  ) {}

  /** Empty for a node that is met again on the way to its own value, and for a variable that is not yet set. */
  readonly termsAt = (node: Node, inner = this.#outside): Term[] => {
    const bound = inner.binding(node);
    if (bound?.carried?.node === node) {
      for (let pass: Pass | undefined = inner; pass && pass !== bound.outer; pass = pass.outer)
        pass.isFedBack = true;
      return bound.carried.terms;
    }
    const picked = bound?.pick && node.inputs[bound.pick.index];
    if (picked) return this.termsAt(picked, inner);
    // An outer loop that leaves a list alone does not make its elements the same in each pass of an inner one.
    const [unchanged, left] = node.kind === "merge" && node.detail.is === "loop" ? node.inputs : [];
    if (unchanged && !left) return this.termsAt(unchanged, inner);
    const pass = inner.of(node);
    const earlier = pass.terms.get(node);
    if (earlier) return earlier;
    const context = this.#contextOf(node, pass);
    if (this.#depth >= DEEPEST_SLICE || (pass.outer && pass.budget.stepsLeft-- <= 0))
      return [unfollowed(node.site, context)];
    pass.terms.set(node, []);
    this.#depth++;
    try {
      const terms = this.#slice(node, pass, context);
      const kept = terms.some(({ choices }) => choices.size > MOST_CHOICES)
        ? [unfollowed(node.site, context)]
        : terms;
      pass.terms.set(node, kept);
      return kept;
    } finally {
      this.#depth--;
    }
  };

  #contextOf(node: Node, pass: Pass): Context {
    let { frame } = node;
    while (frame.outer && frame.routine.name === undefined && frame.routine.kind !== "function")
      frame = frame.outer;
    const termsOf = (operand: Expression): Term[] => {
      const found = operandIn(node.inputs, operand);
      return found ? this.termsAt(found, pass) : [input(operand, context)];
    };
    const context: Context = {
      subject: this.subject,
      call: String(frame.id),
      pass: pass.name,
      node,
      termsOf,
    };
    return context;
  }

  #slice(node: Node, pass: Pass, context: Context): Term[] {
    const { expression } = node;
    if (!expression) return this.#made(node, pass, context);
    const { outcome } = this.subject.evaluator.evaluate(expression);
    if (outcome.status === "known" && outcome.value.type !== "array") return [constant(expression, context)];
    if (this.stopsAt?.(node)) return [input(expression, context)];
    if (outcome.status === "raises" || (outcome.status === "unknown" && outcome.reason !== undefined))
      return [lost(expression, context)];
    const cast = expression.cast?.();
    return this.#made(node, pass, context).map((term) =>
      informed(withType(term, cast, context), expression, context),
    );
  }

  #made(node: Node, pass: Pass, context: Context): Term[] {
    const { site } = node;
    const inner = (index = 0): Term[] => (node.inputs[index] ? this.termsAt(node.inputs[index], pass) : []);
    switch (node.kind) {
      case "read":
        return admitted(this.#read(node, pass, context), node, context);
      case "moved": {
        const terms = inner();
        const isUnset = node.inputs[0]?.kind === "absent" && node.detail.how !== "passed";
        if (isUnset) return [];
        return movedBy(
          node,
          terms.length > 0 ? terms : [input(site, context, { key: `before ${node.id}` })],
          context,
        );
      }
      case "typed": {
        const type = node.detail();
        return node.inputs[0]?.kind === "absent" && node.inputs[0].site === site && !node.frame.given
          ? []
          : inner().map((term) => withType(term, type, context));
      }
      case "default":
        return node.inputs[1]?.expression
          ? withFallback(inner(), node.inputs[1].expression, context)
          : inner();
      case "merge":
        return this.#merged(node, pass, context);
      case "repeated": {
        const terms =
          node.detail.kind === "merge" && node.detail.inputs.length > 1
            ? carriedTerms(node.detail, pass, context, this.termsAt, true)
            : inner();
        // A callback is taken to have run, which is enough to cure a fault, but not to state a value.
        return terms.every(({ kind }) => kind === "constant") ? [...terms, lost(site, context)] : terms;
      }
      case "call":
        return this.#called(node, pass, context);
      case "member":
        return this.#member(node.detail.value, node.inputs[0], site, pass, context);
      case "part":
        return this.#member(node, node.detail.owner, site, pass, context);
      case "link": {
        const found = this.graph.find(node, "full");
        return found ? this.termsAt(found, pass) : [input(site, context, { key: `${node.id}${pass.name}` })];
      }
      case "absent":
        return node.detail ? [] : [input(site, context, { isAbsent: true })];
      case "unknown":
        if (node.detail?.leftIn !== undefined) {
          const { leftIn: label } = node.detail;
          return [input(site, context, { key: `${node.id}${pass.name}`, label, names: [label] })];
        }
        if (node.detail?.isIndex)
          return [
            named(
              input(site, context, {
                key: `${node.id}${pass.name}`,
                type: wholeType(context),
                shown: "count",
                names: [],
              }),
              "index",
            ),
          ];
        return [
          node.detail?.isLost ? lost(site, context) : input(site, context, { key: `${node.id}${pass.name}` }),
        ];
      case "text":
        return [
          node.expression?.kind === "opaque" && node.expression.hint === "text"
            ? interpolatedText(node.expression, context)
            : input(site, context),
        ];
      case "record":
      case "list":
        return [input(site, context, { key: `${node.id}${pass.name}`, names: [], isObject: true })];
      case "closure":
        return [input(site, context, { shown: "lost", isObject: true })];
      default:
        return [input(site, context)];
    }
  }

  #read(node: Node, pass: Pass, context: Context): Term[] {
    const {
      expression,
      inputs: [source],
    } = node;
    if (!expression || !source) return source ? this.termsAt(source, pass) : [];
    if (constructOf(expression, "self")) return [this.#self(node, context)];
    if (source.kind === "part") return this.#member(source, undefined, expression, pass, context);
    const isOutside = source.kind === "link" || (source.kind === "unknown" && !source.detail?.isLost);
    if (!isOutside || expression.kind === "opaque") return held(this.termsAt(source, pass), expression);
    const found = source.kind === "link" ? this.graph.find(source, "full") : undefined;
    const terms = found ? this.termsAt(found, pass) : [];
    const name = textOf(expression, context);
    const model = modelNamedBy(name, context, expression);
    const isImport = source.kind === "link" && source.detail.isImport === true;
    const told = !isImport
      ? held(terms, expression)
      : (model === undefined ? terms : [])
          .filter((term) => term.kind !== "input" || term.shown !== undefined || term.isObject === true)
          .map((term) =>
            term.expression.home === expression.home
              ? named(term, name)
              : moved(
                  term.kind === "constant" ? { ...term, heldBy: expression } : term,
                  expression,
                  `read as ${name}`,
                  name,
                ),
          );
    return told.length > 0 ? told : [input(expression, context, { key: name, model })];
  }

  #self({ site, frame: { routine } }: Node, context: Context): Term {
    const type = routine.isStatic
      ? undefined
      : this.subject.language.typeNames.get(routine.holder?.name ?? "");
    if (!type || !this.subject.language.callsByName) return selfAt(site, routine, context);
    const why = { ...spanOf(site), message: `a ${routine.holder?.name} by its class` };
    return input(site, context, {
      type,
      names: [],
      shown: type === "float" ? "decimal" : type === "integer" ? "whole" : undefined,
      why,
      steps: [why],
    });
  }

  #merged(node: Node<"merge">, pass: Pass, context: Context): Term[] {
    const { point, guards, is } = node.detail;
    if (is === "loop" || is === "any time") return carriedTerms(node, pass, context, this.termsAt);
    const branches = node.inputs.map((option, index) =>
      under(choicesBetween(guards?.[index], guards && node.guard), this.termsAt(option, pass)),
    );
    return eitherOf(branches, is === "items" ? `item of ${point} ${pass.name}` : `one of ${point}`);
  }

  #called(node: Node<"call">, pass: Pass, context: Context): Term[] {
    const queried = queriedBy(node, context);
    if (queried) return [queried];
    const { meaning, value, target, isFollowed } = node.detail;
    const expression = node.expression;
    const call = expression?.kind === "call" ? expression : undefined;
    const field = call?.form === "property" && meaning && target ? fieldOf(target, call) : undefined;
    if (field) return this.termsAt(field, pass);
    if (call && meaning && !(isFollowed && value)) {
      if (meaning.kind === "fold" || meaning.kind === "sum")
        return foldedTerms(node, call, meaning, meaning.kind === "sum", pass, context, this.termsAt);
      if (!value || meaning.kind === "same" || meaning.kind === "fallback")
        return callTerms(call, meaning, context);
      if (meaning.kind === "selection" || meaning.kind === "mapping") return this.termsAt(value, pass);
      const owner = operandIn(
        node.inputs,
        meaning.kind === "member" ? meaning.owner : "list" in meaning ? meaning.list : call,
      );
      const members = this.#member(value, owner, call, this.#passOfElement(node, call, pass), context);
      return meaning.kind === "member" && meaning.fallback
        ? withFallback(members, meaning.fallback, context)
        : members;
    }
    if (call && !target && /binary|unary/.test(call.form)) return [lost(call, context)];
    const model = call && (value ?? node).origin.kind !== "moved" ? modelFoundBy(call, context) : undefined;
    const found = value ?? this.#find(node);
    const isObject =
      !found || found.origin.kind === "instance" || (found.kind === "part" && !this.#find(found));
    if (model !== undefined && isObject) return [input(node.site, context, { model, names: [model] })];
    if (value && !isFollowed) return this.#member(value, target, node.site, pass, context);
    if (found && found.origin.kind !== "instance") return this.termsAt(found, pass);
    // What a function that the caller supplies gives is judged at each call, where it is known.
    if (node.detail.name === undefined && target && isSupplied(target.origin))
      return [lost(node.site, context)];
    return [
      input(
        node.site,
        context,
        call && { names: [textOf({ ...spanOf(call), end: call.nameSpan.end }, context)] },
      ),
    ];
  }

  /** What a model's row holds is for the catalogue to say. */
  #find(node: Node): Node | undefined {
    const found = this.graph.find(node, "full");
    return isRow(found) ? undefined : found;
  }

  /** Two elements of a list that `map` has made are two values, though one node stands for both. */
  #passOfElement(node: Node<"call">, call: CallExpression, pass: Pass): Pass {
    const list = node.inputs[0]?.origin;
    if (list?.kind !== "list" || list.detail.every(({ key }) => key !== undefined) || pass.depth > 1)
      return pass;
    const [key] = call.args;
    const [items, index] = [itemsBehind(node), Number(key?.kind === "number" ? key.text : NaN)];
    const pick = items?.inputs[index] && { point: items.detail.point, index };
    return new Pass(pass, `#${key ? this.subject.file.textOf(key) : call.name}`, node.loop, undefined, pick);
  }

  /** `site` is the read of it. Without an owner, it is a field of `self`. */
  #member(value: Node, owner: Node | undefined, site: Span, pass: Pass, context: Context): Term[] {
    const found = value.kind === "part" ? this.#find(value) : value;
    const terms = found ? this.termsAt(found, pass) : [];
    if (value.kind !== "part" || terms.length > 0) return held(underOwnKey(terms, site, context), site);
    const { key, isField } = value.detail;
    const type = declaredTypeOf(value, "full");
    const expression = "kind" in site ? (site as Expression) : undefined;
    if (expression?.kind === "name" && expression.name.replace(/^@+/, "") === key)
      return [withType(this.#outsideName(expression, value, isField, context), type, context)];
    const owners = this.termsAt(owner ?? value.detail.owner, pass);
    const from = owners.length > 0 ? owners : [input(site, context)];
    const meaning = expression && this.subject.evaluator.meaningOf(expression);
    const [first] = expression?.kind === "call" ? expression.args : [];
    const index = meaning?.kind === "member" ? meaning.key : first;
    const written = index && textOf(index, context);
    if (!isWorkedOut(key))
      return membersOf(
        from,
        /^\d+$/.test(key) ? Number(key) : key,
        written ? `[${written}]` : `.${key}`,
        site,
        context,
        type,
      );
    return elementsOf(
      from,
      `#${written ?? (expression?.kind === "call" && !value.loop?.run ? expression.name : site.start)}${context.pass}`,
      site,
      context,
    );
  }

  /** A field that nothing in sight sets, or a Ruby method that is called by its name alone. */
  #outsideName(
    name: NameExpression,
    { frame, detail }: Node<"part">,
    isField: boolean,
    context: Context,
  ): Term {
    const bare: CallExpression = {
      kind: "call",
      ...spanOf(name),
      nameSpan: name,
      args: [],
      form: "function",
      name: name.name,
      receiver: undefined,
      customised: false,
    };
    const meaning = isField ? undefined : this.subject.evaluator.meaningOf(bare);
    const [chance] =
      meaning?.kind === "source" && meaning.gives === "chance" ? callTerms(bare, meaning, context) : [];
    const term = input(name, context, { key: `${detail.object.id} ${name.name}` });
    return (
      chance ?? (isField ? term : asAttribute(term, selfAt(name, frame.routine, context), name.name, context))
    );
  }
}

/** A property that the library knows, such as `length`, may be an entry of a record that a caller gives. */
function fieldOf(owner: Node, site: CallExpression): Node | undefined {
  const record = resolve(owner, "full").find(
    (object) => object.kind === "record" && object.detail.some(({ key }) => key === site.name),
  );
  return record && memberOf(record.frame.run, record, { site, owner, key: site.name });
}

/** A constant that a name or a member holds only on some paths is shown as a value that it can take. */
function held(terms: Term[], read: Span): Term[] {
  if ("kind" in read && read.kind === "opaque") return terms;
  return terms.some((term) => term.kind === "constant" && !isHeld(term))
    ? terms.map((term) => (term.kind === "constant" && !isHeld(term) ? { ...term, heldBy: read } : term))
    : terms;
}

function isSupplied(node: Node): boolean {
  return node.kind === "part" ? isSupplied(node.detail.object) : isParameter(node);
}
