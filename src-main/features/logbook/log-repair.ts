import {
  closeSync,
  constants,
  copyFileSync,
  fsyncSync,
  openSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { withLock } from '../../files/store/file-lock'
import { asidePath } from '../../files/store/stamped-name'
import { appendToLog, parseLine, readLines } from './log-file'

const LINES_PER_WRITE = 5000
/** Time for a process that had opened the old file to finish its one write. */
const STRAGGLER_MS = 100

/**
 * Keeps a copy of a damaged logbook, and replaces the logbook by its sound lines in one step.
 * Returns the copy's path, or nothing if another process has been quicker.
 */
export function repairLog(path: string): string | undefined {
  return withLock(path, () => {
    const draftPath = `${path}.repairing`
    const old = openSync(path, 'r')
    try {
      const { end, isDamaged } = writeSoundLines(old, draftPath, () => keepLock(path))
      if (!isDamaged) return undefined
      const aside = asidePath(path)
      copyFileSync(path, aside, constants.COPYFILE_EXCL)
      renameSync(draftPath, path)
      carryOver(old, end, path)
      return aside
    } finally {
      closeSync(old)
      rmSync(draftPath, { force: true })
    }
  })
}

/** The lock renews itself by a timer, which cannot run during a long repair. */
function keepLock(path: string): void {
  utimesSync(`${path}.lock`, new Date(), new Date())
}

function writeSoundLines(old: number, draftPath: string, onProgress: () => void) {
  const draft = openSync(draftPath, 'w')
  const result = { end: 0, isDamaged: false }
  const batch: string[] = []
  try {
    for (const { text, end, isWhole } of readLines(old)) {
      if (isWhole) result.end = end
      if (parseLine(text) === 'damaged') result.isDamaged = true
      else if (isWhole) batch.push(`${text}\n`)
      if (batch.length < LINES_PER_WRITE) continue
      writeFileSync(draft, batch.splice(0).join(''))
      onProgress()
    }
    writeFileSync(draft, batch.join(''))
    fsyncSync(draft)
    return result
  } finally {
    closeSync(draft)
  }
}

/** Writers take no lock, so the old file may have grown in the meantime. */
function carryOver(old: number, start: number, path: string): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, STRAGGLER_MS)
  const late = [...readLines(old, start)].filter(({ text }) => parseLine(text) !== 'damaged')
  const lines = late.map(({ text }) => `${text}\n`)
  appendToLog(path, lines)
}
