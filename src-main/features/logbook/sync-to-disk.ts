import { closeSync, fdatasync } from 'node:fs'

/** For each file that is being synced, the descriptor to sync next, if it was written meanwhile. */
const syncing = new Map<string, number | undefined>()

/**
 * Guards what was written against a power cut, in the background, and closes the descriptor.
 * A burst of writes shares one wait for the disk, and so leaves Node's threads to the devices.
 */
export function syncAndClose(path: string, descriptor: number): void {
  if (syncing.has(path)) {
    const superseded = syncing.get(path)
    if (superseded !== undefined) closeSync(superseded)
    syncing.set(path, descriptor)
    return
  }
  syncing.set(path, undefined)
  fdatasync(descriptor, () => {
    closeSync(descriptor)
    const next = syncing.get(path)
    syncing.delete(path)
    if (next !== undefined) syncAndClose(path, next)
  })
}
