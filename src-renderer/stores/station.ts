import type { Settings, SettingsPatch, SystemSettings } from '@shared/api/settings'
import { computed, watch, type Ref, type WritableComputedRef } from 'vue'
import { call, useTopic } from './connection'
import { inputRemark } from './input-remark'
import { PendingSettings } from './pending-settings'
import { attempt } from './problems'

const pending = new PendingSettings((patch) => call('configure', patch))
watch(useTopic('settings'), (latest) => (pending.confirmed.value = latest), { flush: 'sync' })

const topics = {
  systems: useTopic('systems'),
  settings: pending.expected,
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

export const system = computed(
  () => systems.value.find(({ name }) => name === settings.value.system) ?? systems.value[0],
)

const presetHz = computed(
  () => system.value.channels.find(({ name }) => name === settings.value.channel)?.frequencyHz ?? 0,
)
export const tunedHz = computed(() => settings.value.frequencyHz ?? presetHz.value)
/** A frequency that replaces the main channel's moves all the others too. */
export const shiftHz = computed(() => tunedHz.value - presetHz.value)

/** Why the input shows nothing. Undefined while it runs. */
export const noInput = computed(() => inputRemark(settings.value.input, status.value.input))

export function configure(patch: SettingsPatch) {
  return attempt(() => pending.change(patch), 'configure')
}

/** A frequency that is one of the system's presets selects that preset. */
export function tuneTo(frequencyHz: number) {
  const preset = system.value.channels.find((channel) => channel.frequencyHz === frequencyHz)
  return configure(preset ? { channel: preset.name, frequencyHz: null } : { frequencyHz })
}

/** So that switching systems and back returns to the same place on the air. */
const lastPlaces = new Map<string, SettingsPatch>()

export function chooseSystem(name: string): void {
  const { channel, frequencyHz, extraChannels } = settings.value
  lastPlaces.set(system.value.name, { channel, frequencyHz, extraChannels })
  void configure({ system: name, ...lastPlaces.get(name) })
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
