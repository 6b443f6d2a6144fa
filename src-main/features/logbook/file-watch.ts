import { statSync } from 'node:fs'

/** Returns a function that tells whether a file has changed since it was last asked. */
export function changeDetector(path: string): () => boolean {
  let seen: string | undefined
  return () => {
    const before = seen
    seen = fingerprint(path)
    return seen !== before
  }
}

function fingerprint(path: string): string {
  try {
    // This is asked for each page, and throwing is slow.
    const stats = statSync(path, { throwIfNoEntry: false })
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : 'missing'
  } catch {
    return 'missing'
  }
}
