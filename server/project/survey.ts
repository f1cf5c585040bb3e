import { append } from "../../shared/append";
import { LIMITS } from "../../shared/limits";
import { once } from "../../shared/once";
import { withCommas } from "../../shared/withCommas";
import { Catalogue } from "./catalogue";
import { fixtureSamples, isFixture } from "./habit";
import type { DataLayer } from "./dataLayer";
import type { Parsed, ProjectReader, Summary } from "./reader";
import { SchemaError } from "./tables";

/** Says why a part of a project is not used. */
export interface Notice {
  path: string;
  offset: number;
  message: string;
}

export interface Surveyed extends Summary {
  notice?: Notice;
  /** Where its tables rest on imports, the files and folders that those led to. */
  reads?: string[];
}

export const TOO_MANY_FILES = `The project has more than the limit of ${withCommas(LIMITS.projectFiles)} files. The deepest are not read for columns or constants.`;

export function isSurveyed(path: string, reader: ProjectReader): boolean {
  return reader.surveys(path) || isFixture(path);
}

export function needsParse(path: string, text: string, reader: ProjectReader): boolean {
  return text.length <= LIMITS.factBytes && reader.mayDeclare(path, text);
}

/** All of a file's summary but its tables. */
export function namesIn(path: string, text: string, reader: ProjectReader): Summary {
  if (text.length > LIMITS.factBytes) return {};
  const summary = reader.surveys(path) ? reader.namesIn(path, text) : {};
  return isFixture(path)
    ? { ...summary, samples: [...(summary.samples ?? []), ...fixtureSamples(text)] }
    : summary;
}

/** A model that is being typed is broken much of the time, so only a schema gets a notice. */
export function declaredIn(
  path: string,
  text: string,
  reader: ProjectReader,
  parsed: Parsed | undefined,
): Surveyed {
  try {
    if (text.length > LIMITS.factBytes)
      throw new SchemaError(`It is larger than the limit of ${LIMITS.factBytes / 2 ** 20} MB.`);
    return reader.declaredIn(path, text, parsed);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const message = `This schema is not used. ${error.message} The code is checked without its columns.`;
    return reader.isSchema(path) ? { notice: { path, offset: error.offset, message } } : {};
  }
}

/** What the summaries of all files come to. */
export class Survey {
  readonly summaries: [path: string, Surveyed][];

  constructor(
    summaries: ReadonlyMap<string, Surveyed>,
    private readonly layer: DataLayer,
  ) {
    this.summaries = [...summaries].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  readonly data = once(() => ({
    tables: this.summaries.flatMap(([path, { tables = [] }]) => tables.map((table) => ({ ...table, path }))),
    samples: this.summaries.flatMap(([path, { samples = [] }]) =>
      samples.map((sample) => ({ ...sample, path })),
    ),
    drivers: [...new Set(this.summaries.flatMap(([, { drivers = [] }]) => drivers))],
    notices: this.summaries.flatMap(([, { notice }]) => notice ?? []),
  }));

  readonly catalogue = once(() => {
    const { tables, drivers, samples } = this.data();
    return new Catalogue(tables, this.layer.join(tables, drivers), samples);
  });

  /** Changes with all that the catalogue says, except where in its file a thing stands. */
  readonly substance = once(() => {
    const { tables, samples, drivers, notices } = this.data();
    const names = new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)));
    return JSON.stringify([
      tables.map((table) => ({
        ...table,
        methods: table.methods?.filter((name) => names.has(name)),
        columns: table.columns.map((column) => ({ ...column, start: 0, end: 0 })),
      })),
      samples.map((sample) => ({ ...sample, start: 0 })),
      drivers,
      notices,
    ]);
  });

  readonly definers = once(() => definersIn(this.summaries));
}

export function definersIn(summaries: Iterable<[path: string, Summary]>): Map<string, string[]> {
  const byKey = new Map<string, string[]>();
  for (const [path, { defines = [] }] of summaries) for (const key of defines) append(byKey, key, path);
  return byKey;
}
