export class TimeLimitError extends Error {
  override name = 'TimeLimitError'
}

/** Fails with `complaint` if `work` takes too long. The work itself goes on. */
export function withinTime<Value>(
  work: Promise<Value>,
  limitMs: number,
  complaint: string,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new TimeLimitError(complaint)), limitMs)
    void work.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}
