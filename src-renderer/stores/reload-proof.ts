import { shallowRef, watch } from 'vue'

/** State of this one window that outlasts a reload, but not the window. It must be plain JSON. */
export function useReloadProof<Value>(key: string, fallback: Value) {
  const stored = sessionStorage.getItem(key)
  const state = shallowRef(stored === null ? fallback : (JSON.parse(stored) as Value))
  watch(state, (value) => sessionStorage.setItem(key, JSON.stringify(value)), { flush: 'sync' })
  return state
}
