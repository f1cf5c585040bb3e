import { BaselineFinder, type BaselineMemory } from "../baseline/finder";
import type { Entry } from "../baseline/format";
import type { Accepted } from "../baseline/matching";
import { ConfigFinder, type Policy, type TextReader } from "../config/finder";

/** What the nearest configuration and the nearest baseline say of one file. */
export interface FilePolicy extends Policy {
  baseline?: Accepted<Entry> | undefined;
  brokenBaseline?: Policy["broken"];
}

/** It reads each folder once, so make a new one to see changes. */
export class PolicyFinder {
  readonly #configs: ConfigFinder;
  readonly #baselines: BaselineFinder;

  constructor(read: TextReader, memory: BaselineMemory) {
    this.#configs = new ConfigFinder(read);
    this.#baselines = new BaselineFinder(read, memory);
  }

  async policyFor(uri: string): Promise<FilePolicy> {
    const [policy, baseline] = await Promise.all([this.#configs.policyFor(uri), this.#baselines.above(uri)]);
    if (!baseline) return policy;
    const { error } = baseline;
    return error
      ? {
          ...policy,
          brokenBaseline: { uri: baseline.uri, line: error.line, column: 1, message: error.message },
        }
      : { ...policy, baseline: baseline.acceptedIn(uri) };
  }
}
