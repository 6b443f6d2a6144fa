// Lets a station run as fast as it can: its clocks and intervals follow `step`, and its engine
// shares its thread. One-off timers stay real.
import { Engine } from '@main/engine/engine'
import { EngineHost } from '@main/engine/engine-host'

export function useVirtualTime(startUtcMs: number) {
  let elapsedMs = 0
  const intervals = new Set<{ run(): void; periodMs: number; dueMs: number }>()
  const restorers: (() => void)[] = []
  const replace = (owner: object, name: string, value: unknown) => {
    const original = owner[name]
    owner[name] = value
    restorers.push(() => (owner[name] = original))
  }
  const realClear = clearInterval
  replace(Date, 'now', () => Math.round(startUtcMs + elapsedMs))
  replace(performance, 'now', () => elapsedMs)
  replace(globalThis, 'setInterval', (run: () => void, periodMs: number) => {
    const interval = { run, periodMs, dueMs: elapsedMs + periodMs, unref: () => interval }
    intervals.add(interval)
    return interval
  })
  replace(
    globalThis,
    'clearInterval',
    (interval) => intervals.delete(interval) || realClear(interval),
  )
  replace(EngineHost.prototype, 'start', function () {
    const engine = new Engine((event) =>
      queueMicrotask(() => {
        this.silentChecks = 0
        this.onEvent(event)
      }),
    )
    return { call: async (name, ...parameters) => engine[name](...parameters), close() {} }
  })
  return {
    /** Each interval that has fallen due runs once. */
    async step(stepMs: number, moveSamples: () => void) {
      elapsedMs += stepMs
      moveSamples()
      for (const interval of intervals) {
        if (interval.dueMs > elapsedMs) continue
        interval.dueMs = elapsedMs + interval.periodMs
        interval.run()
      }
      await new Promise(setImmediate)
    },
    restore: () => restorers.forEach((restore) => restore()),
  }
}
