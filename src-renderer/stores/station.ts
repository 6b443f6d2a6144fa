import type { Settings, SettingsPatch, SystemSettings } from '@shared/api/settings'
import { computed, type Ref, type WritableComputedRef } from 'vue'
import { useTopic } from './connection'
import { request } from './problems'

const topics = {
  systems: useTopic('systems'),
  settings: useTopic('settings'),
  status: useTopic('status'),
}

/** The rest of the window is mounted only once this is true. */
export const ready = computed(() => Object.values(topics).every((topic) => topic.value))

function arrived<Value>(topic: Readonly<Ref<Value | undefined>>) {
  return computed(() => {
    if (topic.value === undefined) throw new Error('The station has not answered yet')
    return topic.value
  })
}

export const systems = arrived(topics.systems)
export const settings = arrived(topics.settings)
export const status = arrived(topics.status)

/** The paging system of the main channel. */
export const system = computed(
  () =>
    systems.value.find(({ channels }) =>
      channels.some(({ name }) => name === settings.value.channel),
    ) ?? systems.value[0],
)

/** A frequency that replaces the main channel's moves all the others too. */
export const shiftHz = computed(() => {
  const main = system.value.channels.find(({ name }) => name === settings.value.channel)
  return status.value.frequencyHz - (main?.frequencyHz ?? 0)
})

export function configure(patch: SettingsPatch) {
  return request('configure', patch)
}

/** So that switching systems and back returns to the same place on the air. */
const lastPlaces = new Map<string, SettingsPatch>()

export function chooseSystem(name: string): void {
  const { channel, frequencyHz, extraChannels } = settings.value
  lastPlaces.set(system.value.name, { channel, frequencyHz, extraChannels })
  const first = systems.value.find((candidate) => candidate.name === name)?.channels[0]
  void configure(lastPlaces.get(name) ?? { channel: first?.name })
}

/** One setting, for `v-model`. */
export function useSetting<Key extends keyof Settings>(key: Key) {
  return computed({
    get: () => settings.value[key],
    set: (value) => void configure({ [key]: value }),
  })
}

/** Gives the fields of a system's transmitter, receiver or pager settings, each for `v-model`. */
export function useSystemSettings<Fields>(systemName: string, part: keyof SystemSettings) {
  return <Key extends keyof Fields & string>(key: Key): WritableComputedRef<Fields[Key]> =>
    computed({
      get: () => settings.value.systems[systemName][part][key] as Fields[Key],
      set: (value) => void configure({ systems: { [systemName]: { [part]: { [key]: value } } } }),
    })
}
