import { LIMITS } from "../../../../shared/limits";
import type { ProjectFacts } from "../../../project/facts";
import type { Expression, Span } from "../../../syntax/expression";
import { notePassedLimit } from "../../../syntax/passedLimit";
import type { Program } from "../../../syntax/program";
import type { SourceFile } from "../../../syntax/sourceFile";
import type { Routine, Write } from "../../../syntax/structure/model";
import type { Evaluator } from "../../evaluation/evaluator";
import type { Semantics } from "../../evaluation/semantics";
import type { Term } from "../terms";
import { Account, type Ledger } from "./ledger";

/** What the flow reads. */
export interface Subject {
  file: SourceFile;
  program: Program;
  project: ProjectFacts;
  evaluator: Evaluator;
  language: Semantics;
}

/** `undefined` where it cannot be told what a parameter gets. */
export type Arguments = (position: number | string) => Term[] | undefined;

/** What all the scopes of one subject share. */
export interface Quest extends Subject {
  ledger: Ledger;
  /** It looks into no arithmetic and no conversion, and takes each of those to a float as one of a decimal. */
  isGlance: boolean;
  /** What it accepts is taken as unknown, and not looked into. */
  stopsAt?: ((expression: Expression) => boolean) | undefined;
  trace(expression: Expression, scope: Scope): Term[];
}

interface Setting {
  /** Tells one call of a routine from another. */
  call: string;
  /** Tells one pass of a loop from another. */
  pass: string;
  depth: number;
  /** The outermost call, and each call inside it that was too deep to follow, with the chains that led there. */
  entry?: { site: Span; cutOffs?: Map<Span, Set<string>> } | undefined;
  routines: ReadonlyMap<Routine, Arguments>;
  /** What variables hold from the pass before. */
  carried: ReadonlyMap<object, Term[]>;
  /** Whether each pass is another call of this routine, with other arguments. */
  isCalledAgain?(routine: Routine): boolean;
}

const LONGEST_PASS = 100;
const MANY_CHAINS = 8;
const TOO_MANY_CALLS = `This call branches past the limit of ${LIMITS.callDepth} nested calls, so its value is not followed to the end.`;
const OUTERMOST: Setting = { call: "", pass: "", depth: 0, routines: new Map(), carried: new Map() };

/** The calls and the passes of loops inside which an expression is followed. */
export class Scope {
  readonly #accounts = new Map<Expression | Write, Account>();
  #ofCallers: Scope | undefined;

  constructor(
    readonly quest: Quest,
    readonly setting = OUTERMOST,
  ) {}

  /** Empty for an expression that is met again on the way to its own value. */
  termsOf(expression: Expression): Term[] {
    return this.remembered(expression, () => this.quest.trace(expression, this));
  }

  remembered(value: Expression | Write, follow: () => Term[]): Term[] {
    let account = this.#accounts.get(value);
    if (!account) this.#accounts.set(value, (account = new Account()));
    return this.quest.ledger.termsIn(account, follow);
  }

  get isDeepest(): boolean {
    return this.setting.depth >= LIMITS.callDepth;
  }

  /** Ordinary code has long chains of calls, so there is a notice only where many lead to one place. */
  noteCutOff(site: Span): void {
    const { entry, routines, call } = this.setting;
    if (!entry || routines.size < LIMITS.callDepth) return;
    const chains = (entry.cutOffs?.get(site) ?? new Set<string>()).add(call);
    (entry.cutOffs ??= new Map()).set(site, chains);
    if (chains.size >= MANY_CHAINS) notePassedLimit(entry.site, TOO_MANY_CALLS);
  }

  inside(routine: Routine, given: Arguments, site: Span, pass = ""): Scope {
    const { call, depth, routines, entry = { site } } = this.setting;
    return this.#with({
      entry,
      call: `${call}/${site.start}`,
      pass: this.#passAfter(pass),
      depth: depth + 1,
      routines: new Map(routines).set(routine, given),
    });
  }

  ofCallers(): Scope {
    return (this.#ofCallers ??= this.#with({ depth: this.setting.depth + 1 }));
  }

  inPass(pass: string, variable: object, held: Term[], isCalledAgain?: Setting["isCalledAgain"]): Scope {
    return this.#with({
      pass: this.#passAfter(pass),
      carried: new Map(this.setting.carried).set(variable, held),
      isCalledAgain,
    });
  }

  /** A pass may be named after the one around it, so the name would double with each level. */
  #passAfter(pass: string): string {
    return (this.setting.pass + pass).slice(-LONGEST_PASS);
  }

  #with(changes: Partial<Setting>): Scope {
    const { call, pass, depth, entry, routines, carried, isCalledAgain } = this.setting;
    return new Scope(this.quest, { call, pass, depth, entry, routines, carried, isCalledAgain, ...changes });
  }
}
