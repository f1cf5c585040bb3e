/** What a project's types or fixtures show of the number under one name. */
export interface Sample {
  name: string;
  shows: "whole" | "decimal" | "exact";
  source: "type" | "fixture";
  start: number;
}

const FIXTURES =
  /(^|\/)(_*(fixtures?|factories|seeds?|seeders|mocks)_*)(\/.*)?\.(json|ya?ml|rb|[cm]?[jt]s)$|\.fixtures?\.\w+$/;
/** As in JSON, YAML, a hash and a factory's block. */
const NAMED_NUMBER = /\b([a-z]\w{0,60})["']?[ \t]*(?::|=>|\{)[ \t]*-?(\d[\d_]{0,20})(\.\d+)?(?![\w.])/gi;
/** A smaller whole number may as well be a round price. */
const LARGEST_ROUND_PRICE = 100;

export function isFixture(path: string): boolean {
  return FIXTURES.test(path);
}

export function fixtureSamples(text: string): Sample[] {
  const samples = new Map<string, Sample>();
  for (const { 1: name = "", 2: whole = "", 3: fraction, index } of text.matchAll(NAMED_NUMBER)) {
    const shows = Number(fraction) > 0 ? "decimal" : "whole";
    const isTelling =
      shows === "decimal" || (!fraction && Number(whole.replaceAll("_", "")) > LARGEST_ROUND_PRICE);
    if (isTelling && !samples.has(name + shows))
      samples.set(name + shows, { name, shows, source: "fixture", start: index });
  }
  return [...samples.values()];
}
