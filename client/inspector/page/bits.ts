import { FIELD_NAMES, fieldDigits, fieldMeanings, type FieldName } from "../../../shared/inspector/fields";
import { flipBit } from "../../../shared/inspector/specimen";
import { button, type Child, element, fill, section, span } from "./dom";

const TOP_BIT = 63;
const FIELD_TOPS: Record<FieldName, number> = { sign: TOP_BIT, exponent: 62, fraction: 51 };
const NIBBLE = 4;

/** The 64 switches. They are made once and are one stop for Tab, with the arrow keys to move among them. */
export class BitsView {
  readonly root: HTMLElement;
  readonly #switches: HTMLButtonElement[] = [];
  readonly #meanings = new Map<FieldName, HTMLElement>();
  #bits = 0n;

  constructor(private readonly onChange: (bits: bigint) => void) {
    const toolbar = element(
      "div",
      { class: "bits", role: "toolbar", "aria-label": "The 64 bits. Arrow keys move, and Space flips." },
      ...FIELD_NAMES.map((name) => this.#field(name)),
    );
    this.root = section("Bits", "Click one to flip it", toolbar);
    this.#makeTabStop(TOP_BIT);
  }

  show(bits: bigint): void {
    this.#bits = bits;
    this.#switches.forEach((control, index) => {
      control.textContent = this.#digitAt(index);
      control.setAttribute("aria-pressed", String(control.textContent === "1"));
    });
    const meanings = fieldMeanings(bits);
    for (const [name, label] of this.#meanings) fill(label, ...withPower(meanings[name]));
  }

  #digitAt(index: number): string {
    return String((this.#bits >> BigInt(index)) & 1n);
  }

  #field(name: FieldName): HTMLElement {
    const nibbles: HTMLElement[] = [];
    const { length } = fieldDigits(0n)[name];
    for (let count = 0; count < length; count++) {
      const index = FIELD_TOPS[name] - count;
      if (count === 0 || (index + 1) % NIBBLE === 0) nibbles.push(span("nibble"));
      nibbles.at(-1)?.append(this.#switch(index, `Bit ${index}, ${name}`));
    }
    const meaning = span("meaning");
    this.#meanings.set(name, meaning);
    const caption = element("div", { class: "caption" }, span("name", name), " ", meaning);
    const attributes = { class: `field ${name}`, role: "group", "aria-label": name };
    return element("div", attributes, caption, element("div", { class: "nibbles" }, ...nibbles));
  }

  #switch(index: number, label: string): HTMLElement {
    const flip = (): void => this.onChange(flipBit(this.#bits, index));
    const control = button(`bit-${index}`, { class: "bit", "aria-label": label, title: label }, flip);
    control.addEventListener("focus", () => this.#makeTabStop(index));
    control.addEventListener("keydown", (event) => {
      const target = event.ctrlKey || event.metaKey || event.altKey ? undefined : moveFor(event.key, index);
      if (target === undefined) return;
      event.preventDefault();
      if (/^[01]$/.test(event.key) && event.key !== this.#digitAt(index)) flip();
      this.#switches[target]?.focus();
    });
    return (this.#switches[index] = control);
  }

  #makeTabStop(chosen: number): void {
    this.#switches.forEach((control, index) => (control.tabIndex = index === chosen ? 0 : -1));
  }
}

function moveFor(key: string, index: number): number | undefined {
  const tops = Object.values(FIELD_TOPS);
  const moves: Record<string, number> = {
    ArrowLeft: index + 1,
    ArrowRight: index - 1,
    ArrowUp: tops.findLast((top) => top > index) ?? index,
    ArrowDown: tops.find((top) => top < index) ?? index,
    Home: TOP_BIT,
    End: 0,
    0: index - 1,
    1: index - 1,
  };
  return moves[key];
}

function withPower(text: string): Child[] {
  const [base, power] = text.split("^");
  return [
    base,
    power && span("unseen", " to the power "),
    power && element("sup", {}, power.replace("-", "−")),
  ];
}
