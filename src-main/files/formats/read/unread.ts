import { describeSize } from './byte-source'

/** Headers, tags and a small picture stay below one of these. */
const LEAST_BYTES = 16_384
const LEAST_SHARE = 0.2

/** For any container: a warning, if much of its file was not taken as samples. */
export function unreadWarning(fileBytes: number | undefined, usedBytes: number): string[] {
  if (fileBytes === undefined) return []
  const unread = fileBytes - usedBytes
  if (unread < Math.max(LEAST_BYTES, LEAST_SHARE * fileBytes)) return []
  return [
    `${describeSize(unread)} of the file's ${describeSize(fileBytes)} lie outside its samples, and were not read.`,
  ]
}
