import type { RuleLevels } from "../../shared/settings";
import type { Names } from "../project/names";
import { parentOf, readablePath } from "../project/paths";
import { type Config, CONFIG_NAME, ConfigError, levelsAt, namesAt } from "./config";

/** Gives a file's text, or `undefined` where there is no such file. It rejects with a message for the user. */
export type TextReader = (uri: string) => Promise<string | undefined>;

/** What the nearest configuration says of one file. */
export interface Policy {
  ignored: boolean;
  levels: RuleLevels;
  audit?: boolean | undefined;
  names?: Names | undefined;
  /** Where it is set, the other fields are the defaults. */
  broken?: { uri: string; line: number; column: number; message: string };
}

interface Found {
  folder: string;
  config: Config | ConfigError;
}

export const NO_POLICY: Policy = { ignored: false, levels: {} };

/** Finds the nearest `.floatlens.json`. It reads each folder once, so make a new one to see changes. */
export class ConfigFinder {
  readonly #byFolder = new Map<string, Promise<Found | undefined>>();

  constructor(private readonly read: TextReader) {}

  async policyFor(uri: string): Promise<Policy> {
    // A notebook's cells differ only in their fragments.
    const file = uri.replace(/[?#].*/s, "");
    const found = await this.#above(file);
    if (!found) return NO_POLICY;
    const { folder, config } = found;
    if (config instanceof ConfigError) {
      const { line, column, message } = config;
      return { ...NO_POLICY, broken: { uri: folder + CONFIG_NAME, line, column, message } };
    }
    const path = readablePath(file.slice(folder.length));
    return {
      ignored: config.ignores(path),
      levels: levelsAt(path, config),
      audit: config.audit,
      names: namesAt(path, config),
    };
  }

  #above(uri: string): Promise<Found | undefined> | undefined {
    const folder = parentOf(uri);
    if (folder === undefined) return undefined;
    const found = this.#byFolder.get(folder) ?? this.#load(folder);
    this.#byFolder.set(folder, found);
    return found;
  }

  async #load(folder: string): Promise<Found | undefined> {
    try {
      const text = await this.read(folder + CONFIG_NAME);
      if (text === undefined) return await this.#above(folder);
      return { folder, config: (await import("./parse")).parseConfig(text) };
    } catch (error) {
      if (error instanceof ConfigError) return { folder, config: error };
      const cause = error instanceof Error ? error.message : String(error);
      return { folder, config: new ConfigError(`It cannot be read. ${cause}`) };
    }
  }
}
