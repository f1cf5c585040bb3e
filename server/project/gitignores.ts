import ignore, { type Ignore } from "ignore";

interface Layer {
  folder: string;
  rules: Ignore;
}

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

/** The `.gitignore` files that apply in one folder, nearest first. Paths share one start, and a folder's ends in a slash. */
export class Gitignores {
  static readonly NONE = new Gitignores([]);

  private constructor(private readonly layers: Layer[]) {}

  /** `texts` are the folder's own lists of patterns. A later one wins. */
  enter(folder: string, texts: string[]): Gitignores {
    const outer = this.layers.map((layer) => admitting(folder, layer));
    if (texts.length === 0) return new Gitignores(outer);
    return new Gitignores([{ folder, rules: ignore(OPTIONS).add(texts.join("\n")) }, ...outer]);
  }

  has(path: string): boolean {
    for (const { folder, rules } of this.layers) {
      const { ignored, unignored } = rules.test(path.slice(folder.length));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

/** Where a nearer file has taken a folder back, this one must stop ignoring all that is in it. */
function admitting(entered: string, { folder, rules }: Layer): Layer {
  const path = entered.slice(folder.length);
  if (!rules.ignores(path)) return { folder, rules };
  return {
    folder,
    rules: ignore(OPTIONS)
      .add(rules)
      .add(`!/${path.replace(/[\\*?[]/g, "\\$&")}`),
  };
}
