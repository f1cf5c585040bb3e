/**
 * A weighted grammar. In a template, `<name>` expands the rule of that name one level deeper, and
 * `«a|b|c»` picks one alternative. A rule's `leaves` end the recursion.
 */
export interface Rule {
  leaves: Choice[];
  branches?: Choice[];
}

export type Choice = [weight: number, template: string | ((random: Random) => string)];
export type Grammar = Record<string, Rule>;

/** A seeded linear congruential generator on 64 bits, of which only the high ones are used. */
export class Random {
  private state: bigint;

  constructor(seed: number) {
    this.state = BigInt(seed);
  }

  bits(count: number): bigint {
    if (count > 32) return (this.bits(count - 32) << 32n) | this.bits(32);
    this.state = BigInt.asUintN(64, this.state * 6364136223846793005n + 1442695040888963407n);
    return this.state >> BigInt(64 - count);
  }

  between(low: number, high: number) {
    return low + Math.floor((Number(this.bits(32)) / 2 ** 32) * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.between(0, items.length - 1)];
  }

  digits(fewest: number, most: number) {
    return Array.from({ length: this.between(fewest, most) }, () => this.between(0, 9)).join("");
  }

  /** Without leading zeros. */
  whole(fewest: number, most: number) {
    return BigInt(this.digits(fewest, most)).toString();
  }
}

function expand(grammar: Grammar, name: string, depth: number, random: Random): string {
  const { leaves, branches } = grammar[name];
  const choices = branches && depth > 0 ? branches : leaves;
  let ticket = random.between(
    1,
    choices.reduce((total, [weight]) => total + weight, 0),
  );
  const [, template] = choices.find(([weight]) => (ticket -= weight) <= 0)!;
  return (typeof template === "string" ? template : template(random))
    .replace(/«(.*?)»/gs, (_, alternatives) => random.pick(alternatives.split("|")).replaceAll("¦", "|"))
    .replace(/<([a-z]\w+)>/g, (_, inner) => {
      const below = choices === leaves ? depth : random.between(0, 2) > 0 ? depth - 1 : 0;
      return expand(grammar, inner, below, random);
    });
}

/** Expressions from the rule `start`, nested one to four deep. */
export function generate(grammar: Grammar, count: number, seed: number) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => expand(grammar, "start", random.between(1, 4), random));
}

export function oneOf(...templates: string[]): Rule {
  return { leaves: templates.map((template) => [1, template]) };
}

export function range(low: number, high: number) {
  return (random: Random) => String(random.between(low, high));
}
