/** What a result may rest on. */
export type Question =
  | [about: "text", path: string]
  | [about: "import", specifier: string, folder: string]
  | [about: "exporter", barrel: string, name: string]
  | [about: "definers", key: string]
  | [about: "catalogue" | "versions"];

export function keyOfQuestion(question: Question): string {
  return question.join("\n");
}
