import { memoized } from "../../shared/once";
import { Program } from "../syntax/program";
import type { SourceFile } from "../syntax/sourceFile";
import type { Modules } from "./modules";
import type { Files, ProjectReader } from "./reader";
import { Reexports } from "./reexports";
import { declaredIn, type Surveyed } from "./survey";

/** A project as its own survey sees it, with the summaries so far. */
export interface SurveySources extends Files {
  reader: ProjectReader;
  modules: Modules;
  parse(path: string): SourceFile | undefined;
  /** What has been asked for and is still on its way, apart from the survey itself. */
  missing(): Set<Promise<unknown>>;
}

/** Parses the files that may declare tables, and follows their imports to shared columns and helpers. */
export class SurveyParser {
  #imports: Imports;

  constructor(private readonly sources: SurveySources) {
    this.#imports = new Imports(sources);
  }

  async declaredIn(path: string, text: string): Promise<Surveyed> {
    const { reader, modules } = this.sources;
    return modules.parseBriefly(path, text, async (file) => {
      if (!file) return declaredIn(path, text, reader, undefined);
      for (;;) {
        const declared = this.#attempt(path, file);
        const missing = this.sources.missing();
        if (!declared.reads || missing.size === 0) return declared;
        await Promise.allSettled(missing);
        // What was found while something was missing may be wrong.
        this.#imports = new Imports(this.sources);
      }
    });
  }

  #attempt(path: string, file: SourceFile): Surveyed {
    const imports = this.#imports;
    let reads: Set<string> | undefined;
    const enter = (other: string | undefined): SourceFile | undefined => {
      reads ??= new Set();
      if (other === undefined || other === path) return other === path ? file : undefined;
      reads.add(other);
      return imports.parse(other);
    };
    const program = new Program(file, {
      imported: (specifier, from = path) => enter(imports.resolve(specifier, folderOf(from))),
      exporterOf(name, barrel = path) {
        const exporter = imports.reexports.exporterOf(barrel, name);
        // Any file beside the barrel, or below it, may come to export the name.
        if (exporter === undefined) (reads ??= new Set()).add(folderOf(barrel));
        return enter(exporter);
      },
      definersOf: () => [],
      path,
    });
    const declared = declaredIn(path, file.text, this.sources.reader, { file, program });
    return reads ? { ...declared, reads: [...reads] } : declared;
  }
}

function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

class Imports {
  readonly reexports = new Reexports(this);
  readonly #resolverIn: (folder: string) => (specifier: string) => string | undefined;

  constructor(private readonly sources: SurveySources) {
    const resolve = sources.reader.resolverFor?.(sources);
    this.#resolverIn = memoized((folder) => memoized((specifier) => resolve?.(specifier, folder)));
  }

  get pending(): ReadonlySet<unknown> {
    return this.sources.missing();
  }

  read(path: string): string | undefined {
    return this.sources.read(path);
  }

  parse(path: string): SourceFile | undefined {
    return this.sources.parse(path);
  }

  resolve(specifier: string, folder: string): string | undefined {
    return this.#resolverIn(folder)(specifier);
  }
}
