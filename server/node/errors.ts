const CAUSES: Record<string, string> = {
  EACCES: "Permission is denied.",
  EPERM: "Permission is denied.",
  ENOENT: "There is no such file or folder.",
  ENOTDIR: "There is no such file or folder.",
  EISDIR: "It is a folder.",
  ELOOP: "Its symbolic links form a loop.",
  ENAMETOOLONG: "The path is too long.",
  ENOSPC: "The disk is full.",
  EROFS: "The file system is read-only.",
};

/** What went wrong, as a sentence without a stack trace or a system call's name. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}

/** `undefined` where it throws. */
export function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
