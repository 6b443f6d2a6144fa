import { UsageError } from '@shared/base/errors'
import type { Direction } from '../device'
import type { ThreadRequest } from '../threaded-device'
import {
  cardNameIn,
  cardsCalled,
  findCard,
  isCardAddress,
  sameCardError,
  wantedRateHz,
  type Card,
} from './cards'
import type { CardChoice } from './host-messages'
import type { MediaDevice } from '../../../platform/web-audio'

const DEFAULT_SINK = ''
/** Runs on the system's clock, with no card behind it. */
const NO_SINK = { type: 'none' } as const

const among = (devices: MediaDevice[], direction: Direction) =>
  devices.filter(({ kind }) => kind === `audio${direction}`)

/** The library lists each direction apart, and knows a card by its label alone. */
export function cardsOf(devices: MediaDevice[]): Card[] {
  const offers = (direction: Direction, label: string) =>
    among(devices, direction).some((device) => device.label === label)
  return [...new Set(devices.map(({ label }) => label))].map((label) => ({
    name: label,
    label,
    input: offers('input', label),
    output: offers('output', label),
  }))
}

export function chooseCard(devices: MediaDevice[], request: ThreadRequest): CardChoice {
  const { direction, address } = request
  const candidates = among(devices, direction)
  if (candidates.length === 0) throw new Error(`There is no sound ${direction}`)
  const name = cardNameIn(address)
  const card = name === '' ? undefined : findCard(cardsOf(devices), direction, name)
  requireApart(cardsOf(devices), card, request)
  const device = candidates.find(({ label }) => label === card?.label)
  // Capture is paced by an output. If that is on the same card, no sample slips.
  const outputs = among(devices, 'output')
  const sameCard = outputs.find(({ label }) => label === device?.label)
  const sinkId = sameCard?.deviceId ?? (device || outputs.length === 0 ? NO_SINK : DEFAULT_SINK)
  return { direction, rateHz: wantedRateHz(request), device, sinkId }
}

function requireApart(cards: Card[], card: Card | undefined, request: ThreadRequest): void {
  const { apartFrom = '' } = request
  if (!isCardAddress(apartFrom)) return
  const otherName = cardNameIn(apartFrom)
  const others = cardsCalled(cards, 'output', otherName)
  if (others.length === 0) return
  if (!card || otherName === '') {
    throw new UsageError(
      "The default sound card may be the transmitter's: choose both output and monitor by name",
    )
  }
  if (others.some(({ name }) => name === card.name)) throw sameCardError(request)
}
