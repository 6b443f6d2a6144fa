import type { DeviceListing } from '@shared/api/devices'
import { UsageError } from '@shared/base/errors'
import type { Direction } from '../device'
import type { ThreadRequest } from '../threaded-device'
import type { CardChoice } from './host-messages'
import type { MediaDevice } from './web-audio'

const DEFAULT_RATE_HZ = 48_000
const HIGHEST_RATE_HZ = 384_000
const DEFAULT_SINK = ''
/** Runs on the system's clock, with no card behind it. */
const NO_SINK = { type: 'none' } as const

const among = (devices: MediaDevice[], direction: Direction) =>
  devices.filter(({ kind }) => kind === `audio${direction}`)

export function listCards(devices: MediaDevice[]): DeviceListing[] {
  const offers = (direction: Direction, label?: string) =>
    among(devices, direction).some((device) => label === undefined || device.label === label)
  const listing = (label?: string) => ({
    address: label === undefined ? 'audio' : `audio:${label}`,
    label: label ?? 'Default sound card',
    input: offers('input', label),
    output: offers('output', label),
  })
  const labels = [...new Set(devices.map(({ label }) => label))]
  return labels.length === 0 ? [] : [listing(), ...labels.map(listing)]
}

export function chooseCard(devices: MediaDevice[], request: ThreadRequest): CardChoice {
  const { direction, settings } = request
  const { rateHz = DEFAULT_RATE_HZ } = settings
  if (rateHz > HIGHEST_RATE_HZ)
    throw new UsageError(`No sound card takes ${rateHz} samples a second`)
  const device = findByName(among(devices, direction), request)
  // Capture is paced by an output. If that is on the same card, no sample slips.
  const outputs = among(devices, 'output')
  const sameCard = outputs.find(({ label }) => label === device?.label)
  const sinkId = sameCard?.deviceId ?? (device || outputs.length === 0 ? NO_SINK : DEFAULT_SINK)
  return { direction, rateHz, device, sinkId }
}

/** By its whole name, or by a part that only one has. */
function findByName(devices: MediaDevice[], request: ThreadRequest): MediaDevice | undefined {
  const name = request.address.replace(/^audio:?/, '')
  if (devices.length === 0) throw new Error(`There is no sound ${request.direction}`)
  if (name === '') return undefined
  const exact = devices.find(({ label }) => label === name)
  const similar = devices.filter(({ label }) => label.toLowerCase().includes(name.toLowerCase()))
  if (exact || similar.length === 1) return exact ?? similar[0]
  const labels = (similar.length > 0 ? similar : devices).map(({ label }) => label).join(', ')
  if (similar.length > 0) throw new UsageError(`"${name}" could be any of: ${labels}`)
  throw new Error(`There is no sound ${request.direction} "${name}". There are: ${labels}`)
}
