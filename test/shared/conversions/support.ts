import { convert, FORMS } from "../../../shared/conversions/forms";
import { NUMBER_LANGUAGES } from "../../../shared/languages";

export function contextFor(languageId: string, inSource = true) {
  return { language: NUMBER_LANGUAGES.get(languageId)!, inSource };
}

export function conversionsOf(id: string, text: string, languageId = "ruby", inSource = true) {
  return convert(
    FORMS.find((form) => form.id === id)!,
    text,
    contextFor(languageId, inSource),
  );
}

export function textOf(...args: Parameters<typeof conversionsOf>) {
  return conversionsOf(...args)
    .map(({ text }) => text)
    .join(" or ");
}
