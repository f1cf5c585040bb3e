import { window } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";
import { abridge, type Conversion, quote } from "../../shared/conversions/conversion";
import { convert, convertEveryWay, type Form } from "../../shared/conversions/forms";
import { inert } from "../markup";
import { deliver, type Result } from "./deliver";
import { asItem, livePick, type Row } from "./livePick";
import { findSelected, type Selected, typedContext } from "./targets";

/** "Convert Number…": every form, with its result in view. */
export async function convertNumber(client: BaseLanguageClient): Promise<void> {
  const selected = await findSelected(client);
  if (!selected) {
    const context = typedContext();
    return livePick({
      title: "Convert Number",
      placeholder: "Type a number, such as 0.1, 1/3 or 1.273,08. Enter copies a result.",
      rowsFor: (input) =>
        convertEveryWay(input, context).map(({ form, conversion }) => rowOf(form, conversion)),
    });
  }
  const { context, targets } = selected;
  const items = convertEveryWay(targets[0].text, context).map(({ form, conversion }) => {
    const row = rowOf(form, conversion);
    const label = context.inSource && !conversion.placement ? `${row.label} (copy)` : row.label;
    return asItem({ ...row, label, form, reading: conversion.reading });
  });
  const others = targets.length > 1 ? ` and ${targets.length - 1} more` : "";
  const choice = await window.showQuickPick(items, {
    title: inert(`Convert ${abridge(targets[0].text)}${others}`),
    placeHolder: context.inSource ? "Choose a form" : "Choose a form to copy",
  });
  if (choice) await convertSelected(choice.form, selected, client, choice.reading);
}

export async function convertTo(form: Form, client: BaseLanguageClient): Promise<void> {
  const selected = await findSelected(client, form);
  if (selected) return convertSelected(form, selected, client);
  const context = typedContext();
  return livePick({
    title: form.label,
    placeholder: `Type a number, such as ${form.example}. Enter copies the result.`,
    rowsFor: (input) => convert(form, input, context).map((conversion) => rowOf(form, conversion)),
  });
}

function rowOf({ label }: Form, { text, reading }: Conversion): Row {
  return { label, description: reading ? `${text} · ${reading}` : text, result: text };
}

async function convertSelected(
  form: Form,
  selected: Selected,
  client: BaseLanguageClient,
  reading?: string,
): Promise<void> {
  // All are converted first, so that bad input is reported before any question is asked.
  const converted = selected.targets.map((target) => ({
    target,
    choices: convert(form, target.text, selected.context),
  }));
  const results: Result[] = [];
  for (const { target, choices } of converted) {
    // One answer holds for all the selections.
    let conversion = choices.find((choice) => choices.length === 1 || choice.reading === reading);
    if (!conversion) {
      conversion = await askWhich(target.text, choices);
      if (!conversion) return;
      reading = conversion.reading;
    }
    results.push({ range: target.range, conversion });
  }
  await deliver(results, selected, client);
}

async function askWhich(text: string, choices: Conversion[]): Promise<Conversion | undefined> {
  const items = choices.map((conversion) =>
    asItem({ label: abridge(conversion.text), description: conversion.reading ?? "", conversion }),
  );
  const title = inert(`${quote(text)} has more than one result`);
  return (await window.showQuickPick(items, { title, placeHolder: "Which do you mean?" }))?.conversion;
}
