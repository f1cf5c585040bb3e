export const EXIT = {
  clean: 0,
  findings: 1,
  /** Wrong use, or input that could not be handled. */
  failure: 2,
} as const;
