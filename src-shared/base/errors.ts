/** What was asked for is wrong, as opposed to something having failed. The command line exits 2. */
export class UsageError extends Error {
  override name = 'UsageError'
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
