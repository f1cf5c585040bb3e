// The variables, parameters, results and entries that hand a value from one expression to others.
import { LIMITS } from "../../../../shared/limits";
import type { Value } from "../../../../shared/runtime/value";
import { constructOf, type Expression, operandsOf, type Span } from "../../../syntax/expression";
import type { Routine, Supply, Write } from "../../../syntax/expression";
import type { Surroundings } from "../../../syntax/surroundings";
import { destinationOf, optionsOf } from "../../../syntax/destinations";
import type { Analysis } from "../../analysis";
import { wholeNumber } from "../../library/meaning";
import { wholeVariableOf } from "./wholeVariable";

/** All that goes in and all that comes out, so that the type of one can change with that of the others. */
export interface Holder {
  name: string;
  sources: Expression[];
  reads: Expression[];
  /** Values that are not among the sources come in too. */
  isOpen: boolean;
  /** Other files may read it. */
  isShared: boolean;
  /** The type that it is declared with. */
  annotation?: Span | undefined;
}

type Inflow = Pick<Holder, "sources" | "isOpen">;
type Outflow = Pick<Holder, "reads" | "isShared">;

const UNSEEN: Inflow = { sources: [], isOpen: true };

export class Holders {
  constructor(
    private readonly analysis: Analysis,
    private readonly surroundings: Surroundings,
  ) {}

  /** What takes this value, where all its reads can be found. */
  taking(value: Expression): Holder | undefined {
    const { flow } = this.analysis;
    const entry = this.surroundings.entryOf(value);
    if (entry) return this.#collection(entry.record, [value], entry.key);
    const destination = destinationOf(value);
    if (destination?.kind === "write") return this.#variable(destination.write);
    if (destination?.kind === "result") return this.#result(destination.routine);
    if (destination?.kind !== "part") return undefined;
    const whole = destination.of;
    if (whole.kind === "array") return this.#collection(whole, whole.elements);
    const callee = whole.kind === "call" && whole.receiver !== value ? flow.calleeOf(whole) : undefined;
    if (!callee) return this.#choice(whole);
    return callee.code.parameters
      .map((write) => this.#variable(write))
      .find((holder) => holder?.sources.includes(value));
  }

  /** What this expression reads. */
  giving(read: Expression): Holder | undefined {
    const [write, callee] = [this.#writeBehind(read), this.analysis.flow.calleeOf(read)];
    const holder = write ? this.#variable(write) : callee ? this.#result(callee) : this.#choice(read);
    return holder?.reads.includes(read) ? holder : undefined;
  }

  #writeBehind(name: Expression): Write | undefined {
    const [write] = name.home
      ? []
      : name.kind === "name" && name.variable
        ? name.variable.writes
        : this.analysis.flow.writesBehind(name);
    return write;
  }

  #variable(write: Write): Holder | undefined {
    const { file } = this.analysis;
    const variable = wholeVariableOf(write, this.analysis);
    if (!variable || variable.reads.length > LIMITS.reads || variable.supplies.length > LIMITS.writes)
      return undefined;
    let annotation: Span | undefined;
    const inflows: Inflow[] = [];
    for (const supply of variable.supplies) {
      if (supply.kind === "declared") {
        annotation ??= supply.of.kind === "value" ? file.annotationOf(supply.of.value) : undefined;
        if (!annotation) return undefined;
      }
      const given = supply.kind === "declared" ? supply.of : supply;
      if (given.kind === "nothing") return undefined;
      inflows.push(this.#inflowOf(given));
    }
    const sources = inflows.flatMap((inflow) => inflow.sources);
    return {
      ...variable,
      name: write.name,
      sources,
      isOpen: inflows.some(({ isOpen }) => isOpen),
      annotation,
    };
  }

  #inflowOf(supply: Supply, hasDefault = false): Inflow {
    if (supply.kind === "value") return { sources: [supply.value], isOpen: false };
    if (supply.kind === "default") {
      const { sources, isOpen } = this.#inflowOf(supply.of, true);
      return { sources: [supply.fallback, ...sources], isOpen };
    }
    if (supply.kind !== "parameter" || supply.gathers) return UNSEEN;
    const { routine, position } = supply;
    const calls = this.#callsOf(routine);
    const given = calls?.map((call) => {
      const { args, options } = call.kind === "call" ? call : { args: [], options: undefined };
      const isSpread = args.some((argument) => /^(\.\.\.|\*)/.test(this.analysis.file.textOf(argument)));
      const argument = typeof position === "string" ? options?.get(position) : args[position];
      return isSpread ? undefined : argument ? [argument] : hasDefault ? [] : undefined;
    });
    if (!given?.every((list) => list !== undefined)) return UNSEEN;
    return { sources: given.flat(), isOpen: routine.isExposed };
  }

  /** `undefined` where the routine is handed on too. */
  #callsOf(routine: Routine): Expression[] | undefined {
    const references = this.analysis.flow.referencesTo(routine);
    return references.every((call) => this.analysis.flow.calleeOf(call) === routine) ? references : undefined;
  }

  #result(routine: Routine): Holder | undefined {
    const reads = this.#callsOf(routine);
    if (
      !reads ||
      routine.name === undefined ||
      routine.resultType?.() ||
      !this.surroundings.isPlainRoutine(routine, reads)
    )
      return undefined;
    return {
      name: routine.name,
      sources: routine.code.results,
      reads,
      isOpen: false,
      isShared: routine.isExposed,
    };
  }

  #choice(whole: Expression): Holder | undefined {
    const { evaluator, file } = this.analysis;
    const held = { name: file.textOf(whole), reads: [whole], isShared: false };
    const meaning = evaluator.meaningOf(whole);
    if (meaning?.kind === "fallback") return { ...held, sources: [meaning.fallback], isOpen: true };
    return constructOf(whole, "if")?.isTernary
      ? { ...held, sources: optionsOf(whole), isOpen: false }
      : undefined;
  }

  /** One key of a record, or without a key all the elements of a list. */
  #collection(whole: Expression, sources: Expression[], key?: Value): Holder | undefined {
    const { evaluator, file } = this.analysis;
    let name = file.textOf(whole);
    const outflowOf = (collection: Expression, depth: number): Outflow | undefined => {
      const destination = destinationOf(collection);
      if (depth > LIMITS.lookDepth || file.placeOf(collection) !== "value") return undefined;
      if (this.surroundings.standOf(collection) === "discarded") return { reads: [], isShared: false };
      if (destination?.kind === "write") {
        const variable = this.#variable(destination.write);
        if (variable?.sources.length !== 1 || variable.isOpen || variable.annotation) return undefined;
        if (depth < 2) name = variable.name;
        const outflows = variable.reads.map((read) => outflowOf(read, depth + 1));
        if (!outflows.every((outflow) => outflow !== undefined)) return undefined;
        const isShared = variable.isShared || outflows.some((outflow) => outflow.isShared);
        return { reads: outflows.flatMap(({ reads }) => reads), isShared };
      }
      if (destination?.kind !== "part") return undefined;
      if (evaluator.meaningOf(destination.of)?.kind === "same") return outflowOf(destination.of, depth + 1);
      const isOwner =
        operandsOf(destination.of)[0] === collection && this.surroundings.standOf(destination.of) !== "fixed";
      const reads = !isOwner
        ? undefined
        : key
          ? this.#readsOfKey(destination.of, key)
          : this.#readsOfElements(destination.of, sources.length);
      return reads && { reads, isShared: false };
    };
    const outflow = outflowOf(whole, 0);
    return outflow && { ...outflow, name, sources, isOpen: false };
  }

  #readsOfKey(access: Expression, key: Value): Expression[] | undefined {
    const { evaluator } = this.analysis;
    const meaning = evaluator.meaningOf(access);
    const asked: Value | undefined =
      access.kind === "call" && access.form === "property"
        ? { type: "string", value: access.name }
        : meaning?.kind === "member" && access.kind === "call" && access.args.length === 1
          ? evaluator.valueOf(meaning.key)
          : undefined;
    if (!asked || !("value" in asked) || !("value" in key)) return undefined;
    return asked.type === key.type && asked.value === key.value ? [access] : [];
  }

  #readsOfElements(access: Expression, length: number): Expression[] | undefined {
    const { evaluator } = this.analysis;
    const meaning = evaluator.meaningOf(access);
    if (!meaning || access.kind !== "call") return undefined;
    if (meaning.kind === "source")
      return meaning.gives === "count" && operandsOf(access).length === 1 && !access.block ? [] : undefined;
    if (meaning.kind === "member") {
      const index = access.args.length === 1 ? wholeNumber(evaluator.valueOf(meaning.key)) : undefined;
      return index !== undefined && index >= 0 && index < length ? [access] : undefined;
    }
    const isWhole = access.receiver && access.args.length === 0 && !access.block;
    if (/^(sum|first|last|min|max)$/.test(access.name)) return isWhole ? [access] : undefined;
    const visits =
      meaning.kind === "mapping" ||
      (/^(each|forEach)$/.test(access.name) && this.surroundings.standOf(access) === "discarded");
    const callback = visits && "callback" in meaning ? constructOf(meaning.callback, "routine") : undefined;
    const [first, another] = callback?.routine.code.parameters ?? [];
    const write = another ? undefined : first;
    const variable = write && wholeVariableOf(write, this.analysis);
    return variable?.supplies.length === 1 && variable.supplies[0]?.kind === "parameter"
      ? variable.reads
      : undefined;
  }
}
