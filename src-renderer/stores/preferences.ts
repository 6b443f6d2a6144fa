import { computed, shallowReactive, type WritableComputedRef } from 'vue'
import { call } from './connection'
import { attempt } from './problems'
import { ready, settings } from './station'

type Preference = string | number | boolean | Numbers
type Numbers = Record<string, number>

/** What was chosen in this window stays, whatever another window chooses. */
const chosen = shallowReactive(new Map<string, Preference>())

/** A choice of the window's own, remembered between runs. */
export function usePreference(key: string, fallback: boolean): WritableComputedRef<boolean>
export function usePreference(key: string, fallback: number): WritableComputedRef<number>
export function usePreference(key: string, fallback: string): WritableComputedRef<string>
export function usePreference(key: string, fallback: Numbers): WritableComputedRef<Numbers>
export function usePreference(key: string, fallback: Preference): WritableComputedRef<Preference> {
  return computed({
    get() {
      const value = chosen.get(key) ?? (ready.value ? settings.value.preferences[key] : undefined)
      return value !== null && typeof value === typeof fallback ? (value as Preference) : fallback
    },
    set(value) {
      chosen.set(key, value)
      void attempt(() => call('configure', { preferences: { [key]: value } }), 'preference')
    },
  })
}

export const theme = usePreference('theme', 'dark')
export const currentView = usePreference('view', 'page')
