const CHECK_MS = 250
const STALL_CHECKS = 12

/**
 * Calls `onStall` once `progress` has stood still for three seconds. It counts checks and not
 * time, so a pause of this thread is not blamed on the device. Returns a function that stops it.
 */
export function watchForStall(progress: () => number, onStall: () => void): () => void {
  let last = progress()
  let stillChecks = 0
  const timer = setInterval(() => {
    const now = progress()
    stillChecks = now === last ? stillChecks + 1 : 0
    last = now
    if (stillChecks === STALL_CHECKS) onStall()
  }, CHECK_MS)
  return () => clearInterval(timer)
}
