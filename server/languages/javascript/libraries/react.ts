// React, react-redux and react-hook-form. Hooks that declare state are in `syntax/frameworks/`.
import type { Row } from "../../../analysis/library/library";
import { gives } from "../../../analysis/library/readers";
import { type CallExpression, constructOf, wordOf } from "../../../syntax/expression";

function exported(names: string): string {
  return names.replace(/\w+/g, "react:$& preact/hooks:$& preact/compat:$& React.$&");
}

function ofForm(name: string): string {
  return `react-hook-form:useForm().${name} react-hook-form:useFormContext().${name}`;
}

function namesOneField({ args: [first] }: CallExpression): boolean {
  const name = constructOf(first, "record")?.entries.find(({ key }) => key === "name")?.value ?? first;
  return wordOf(name) !== undefined || (name?.kind === "opaque" && name.hint === "text");
}

export const REACT: Row[] = [
  [exported("useCallback useContext useDeferredValue memo forwardRef"), "gives its operand"],
  ["mobx-react:observer mobx-react-lite:observer", "gives its operand"],
  [`${exported("useMemo")} react-redux:useSelector`, "runs its callback"],
  [exported("useEffect useLayoutEffect startTransition"), "calls back"],
  [exported("createElement"), "shows", ({ args }) => wordOf(args[0]) !== undefined && args.length > 2],
  [".setState", "merges later", ({ receiver }) => receiver?.kind === "call" && receiver.name === "state"],

  [`${ofForm("watch")} ${ofForm("getValues")} react-hook-form:useWatch`, gives("entry"), namesOneField],
  [ofForm("setValue"), "fills a field"],
];
