// Naming sound cards, whichever library drives them.
import type { DeviceListing } from '@shared/api/devices'
import { UsageError } from '@shared/base/errors'
import type { Direction } from '../device'
import type { ThreadRequest } from '../threaded-device'

const DEFAULT_RATE_HZ = 48_000
const HIGHEST_RATE_HZ = 384_000

export interface Card {
  /** What follows `audio:` in its address. */
  name: string
  label: string
  input: boolean
  output: boolean
}

export const isCardAddress = (address = '') => /^audio(:|$)/.test(address)

/** Empty for the system's default card. */
export const cardNameIn = (address: string) => address.replace(/^audio:?/, '')

export function listCards(cards: Card[]): DeviceListing[] {
  if (cards.length === 0) return []
  const input = cards.some((card) => card.input)
  const output = cards.some((card) => card.output)
  return [
    { address: 'audio', label: 'Default sound card', input, output },
    ...cards.map(({ name, ...card }) => ({ address: `audio:${name}`, ...card })),
  ]
}

/** Those with this whole name or label, or else those of which it is a part. */
export function cardsCalled(cards: Card[], direction: Direction, name: string): Card[] {
  const usable = cards.filter((card) => card[direction])
  const exact = usable.filter((card) => card.name === name || card.label === name)
  const hasPart = (card: Card) =>
    `${card.name}\n${card.label}`.toLowerCase().includes(name.toLowerCase())
  return exact.length > 0 ? exact : usable.filter(hasPart)
}

export function findCard(cards: Card[], direction: Direction, name: string): Card {
  const matches = cardsCalled(cards, direction, name)
  if (matches.length === 1) return matches[0]
  if (matches.length > 1) throw new UsageError(`"${name}" could be any of: ${inWords(matches)}`)
  const others = inWords(cards.filter((card) => card[direction]))
  throw new Error(`There is no sound ${direction} "${name}". There are: ${others || 'none'}`)
}

function inWords(cards: Card[]): string {
  return cards.map(({ name, label }) => (name === label ? name : `${label} (${name})`)).join('; ')
}

/** The card may take another. */
export function wantedRateHz({ settings: { rateHz = DEFAULT_RATE_HZ } }: ThreadRequest): number {
  if (rateHz <= HIGHEST_RATE_HZ) return rateHz
  throw new UsageError(`No sound card takes ${rateHz} samples a second`)
}

export function sameCardError({ address, apartFrom }: ThreadRequest): Error {
  return new UsageError(`${address} is the same sound card as the output, ${apartFrom}`)
}
