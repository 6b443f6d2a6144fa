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
    const { ino, size, mtimeMs } = statSync(path)
    return `${ino} ${size} ${mtimeMs}`
  } catch {
    return 'missing'
  }
}
