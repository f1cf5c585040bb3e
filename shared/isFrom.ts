/** Whether a dotted version is `first` or a later one. `localeCompare` would spend 10 ms of start-up on its locale. */
export function isFrom(version: string, first: string): boolean {
  const parts = version.split(".").map(Number);
  const difference = first
    .split(".")
    .map((part, index) => (parts[index] ?? -1) - Number(part))
    .find((each) => each !== 0);
  return (difference ?? 0) >= 0;
}
