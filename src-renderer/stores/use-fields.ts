import type { Settings } from '@shared/api/settings'
import { computed, reactive } from 'vue'
import { configure, settings } from './station'

type Group = 'inputSettings' | 'outputSettings' | 'radioSettings' | 'monitor'

/** The named fields of a group of settings, each for `v-model`. */
export function useFields<Name extends Group, Key extends keyof Settings[Name]>(
  group: Name,
  keys: Key[],
) {
  const field = (key: Key) =>
    computed({
      get: () => settings.value[group][key],
      set: (value) => void configure({ [group]: { ...settings.value[group], [key]: value } }),
    })
  const fields = Object.fromEntries(keys.map((key) => [key, field(key)]))
  return reactive(fields) as Pick<Settings[Name], Key>
}
