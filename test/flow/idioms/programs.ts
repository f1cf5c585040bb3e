// Programs that carry one number from text to a cut, through idioms that change nothing about it.

/** `IN` is the value that comes in, and `NEXT(value)` all the rest of the program. `$a` and `$C` are fresh names. */
export interface Idiom {
  code: string;
  /** It may stand in the same file or in another. */
  library?: string;
}

export interface Idioms {
  ending: string;
  sources: { fraction: string; whole: string };
  carriers: Idiom[];
  cuts: Idiom[];
  program(imports: string, libraries: string, body: string): string;
  importing(names: string[], file: string): string;
  exporting(code: string): string;
  /** A statement that works out a value and drops it. */
  decoy(value: string): string;
}

/**
 * - `fault`: a parsed decimal reaches the cut
 * - `whole`: an integer does
 * - `decoy`: an integer does, while a decimal takes the same way as far as the cut
 */
export type Twin = "fault" | "whole" | "decoy";

type Random = (below: number) => number;

/** None of them says anything of its value. */
const WORDS = "alpha brook cedar dune ember fern grove heath iris jade kelp larch moss nook oak".split(" ");
const NEXT = /NEXT\(((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)\)/;

export function programsOf(idioms: Idioms, id: number, random: Random, only?: Idiom) {
  const pick = <Item>(items: Item[]) => items[random(items.length)]!;
  const steps = [
    ...(only ? [only] : Array.from({ length: 1 + random(3) }, () => pick(idioms.carriers))),
    pick(idioms.cuts),
  ];
  const plan = steps.map((idiom) => ({ idiom, word: pick(WORDS), isElsewhere: random(2) === 0 }));
  return (["fault", "whole", "decoy"] as const).map((twin, variant) => {
    const files: Record<string, string> = {};
    let [imports, libraries] = ["", ""];
    const codes = plan.map(({ idiom, word, isElsewhere }, index) => {
      const named = (code: string) =>
        code.replace(/\$([a-zA-Z])/g, (_, letter: string) => `${letter}${word}${id}v${variant}s${index}`);
      const library = idiom.library && `${named(idiom.library)}\n`;
      const file = `part${index}.${idioms.ending}`;
      if (library && isElsewhere) {
        files[file] = idioms.exporting(library);
        imports += idioms.importing(
          [...library.matchAll(/^(?:class|const|function) (\w+)/gm)].map(([, name]) => name!),
          file,
        );
      } else libraries += library ?? "";
      return named(idiom.code);
    });
    const chain = (value: string, [code, ...rest]: string[], end: (value: string) => string): string => {
      if (code === undefined) return end(value);
      const [before, next = "", after] = code.split(NEXT);
      const [head, tail] = [before!, after ?? ""].map((part) => part.replaceAll("IN", () => value));
      return after === undefined
        ? head!
        : head +
            chain(
              next.replaceAll("IN", () => value),
              rest,
              end,
            ) +
            tail;
    };
    const { fraction, whole } = idioms.sources;
    const decoy =
      twin === "decoy"
        ? idioms.program("", "", chain(fraction, codes.slice(0, -1), idioms.decoy)).replace("main", "spare")
        : "";
    files[`main.${idioms.ending}`] = idioms.program(
      imports,
      libraries + decoy,
      chain(twin === "fault" ? fraction : whole, codes, String),
    );
    return { twin: twin satisfies Twin, files };
  });
}
