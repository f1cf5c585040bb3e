import { expect, test } from "vitest";
import { applyEdits } from "../../server/analysis/fixes/fix";
import { editing } from "../support/editing";
import { REQUESTS } from "./requests";

const lineOf = (text: string, offset: number) => text.slice(0, offset).split("\n").length;
const unmarked = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replaceAll("‸", "")]));
const warningsIn = async (path: string, files: Record<string, string>) =>
  (await editing(path, unmarked(files), false)).afresh();

test.each(Object.entries(REQUESTS))("%s", async (_, files) => {
  const found: string[] = [];
  for (const [path, text] of Object.entries(unmarked(files)))
    for (const { start } of await warningsIn(path, files)) found.push(`${path}:${lineOf(text, start)}`);
  const marked = Object.entries(files).flatMap(([path, text]) =>
    Array.from(text.matchAll(/‸/g), ({ index }) => `${path}:${lineOf(text, index)}`),
  );
  expect(found).toEqual(marked);
});

const CONTROLLER = "app/controllers/orders_controller.rb";

test("a trail goes from the controller through the view to the partial, where the fix is", async () => {
  const [files, path] = [REQUESTS["a partial's local"]!, "app/views/orders/_line.html.haml"];
  const [finding] = await warningsIn(path, files);
  expect(finding!.trail.slice(0, 5).map(({ home, message }) => [home?.path ?? path, message])).toEqual([
    [CONTROLLER, "Parsed from text"],
    [CONTROLLER, "Assigned to @v"],
    ["app/views/orders/show.html.haml", "Passed as n"],
    [path, "Multiplied by 100"],
    [path, "Cut to an integer by to_i"],
  ]);
  expect(applyEdits(unmarked(files)[path]!, finding!.fixes()[0]!.edits)).toBe("= (n * 100).round(8).to_i");
});

test("a controller's sum has its fix in the controller, and a trail that ends in the view", async () => {
  const [finding] = await warningsIn(CONTROLLER, REQUESTS["a total that the view prints"]!);
  expect(finding!.trail.at(-1)).toMatchObject({
    message: "Printed",
    home: { path: "app/views/orders/show.html.slim" },
  });
  expect(finding!.fixes()[0]!.edits).not.toEqual([]);
});

test("a view's findings follow edits to its controller, and a filter's those to an action", async () => {
  const path = "app/views/orders/show.html.haml";
  const view = await editing(path, unmarked(REQUESTS["an action's own view"]!), false);
  expect(await view.withKept()).toHaveLength(1);
  view.write(view.files[CONTROLLER]!.replace("to_f", "to_d"), CONTROLLER);
  expect(await view.withKept()).toEqual([]);

  const text = (action: string) =>
    `class OrdersController\nbefore_action :add\ndef show\n${action}\nend\nprivate\ndef add\n@v = params[:price].to_f + 0.2\nend\nend`;
  const controller = await editing(CONTROLLER, { [CONTROLLER]: text("log"), [path]: "= @v" }, false);
  for (const [action, count] of [
    ["log", 1],
    ["head :ok", 0],
    ["log", 1],
  ] as const) {
    controller.write(text(action));
    expect(await controller.withKept()).toHaveLength(count);
  }
});
