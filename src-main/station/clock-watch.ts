const CHECK_INTERVAL_MS = 1000
const SMALLEST_STEP_MS = 1000

/** Reports each step of the system's clock against the steady one. Returns how to stop. */
export function watchSystemClock(onStep: (stepSeconds: number) => void): () => void {
  const offsetMs = () => Date.now() - performance.now()
  let lastOffsetMs = offsetMs()
  const timer = setInterval(() => {
    const stepMs = offsetMs() - lastOffsetMs
    lastOffsetMs += stepMs
    if (Math.abs(stepMs) >= SMALLEST_STEP_MS) onStep(stepMs / 1000)
  }, CHECK_INTERVAL_MS)
  return () => clearInterval(timer)
}
