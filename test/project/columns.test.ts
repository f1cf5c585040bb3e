import fc from "fast-check";
import { expect, test } from "vitest";
import { schemaWith } from "./shop";
import { surveyOf } from "./surveyOf";

const SCHEMAS = [
  [
    "db/structure.sql",
    "CREATE TABLE a (key text, index integer, `fee` decimal(8,2), note text DEFAULT 'a, (b', KEY fee (fee));",
    "key unknown, index integer, fee decimal, note unknown",
  ],
  [
    "app/models/a.rb",
    "class A < ApplicationRecord\n  monetize :fee_cents\n  attribute :tip, :float\nend\n",
    "fee money, tip float",
  ],
  [
    "a.PRISMA",
    "model A {\n  id BigInt @id\n  fee Decimal\n  tips Float[]\n}\n",
    "id integer, fee decimal, tips unknown",
  ],
  [
    "typeorm.ts",
    'class A { @Column("decimal") fee: number; @Column("bigint") id: string; @Column() count: number }',
    "fee text, id text, count whole",
  ],
  [
    "mikro.ts",
    'class A { @Property({ type: "decimal" }) fee!: number; @Property({ type: new DecimalType() }) tip!: string }',
    "fee float, tip text",
  ],
  [
    "sequelize.js",
    "A.init({ fee: DataTypes.DECIMAL(8, 2), tip: { type: DataTypes.FLOAT, get() {} } });",
    "fee text, tip unknown",
  ],
  [
    "drizzle.ts",
    'const a = pgTable("a", { fee: numeric("fee"), tip: numeric({ mode: "number" }) });',
    "fee text, tip float",
  ],
  ["db/schema.rb", schemaWith("float"), "postage float"],
  [
    "db/migrate/20250101000000_add.rb",
    "add_column :orders, :fee, :decimal, precision: 8, scale: 2\ncreate_table(:tips) do |t|\n  t.float :tip\nend\n",
    "fee decimal, tip float",
  ],
] as const;

test.each(SCHEMAS)("what the columns of %s give", async (path, text, expected) => {
  const columns = (await surveyOf({ [path]: text })).data().tables.flatMap((table) => table.columns);
  expect(columns.map(({ name, gives }) => `${name} ${gives}`).join(", ")).toBe(expected);
});

test.each(SCHEMAS)(
  "a cut and garbled %s gives columns that stand in it, or a notice",
  async (path, whole) => {
    const pieces = [..."(){}[]\"'`,;:|#@\\\n\0", "/*", "--", "$$", " do ", "end", "=>", whole];
    const damage = fc.tuple(fc.nat(whole.length), fc.nat(8), fc.constantFrom("", ...pieces));
    await fc.assert(
      fc.asyncProperty(
        fc.array(damage, { maxLength: 6 }),
        fc.nat(2 * whole.length),
        async (damages, length) => {
          const text = damages
            .reduce<string>(
              (sofar, [at, lost, put]) => sofar.slice(0, at) + put + sofar.slice(at + lost),
              whole,
            )
            .slice(0, length);
          const survey = await surveyOf({ [path]: text });
          survey.catalogue().columnNamed("fee");
          const { tables, notices } = survey.data();
          const places = [
            ...tables.flatMap(({ columns }) => columns.map(({ start }) => start)),
            ...notices.map(({ offset }) => offset),
          ];
          expect(places.filter((at) => !(at >= 0 && at <= text.length))).toEqual([]);
          if (notices.length > 0) expect(tables).toEqual([]);
        },
      ),
      { seed: 1, numRuns: Number(process.env.FLOATLENS_RUNS ?? 100) },
    );
  },
);
