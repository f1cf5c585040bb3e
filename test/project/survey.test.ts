import { expect, test } from "vitest";
import { javascriptProject } from "../../server/languages/javascript/project";
import { rubyProject } from "../../server/languages/ruby/project";
import { projectOf, surveyOf } from "./surveyOf";

const helper = (type: string) =>
  `import { Column } from "typeorm";\nexport const Amount = () => Column("${type}");\n`;

const shop = (): Record<string, string> => ({
  "package.json": '{ "workspaces": ["*"] }',
  "app/order.ts":
    'import { Entity } from "typeorm";\nimport { Amount } from "@shop/columns";\n@Entity()\nexport class Order { @Amount() fee: number }\n',
  "columns/package.json": '{ "name": "@shop/columns", "main": "index.ts" }',
  "columns/index.ts": 'export * from "./amount";\n',
  "columns/amount.ts": helper("int"),
});

test.each([false, true])("a model follows the helper in another package (slow disk: %s)", async (isSlow) => {
  const files = shop();
  const project = projectOf(files, isSlow);
  const stored = async () => (await surveyOf(files, project)).catalogue().columnOf("Order", "fee")?.stored;
  expect(await stored()).toBe("integer");

  files["columns/amount.ts"] = helper("float");
  project.changed("columns/amount.ts", true);
  expect(await stored()).toBe("float");

  files["columns/amount.ts"] = "export {};\n";
  project.changed("columns/amount.ts", true);
  expect(await stored()).toBeUndefined();

  files["columns/amount.ts"] = helper("decimal");
  project.changed("columns/amount.ts", true);
  expect(await stored()).toBe("decimal");

  delete files["columns/amount.ts"];
  project.changed("columns/amount.ts", false);
  expect(await stored()).toBeUndefined();
});

test("a survey that is taken from the cache still knows what each model rests on", async () => {
  const files = shop();
  const { summaries } = await surveyOf(files);
  const project = projectOf(files);
  project.resume(JSON.parse(JSON.stringify(summaries)));
  files["columns/amount.ts"] = helper("float");
  project.changed("columns/amount.ts", true);
  expect((await surveyOf(files, project)).catalogue().columnOf("Order", "fee")?.stored).toBe("float");
});

test("helpers and constants that lead round in a circle declare nothing, and spoil no other column", async () => {
  const survey = await surveyOf({
    "a.ts": `import { pgTable, real } from "drizzle-orm/pg-core";
      import { shared } from "./b";
      export const more = { ...shared, ...shared };
      const again = (name) => again(name);
      export const orders = pgTable("orders", { tip: again("tip"), ...more, fee: real() });`,
    "b.ts": 'import { more } from "./a";\nexport const shared = { ...more, ...more };',
  });
  expect(survey.catalogue().columnOf("orders", "fee")?.stored).toBe("float");
  expect(survey.catalogue().columnOf("orders", "tip")).toBeUndefined();
});

test.each([
  [javascriptProject, "src/service.ts", 'import { Repository } from "typeorm";\nexport class Service {}'],
  [javascriptProject, "src/form.ts", 'import { z } from "zod";\nexport const Form = z.object({});'],
  [
    javascriptProject,
    "migrations/1.js",
    "exports.up = (q, Sequelize) => q.addColumn('a', 'b', Sequelize.FLOAT);",
  ],
  [rubyProject, "app/services/run.rb", "class Run\n  def call = Order.first\nend"],
  [rubyProject, "db/migrate/1_a.rb", "class A\n  def change = add_index(:orders, :fee)\nend"],
])("a file that declares no table is not parsed: %#", (reader, path, text) => {
  expect(reader.mayDeclare(path, text)).toBe(false);
});

// Active Support 6.1 gave these.
test.each([
  ["Sku", "skus"],
  ["Person", "people"],
  ["SalesPerson", "sales_people"],
  ["Medium", "media"],
  ["Staff", "staffs"],
  ["Quiz", "quizzes"],
  ["Analysis", "analyses"],
  ["Buffalo", "buffaloes"],
  ["Human", "humen"],
  ["Equipment", "equipment"],
  ["APIKey", "api_keys"],
])("the table of %s is %s", async (model, table) => {
  const survey = await surveyOf({
    "app/models/a.rb": `class ${model} < ApplicationRecord\nend\n`,
    "db/schema.rb": `ActiveRecord::Schema.define do\n  create_table("${table}") { |t| t.float "fee" }\nend\n`,
  });
  expect(survey.catalogue().columnOf(model, "fee")?.table.name).toBe(table);
});
