// Follows the graph forward from a value, to where it ends up.
import { LIMITS } from "../../../shared/limits";
import { columnWrittenBy } from "../../project/dataLayer";
import { destinationOf, nameOfRoutine } from "../../syntax/destinations";
import { type CallExpression, constructOf, type Expression, routineOf } from "../../syntax/expression";
import type { Evaluator } from "../evaluation/evaluator";
import type { Meaning } from "../library/meaning";
import { edgesOf, readsOfEntry, readsOfState } from "./edges";
import { stepOf } from "./formula/moves";
import type { ValueGraph } from "./graph/graph";
import { isOnSelf } from "./graph/changes";
import type { Guard, Node } from "./graph/model";
import { isContainer } from "./graph/nodes";
import { readersOf } from "./frameworkEdges";
import type { Subject } from "./subject";
import type { Step } from "./terms";
import { handsOn, kindOf, type UseKind } from "./useKinds";

/** One place where a value ends up. */
export interface Use {
  kind: UseKind;
  /** What holds the value there. */
  value: Expression;
  call?: CallExpression;
  meaning?: Meaning;
  /** Where it is stored, or the keyword that it is passed as. */
  field?: Field | undefined;
  /** The string that it is printed in. */
  text?: Expression | undefined;
  /** How it got there. */
  steps: Step[];
  /** The variables and functions whose value it was on the way. */
  names: string[];
  /** The calls whose results were followed. */
  through: CallExpression[];
  /** Where it was on the way, each with the tests that lead there. */
  places: { node: Node; guard: Guard }[];
}

export interface Field {
  name: string;
  /** What it is assigned on. */
  owner?: Expression | undefined;
  /** The literal or the call in which it is spelled out. */
  record?: Expression | undefined;
  /** For a pattern, the reads of the variable that takes this element. */
  part?(index: number): Expression[];
}

interface Carrier extends Pick<Use, "value" | "steps" | "names" | "through" | "places"> {
  node: Node;
  /** The node is a list that has the value in it. */
  isInList: boolean;
  /** It is the value of an assignment, which Ruby returns whether or not anyone wants it. */
  isIncidental: boolean;
}

/** One search. Past each use that `goesOn` accepts, it follows that call's result too. */
export class Uses {
  readonly #uses: Use[] = [];
  readonly #carriers: Carrier[] = [];
  readonly #seen = new Set<Node>();
  /** The stores in a field of `self`, which count unless all its readers round the value. */
  readonly #fieldStores = new Set<Use>();

  constructor(
    private readonly graph: ValueGraph,
    private readonly subject: Subject,
    private readonly goesOn: (use: Use) => boolean,
    /** It is told the node of each expression that a use names. */
    private readonly note: (node: Node) => void,
  ) {}

  of(value: Expression, nodes: Node[]): Use[] {
    this.#search(value, nodes);
    if (this.#fieldStores.size === 0) return this.#uses;
    // A reader that calculates with the field, as `total += x` does, counts by what becomes of its result.
    const onward = new Uses(
      this.graph,
      this.subject,
      (use) => use.kind === "calculated" || this.goesOn(use),
      () => undefined,
    );
    onward.#search(value, nodes);
    const ends = onward.#uses.filter((use) => !onward.#fieldStores.has(use) && !onward.goesOn(use));
    const isSound = ends.length > 0 && ends.every(({ kind }) => kind === "rounded");
    return isSound ? this.#uses.filter((use) => !this.#fieldStores.has(use)) : this.#uses;
  }

  #search(value: Expression, nodes: Node[]): void {
    for (const node of nodes)
      this.#carry(node, {
        node,
        value,
        steps: [],
        names: [],
        through: [],
        places: [],
        isInList: false,
        isIncidental: false,
      });
    for (const carrier of this.#carriers) {
      if (this.#seen.size > LIMITS.flowSteps) this.#use("out of sight", carrier);
      else this.#follow(carrier);
    }
  }

  #carry(node: Node, from: Carrier, changes?: Partial<Carrier>): void {
    if (this.#seen.has(node)) return;
    this.#seen.add(node);
    const isAssignment = constructOf(node.expression, "assignment") !== undefined;
    const isSpelled =
      node.expression &&
      (node.expression.kind !== "opaque" ||
        node.kind !== "read" ||
        !constructOf(node.expression, "sequence"));
    // A value that one path leaves as it is gets to their meeting only under that path's tests.
    const arm =
      node.kind === "merge" && node.inputs.filter((input) => input === from.node).length === 1
        ? node.inputs.indexOf(from.node)
        : -1;
    const guard = node.kind === "merge" && arm >= 0 ? node.detail.guards?.[arm] : node.guard;
    const value = (isSpelled && node.expression) || from.value;
    this.#carriers.push({
      ...from,
      node,
      value,
      places: guard ? [...from.places, { node: arm < 0 ? node : from.node, guard }] : from.places,
      isIncidental: from.isIncidental || isAssignment,
      ...changes,
    });
    this.note(node);
  }

  #use(kind: UseKind, { value, steps, names, through, places }: Carrier, details?: Partial<Use>): Use {
    const use = { kind, value, steps, names, through, places, ...details };
    this.#uses.push(use);
    return use;
  }

  #follow(carrier: Carrier): void {
    const { node, isIncidental } = carrier;
    const { run } = node.frame;
    const readers = readersOf(node);
    for (const reader of readers) this.#carry(reader, carrier, { isIncidental: false });
    // An argument that a framework hands over goes nowhere else.
    if (readers.length > 0 && node.kind !== "moved") return;
    const { takers, kept } = edgesOf(run);
    const own = takers.get(node) ?? [];
    for (const taker of own) this.#take(taker, carrier);
    const variable = kept.get(node);
    if (variable) this.#carryToReads(variable.reads, carrier);
    if (own.length > 0 || variable) return;
    const served = run.serves;
    if (served && this.graph.find(served, "full") === node) this.#carry(served, carrier);
    else if (node === node.frame.result || node === run.frame.result) this.#giveBack(carrier);
    // The last value of a method's body is returned past the node of that body, which then leads nowhere.
    else if (node.expression && !isIncidental && !constructOf(node.expression, "sequence"))
      this.#use("out of sight", carrier);
  }

  #take(taker: Node, carrier: Carrier): void {
    switch (taker.kind) {
      case "moved":
        return this.#move(taker, carrier);
      case "call":
        return this.#pass(taker, carrier);
      case "member": {
        const { value, key, write } = taker.detail;
        if (value === carrier.node) return this.#carry(taker, carrier, { isInList: false });
        if (carrier.isInList || isContainer(carrier.node.origin) || !write) return;
        const part = (index: number): Expression[] =>
          String(index) === key && write.target.kind === "name" ? (write.target.variable?.reads ?? []) : [];
        return void this.#use("stored", carrier, { field: { name: "", part } });
      }
      case "list":
        return this.#carry(taker, carrier, { isInList: true });
      case "text":
        this.note(taker);
        return void this.#use("printed", carrier, { text: taker.expression });
      case "sink":
        return void (carrier.isIncidental || this.#use(taker.detail ? "rounded" : "out of sight", carrier));
      case "changed":
        return;
      default:
        return this.#carry(taker, carrier);
    }
  }

  #move(node: Node<"moved">, carrier: Carrier): void {
    const { how, name, write, record, escapes } = node.detail;
    const step = stepOf(node, { subject: this.subject });
    const names = name && (how !== "put" || write) ? [...carrier.names, name] : carrier.names;
    const moved = {
      steps: step ? [...carrier.steps, step] : carrier.steps,
      names,
      isIncidental: carrier.isIncidental && how === "returned",
    };
    if (how === "put" && (escapes || !edgesOf(node.frame.run).takers.has(node))) {
      const owner = write?.target.kind === "call" ? write.target.receiver : undefined;
      const call = name === undefined && record?.kind === "call" ? record : undefined;
      const use = call
        ? this.#use("out of sight", carrier, { call })
        : this.#use("stored", carrier, { field: { name: name ?? "", owner, record } });
      // What a framework hands on is judged by its readers.
      if (readersOf(node).length > 0) this.#uses.pop();
      const holder = write?.routine.holder;
      if (escapes === "self" && write && holder) {
        if (!holder.accessors.has(write.name)) this.#fieldStores.add(use);
        const mentions = this.subject.program.fileOf(write).ir.mentionsOf(write.name);
        this.#carryToReads(
          mentions.filter((mention) => isOnSelf(mention) && routineOf(mention)?.holder === holder),
          { ...carrier, ...moved },
          write.name,
        );
      } else if (escapes && name) {
        const reads = readsOfEntry(node, name, this.graph);
        if (reads.length > 0) this.#fieldStores.add(use);
        for (const read of reads) this.#carry(read, carrier, moved);
      }
    }
    const variable = write?.target.kind === "name" ? write.target.variable : undefined;
    if (variable?.state && !node.detail.isOverwritten)
      for (const read of readsOfState(variable, this.graph)) this.#carry(read, carrier, moved);
    this.#carry(node, carrier, moved);
  }

  /** To the reads in other runs that may find what this run leaves in a variable or a field. */
  #carryToReads(reads: Expression[], carrier: Carrier, field?: string): void {
    const { frame } = carrier.node;
    for (const read of reads.slice(0, LIMITS.reads)) {
      if (field === undefined && routineOf(read) === frame.routine) continue;
      for (const node of this.graph.nodesOf(read, "full")) {
        const source = node.kind === "call" ? node.detail.value : node.inputs[0];
        const isFromOutside =
          source && (field === undefined ? node.frame.run !== frame.run : mayBePart(source));
        if (node.expression && isFromOutside) this.#carry(node, carrier);
      }
    }
  }

  #pass(taker: Node<"call">, carrier: Carrier): void {
    const { node, value, through, isInList } = carrier;
    const { meaning, isFollowed, callback, target } = taker.detail;
    const call = taker.expression?.kind === "call" ? taker.expression : undefined;
    const isResult = node === callback?.result && taker.inputs.at(-1) === node;
    const isOperand = taker.inputs.includes(node);
    if (!isOperand) return this.#carry(taker, carrier, { isInList: isInList && meaning?.kind !== "member" });
    if (isResult && (carrier.isIncidental || isFollowed || meaning?.kind === "mapping")) return;
    if (isFollowed && !meaning) return node === taker.detail.value ? this.#carry(taker, carrier) : undefined;
    // The left side of `&&` is only tested.
    const isOnlyTested = meaning?.kind === "same" && call?.form === "binary" && node !== taker.detail.value;
    if (meaning?.kind === "append" || isOnlyTested) return;
    const isTakenApart = isInList || isContainer(node.origin);
    if (
      !isResult &&
      isTakenApart &&
      node === target &&
      /^(member|element|selection|mapping)$/.test(meaning?.kind ?? "")
    )
      return;
    if (!meaning && node !== target && this.#enter(taker, carrier)) return;
    if (call && meaning && !isResult && handsOn(meaning, value))
      return this.#carry(taker, carrier, { through: [...through, call] });
    if (isTakenApart && !meaning && taker.detail.value) return;
    const name =
      call && (keywordOf(value, call) ?? columnWrittenBy(value, call, this.subject.language.project.data));
    const kind =
      (meaning &&
        (isResult && meaning.kind !== "fold" && meaning.kind !== "sum"
          ? undefined
          : kindOf(meaning, value))) ??
      "out of sight";
    this.note(taker);
    // `${x.toString()}` is printed where `${x}` is.
    const isInText =
      kind === "printed" && meaning?.kind === "formatting" && constructOf(call?.parent, "text");
    const use = this.#use(kind, carrier, {
      call,
      meaning,
      text: isInText ? call?.parent : undefined,
      field: name === undefined ? undefined : { name, record: call },
    });
    if (call && this.goesOn(use))
      this.#carry(taker, carrier, { through: [...through, call], isInList: false });
  }

  /** Into a call that its run has not followed. False where that is out of sight. */
  #enter(call: Node<"call">, carrier: Carrier): boolean {
    const inner = this.graph.find(call, "full")?.frame.run;
    const takers = inner?.serves === call ? edgesOf(inner).takers.get(carrier.node) : undefined;
    for (const taker of takers ?? []) this.#take(taker, carrier);
    return takers !== undefined;
  }

  /** From a routine that is run for any caller, to each of them. */
  #giveBack(carrier: Carrier): void {
    const { frame } = carrier.node;
    const { routine } = frame.result === carrier.node ? frame : frame.run.frame;
    const references = frame.call ? [] : this.graph.callers.allReferencesTo(routine);
    const calls = references.filter((reference) => this.graph.callers.calleeOf(reference) === routine);
    const isOpen = routine.isExposed || calls.length === 0 || calls.length < references.length;
    if (isOpen && !carrier.isIncidental) this.#use("out of sight", carrier);
    for (const call of calls) for (const node of this.graph.nodesOf(call, "full")) this.#carry(node, carrier);
  }
}

function mayBePart(node: Node, depth = 0): boolean {
  return (
    node.kind === "part" ||
    (node.kind === "merge" &&
      depth < LIMITS.alternatives &&
      node.inputs.some((input) => mayBePart(input, depth + 1)))
  );
}

function keywordOf(argument: Expression, { options }: CallExpression): string | undefined {
  return options?.size ? [...options].find(([, option]) => option === argument)?.[0] : undefined;
}

/** The variable, key or function that a value is first known by. */
export function nameGivenTo(expression: Expression, subject: Subject): string | undefined {
  let value = expression;
  for (let steps = 0; steps < LIMITS.lookDepth; steps++) {
    const destination = destinationOf(value);
    if (destination?.kind === "write") return destination.write.name;
    if (destination?.kind === "result") return nameOfRoutine(destination.routine);
    if (destination?.kind !== "part") return destination?.kind === "key" ? destination.name : undefined;
    const { of: whole } = destination;
    const keyword = whole.kind === "call" && keywordOf(value, whole);
    const meaning = subject.evaluator.meaningOf(whole);
    if (keyword || (whole.kind === "call" && !(meaning && handsOn(meaning, value))))
      return keyword || undefined;
    value = whole;
  }
  return undefined;
}

/** It leaves under a name: it is stored, sent, or returned to callers out of sight. */
export function isHandedOn({ kind, call, names }: Use): boolean {
  return kind === "serialised" || kind === "stored" || (kind === "out of sight" && !call && names.length > 0);
}

export function isOnlyComparedWithConstants(uses: Use[], evaluator: Evaluator): boolean {
  const isAgainstConstant = ({ meaning }: Use): boolean =>
    meaning?.kind === "sign" ||
    (meaning?.kind === "comparison" && [meaning.left, meaning.right].some(evaluator.valueOf));
  return uses.length > 0 && uses.every(isAgainstConstant);
}
