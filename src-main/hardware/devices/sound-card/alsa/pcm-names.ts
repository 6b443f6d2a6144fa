// ALSA offers each card under many PCM names. Users see each card once, by its description.
import type { Direction } from '../../device'
import { cardNameIn, findCard, type Card } from '../cards'
import type { Alsa } from './library'

export type Hints = ReturnType<Alsa['hints']>

/** The ways to a card's plain stereo signal, best first: `plughw` converts what `hw` would refuse. */
const WAYS_TO_A_CARD = ['plughw', 'hw', 'front', 'sysdefault', 'default', 'hdmi']
/** These are listed as devices, but only process the sound for another one. */
const FILTERS = /^(null|lavrate|samplerate|speex(rate)?|upmix|vdownmix|oss|a52|usbstream)(:|$)/
const NUMBERED_CARD = /^(plug)?hw:[\w=,]+$/

export function cardsAmong(hints: Hints): Card[] {
  const rank = ({ name }: Hints[number]) => WAYS_TO_A_CARD.indexOf(name.split(':')[0])
  const isWayToCard = (hint: Hints[number]) => hint.name.includes(':CARD=')
  const ways = hints.filter((hint) => isWayToCard(hint) && rank(hint) >= 0)
  const others = hints.filter((hint) => !isWayToCard(hint) && !FILTERS.test(hint.name))
  const cards = new Map<string, Card>()
  for (const { name, description, direction } of [
    ...ways.sort((a, b) => rank(a) - rank(b)),
    ...others,
  ]) {
    const label = description.split('\n')[0].trim() || name
    // `sysdefault` alone is the first card once more.
    if (name === 'sysdefault' && ways.length > 0) continue
    const key = `${/:CARD=([^,]+)/.exec(name)?.[1] ?? name} ${label}`
    if (cards.has(key)) continue
    cards.set(key, { name, label, input: direction !== 'Output', output: direction !== 'Input' })
  }
  return [...cards.values()]
}

/** Any PCM that ALSA lists may be named in full, and so may `hw:1,0`. */
export function pcmNameOf(address: string, direction: Direction, hints: Hints): string {
  const name = cardNameIn(address)
  if (name === '') return 'default'
  if (NUMBERED_CARD.test(name) || hints.some((hint) => hint.name === name)) return name
  return findCard(cardsAmong(hints), direction, name).name
}
