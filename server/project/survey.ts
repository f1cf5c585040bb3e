import { append } from "../../shared/append";
import { LIMITS } from "../../shared/limits";
import { once } from "../../shared/once";
import { withCommas } from "../../shared/withCommas";
import { Catalogue } from "./catalogue";
import { fixtureSamples, isFixture } from "./habit";
import type { ProjectReader, Summary } from "./reader";
import { SchemaError } from "./tables";

/** Says why a part of a project is not used. */
export interface Notice {
  path: string;
  offset: number;
  message: string;
}

export type Surveyed = Summary & { notice?: Notice };

export const TOO_MANY_FILES = `The project has more than the limit of ${withCommas(LIMITS.projectFiles)} files. The deepest are not read for columns or constants.`;

export function isSurveyed(path: string, reader: ProjectReader): boolean {
  return reader.surveys(path) || isFixture(path);
}

export function summaryOf(path: string, text: string, reader: ProjectReader): Surveyed {
  const declared = reader.surveys(path) ? tablesOf(path, text, reader) : undefined;
  if (text.length > LIMITS.factBytes) return declared ?? {};
  const summary: Surveyed = declared ? { ...declared, ...reader.namesIn(path, text) } : {};
  return isFixture(path)
    ? { ...summary, samples: [...(summary.samples ?? []), ...fixtureSamples(text)] }
    : summary;
}

/** A model that is being typed is broken much of the time, so only a schema gets a notice. */
export function tablesOf(path: string, text: string, reader: ProjectReader): Surveyed {
  try {
    if (text.length > LIMITS.factBytes)
      throw new SchemaError(`It is larger than the limit of ${LIMITS.factBytes / 2 ** 20} MB.`);
    return { tables: reader.tablesIn(path, text) };
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const message = `This schema is not used. ${error.message} The code is checked without its columns.`;
    return reader.isSchema(path) ? { notice: { path, offset: error.offset, message } } : {};
  }
}

/** What the summaries of all files come to. */
export class Survey {
  readonly summaries: [path: string, Surveyed][];

  constructor(summaries: ReadonlyMap<string, Surveyed>) {
    this.summaries = [...summaries].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  readonly data = once(() => ({
    tables: this.summaries.flatMap(([path, { tables = [] }]) => tables.map((table) => ({ ...table, path }))),
    samples: this.summaries.flatMap(([path, { samples = [] }]) =>
      samples.map((sample) => ({ ...sample, path })),
    ),
    notices: this.summaries.flatMap(([, { notice }]) => notice ?? []),
  }));

  readonly catalogue = once(() => new Catalogue(this.data().tables, this.data().samples));

  /** Changes with all that the catalogue says, except where in its file a thing stands. */
  readonly substance = once(() => {
    const { tables, samples, notices } = this.data();
    const names = new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)));
    return JSON.stringify([
      tables.map((table) => ({
        ...table,
        methods: table.methods?.filter((name) => names.has(name)),
        columns: table.columns.map((column) => ({ ...column, start: 0, end: 0 })),
      })),
      samples.map((sample) => ({ ...sample, start: 0 })),
      notices,
    ]);
  });

  readonly definers = once(() => {
    const byKey = new Map<string, string[]>();
    for (const [path, { defines = [] }] of this.summaries)
      for (const key of defines) append(byKey, key, path);
    return byKey;
  });
}
