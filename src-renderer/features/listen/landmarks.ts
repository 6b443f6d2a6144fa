// The places of a band that Listen labels, and that a click snaps to.
import type { SettingsPatch } from '@shared/api/settings'
import type { HeardEntry, SystemInfo } from '@shared/api/station'

/** Pages this close together came from one transmitter. */
const SAME_CARRIER_HZ = 5000
const FINEST_STEP_HZ = 100

export interface Landmark {
  system: string
  frequencyHz: number
  label: string
  /** Whether pages were heard there, where otherwise it is only a preset. */
  isBusy: boolean
  channel?: string
}

type Named = Pick<SystemInfo, 'name' | 'label' | 'channels'>

/** Every preset, and every other frequency on which a page was heard. The busy ones come first. */
export function landmarksOf(systems: readonly Named[], heard: readonly HeardEntry[]): Landmark[] {
  const marks: Landmark[] = systems.flatMap(({ name: system, label, channels }) =>
    channels.map(({ name, frequencyHz }) => {
      return {
        system,
        frequencyHz,
        channel: name,
        label: `${label} ${name}`,
        isBusy: false,
      }
    }),
  )
  for (const { system, frequencyHz } of heard) {
    if (frequencyHz === undefined) continue
    const known = marks.find(
      (mark) =>
        mark.system === system && Math.abs(mark.frequencyHz - frequencyHz) < SAME_CARRIER_HZ,
    )
    const label = systems.find(({ name }) => name === system)?.label ?? system
    if (known) known.isBusy = true
    else marks.push({ system, frequencyHz, label, isBusy: true })
  }
  return marks.sort((a, b) => Number(b.isBusy) - Number(a.isBusy))
}

/** Where a click leads: to a landmark within `reachHz`, with its system, or to a round frequency. */
export function patchForClick(
  marks: readonly Landmark[],
  clickedHz: number,
  reachHz: number,
): SettingsPatch {
  const distance = ({ frequencyHz }: Landmark) => Math.abs(frequencyHz - clickedHz)
  const mark = marks
    .filter((each) => distance(each) <= reachHz)
    .sort((a, b) => Number(b.isBusy) - Number(a.isBusy) || distance(a) - distance(b))
    .at(0)
  if (mark?.channel) return { system: mark.system, channel: mark.channel, frequencyHz: null }
  if (mark) return { system: mark.system, frequencyHz: rounded(mark.frequencyHz, FINEST_STEP_HZ) }
  const stepHz = Math.max(FINEST_STEP_HZ, 10 ** Math.floor(Math.log10(reachHz)))
  return { frequencyHz: rounded(clickedHz, stepHz) }
}

const rounded = (value: number, step: number) => step * Math.round(value / step)
