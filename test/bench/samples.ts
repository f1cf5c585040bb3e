/** Twenty lines with ten literals, and the comparisons, loops and rounding of ordinary code. */
const BLOCKS = {
  javascript: (n: number) => `/** Weighs the readings of sensor ${n}. */
export function weigh${n}(readings, options) {
  const gain = 0.${n + 1}7;
  let sum = 0;
  for (let i = 0; i < readings.length; i++) {
    const reading = readings[i];
    if (reading.kind === "stale" || reading.value === null) continue;
    sum += reading.value * gain + ${n}.25;
  }
  const mean = sum / readings.length;
  if (mean > options.ceiling) return options.onOverflow(mean, 1.${n}5);
  const bucket = Math.floor(mean / 12.5);
  const curve = [0.${n}1, 0.35, 2.${n}9];
  return {
    bucket,
    label: mean.toFixed(2),
    curve: curve.map((point) => point * mean),
  };
}

`,
  ruby: (n: number) => `# Weighs the readings of sensor ${n}.
def weigh${n}(readings, options)
  gain = 0.${n + 1}7
  sum = 0
  readings.each do |reading|
    next if reading.kind == :stale || reading.value.nil?

    sum += reading.value * gain + ${n}.25
  end
  mean = sum / readings.size
  return options.on_overflow(mean, 1.${n}5) if mean > options.ceiling

  curve = [0.${n}1, 0.35, 2.${n}9, 7]
  {
    bucket: (mean / 12.5).floor,
    label: mean.round(2).to_s,
    curve: curve.map { |point| point * mean }
  }
end

`,
};

/** Its last line has a fault, so that no shortcut spares the parse. */
export function sampleFile(languageId: keyof typeof BLOCKS, lines: number) {
  return `${Array.from({ length: lines / 20 }, (_, n) => BLOCKS[languageId](n)).join("")}limit = 1e400\n`;
}

/** Makes the truncation in each function lose a cent. */
export function withFindings(sample: string) {
  return sample
    .replaceAll("Math.floor(mean / 12.5)", "Math.floor(options.price * 100)")
    .replaceAll("(mean / 12.5).floor", "(options.price.to_f * 100).floor");
}

/** Small modules, each of which takes a rate from the one before. */
export function sampleProject(count: number): Record<string, string> {
  const moduleAt = (n: number) => [
    `src/part${Math.floor(n / 100)}/m${n}.js`,
    `import { RATE as BASE } from "../part${Math.floor(Math.max(n - 1, 0) / 100)}/m${Math.max(n - 1, 0)}.js";
export const RATE = 0.${(n % 98) + 1};
export const isDear = (price) => Math.round(price * BASE) > 10;
${BLOCKS.javascript(n)}`,
  ];
  return {
    "package.json": "{}",
    ...Object.fromEntries(Array.from({ length: count }, (_, n) => moduleAt(n))),
  };
}

export const MODEL = "app/models/order.rb";

/** A Rails application with one long model, whose methods read its columns. */
export function sampleApplication(lines: number): Record<string, string> {
  const methods = sampleFile("ruby", lines).replaceAll("options.ceiling", "price");
  return {
    Gemfile: "",
    "db/schema.rb":
      'ActiveRecord::Schema.define do\n  create_table "orders" do |t|\n    t.float "price"\n  end\nend\n',
    [MODEL]: `class Order < ApplicationRecord\n${methods}end\n`,
  };
}
