import { derive, type Derived, recall } from "./premises";

/** Computes on the first call, and gives that result ever after. */
export function once<Result>(compute: () => Result): () => Result {
  let derived: Derived<Result> | undefined;
  return () => recall((derived ??= derive(compute)));
}

/** Computes once for each key, and keeps the results until there are `most` of them. */
export function memoized<Key, Result>(compute: (key: Key) => Result, most = Infinity): (key: Key) => Result {
  const results = new Map<Key, Derived<Result>>();
  const add = (key: Key): Derived<Result> => {
    const derived = derive(() => compute(key));
    if (results.size >= most) results.clear();
    results.set(key, derived);
    return derived;
  };
  return (key) => recall(results.get(key) ?? add(key));
}
