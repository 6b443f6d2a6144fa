import { onScopeDispose, shallowRef, watch } from 'vue'

/** Follows a value at once, but at most once in the interval. It always ends on the latest. */
export function useThrottled<Value>(source: () => Value, intervalMs: number) {
  const shown = shallowRef(source())
  let pause: number | undefined
  function follow(): void {
    if (pause !== undefined || shown.value === source()) return
    shown.value = source()
    pause = window.setTimeout(() => {
      pause = undefined
      follow()
    }, intervalMs)
  }
  watch(source, follow)
  onScopeDispose(() => clearTimeout(pause))
  return shown
}
