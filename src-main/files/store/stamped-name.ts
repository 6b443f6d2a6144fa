/** The present moment in UTC, in characters that every file system takes. */
export function fileStamp(): string {
  return new Date().toISOString().replace(/[:.]/g, '-')
}

/** Where a damaged file is kept. */
export function asidePath(path: string): string {
  return `${path}.damaged-${fileStamp()}`
}
