/** Calls that come while `fetch` is under way make it run once more afterwards, so none pile up. */
export function latestOnly(fetch: () => Promise<void>): () => Promise<void> {
  let isRunning = false
  let isWanted = false
  return async () => {
    isWanted = true
    if (isRunning) return
    isRunning = true
    try {
      while (isWanted) {
        isWanted = false
        await fetch()
      }
    } finally {
      isRunning = false
    }
  }
}
