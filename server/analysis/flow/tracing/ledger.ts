import { LIMITS } from "../../../../shared/limits";
import { derive, type Premise, restOn } from "../../../../shared/premises";
import type { Term } from "../terms";

/** How one value was followed. */
interface Entry {
  account: Account;
  terms: Term[];
  premise: Premise | undefined;
  /** Without those of the entries that it needed. */
  steps: number;
  needs: Entry[];
  /** Those that it met again on the way to their own values. */
  cycles: Entry[] | undefined;
  isUnderWay: boolean;
}

/** What is known of one value in one scope. */
export class Account {
  /** The last question that came to it, and the entry that answered. */
  question = 0;
  answer: Entry | undefined;
  /** The last entry that was within the budget. */
  kept: Entry | undefined;
}

/**
 * Counts the steps of one question at a time. A value that an earlier question followed is not followed again, but
 * costs the steps that it would have, so no answer depends on what was asked before.
 */
export class Ledger {
  #stepsLeft = 0;
  #question = 0;
  #underWay: Entry | undefined;
  /** How many it has made. */
  entries = 0;

  beginQuestion(): void {
    this.#stepsLeft = LIMITS.flowSteps;
    this.#question++;
  }

  /** False where none is left. */
  takeStep(): boolean {
    if (this.#underWay) this.#underWay.steps++;
    return this.#stepsLeft-- > 0;
  }

  /** Empty for a value that is met again on the way to itself. */
  termsIn(account: Account, follow: () => Term[]): Term[] {
    const isAnswered = account.question === this.#question || (account.kept && this.#reuses(account.kept));
    const entry = (isAnswered && account.answer) || this.#entryFor(account, follow);
    const outer = this.#underWay;
    if (outer) (entry.isUnderWay ? (outer.cycles ??= []) : outer.needs).push(entry);
    restOn(entry.premise);
    return entry.terms;
  }

  #entryFor(account: Account, follow: () => Term[]): Entry {
    const outer = this.#underWay;
    const entry: Entry = {
      account,
      terms: [],
      premise: undefined,
      steps: 0,
      needs: [],
      cycles: undefined,
      isUnderWay: true,
    };
    this.entries++;
    account.question = this.#question;
    this.#underWay = account.answer = entry;
    try {
      ({ result: entry.terms, premise: entry.premise } = derive(follow));
    } finally {
      this.#underWay = outer;
      entry.isUnderWay = false;
    }
    if (this.#stepsLeft >= 0) account.kept = entry;
    return entry;
  }

  #reuses(entry: Entry): boolean {
    const stepsLeft = this.#stepsLeft;
    const passed: Account[] = [];
    if (this.#retraces(entry, passed)) return true;
    this.#stepsLeft = stepsLeft;
    for (const account of passed) account.question = 0;
    return false;
  }

  /** Whether following it now would meet the same answers, within the budget. */
  #retraces(entry: Entry, passed: Account[]): boolean {
    const { account, needs, cycles } = entry;
    if (account.question === this.#question) return account.answer === entry && !entry.isUnderWay;
    this.#stepsLeft -= entry.steps;
    if (this.#stepsLeft < 0) return false;
    passed.push(account);
    account.question = this.#question;
    account.answer = entry;
    entry.isUnderWay = true;
    const isSame =
      (cycles?.every(({ isUnderWay }) => isUnderWay) ?? true) &&
      needs.every((need) => this.#retraces(need, passed));
    entry.isUnderWay = false;
    return isSame;
  }
}
