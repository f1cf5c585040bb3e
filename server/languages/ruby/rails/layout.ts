// What Rails makes of a file's place under app/.

/** Where a name without a folder is looked for, after the folder of whatever renders it. */
const SHARED_FOLDER = "application";
export const LAYOUTS = "layouts/";

/** A template's name has no format: `orders/_line` for `app/views/orders/_line.html.haml`. */
export function templateAt(path: string): string | undefined {
  return /(?:^|\/)app\/views\/(.+?)(?:\.[^/]*)?\.(?:erb|haml|slim|jbuilder)$/.exec(path)?.[1];
}

/** The folder of a controller's or a mailer's views: `admin/orders` for `app/controllers/admin/orders_controller.rb`. */
export function controllerAt(path: string): string | undefined {
  return /(?:^|\/)app\/(?:controllers|mailers)\/(.+?)(?:_controller)?\.rb$/.exec(path)?.[1];
}

export function isMailerAt(path: string): boolean {
  return /(?:^|\/)app\/mailers\//.test(path);
}

/** The folder of the views that a helper is named after. */
export function helperAt(path: string): string | undefined {
  return /(?:^|\/)app\/helpers\/(.+?)(?:_helper)?\.rb$/.exec(path)?.[1];
}

/** The folder of views that a template, a controller or a helper belongs to. */
export function folderAt(path: string): string {
  return templateAt(path)?.replace(/\/?[^/]*$/, "") ?? controllerAt(path) ?? helperAt(path) ?? "";
}

/** The templates that a name in `render` may stand for, in the order in which they are tried. */
export function templatesNamed(name: string, folder: string): string[] {
  const plain = name.replace(/^\/|\..*/g, "");
  return name.includes("/") ? [plain] : [`${folder}/${plain}`, `${SHARED_FOLDER}/${plain}`];
}

export function asPartial(template: string): string {
  return template.replace(/[^/]*$/, "_$&");
}

/** `render @order` and `render order.line_items` take the partial of a model, which the last name is taken to be of. */
export function partialOfModel(name: string): { template: string; isCollection: boolean } {
  const one = name.replace(/ies$/, "y").replace(/(?<=ss|x|ch|sh)es$|(?<!s)s$/, "");
  const many =
    one !== name ? name : name.replace(/(?<![aeiou])y$/, "ie").replace(/(s|x|ch|sh)$/, "$1e") + "s";
  return { template: `${many}/_${one}`, isCollection: one !== name };
}
