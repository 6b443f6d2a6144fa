import { UsageError } from '../../../base/errors'
import { idOfToneSymbols } from '../identity'
import { REPEAT } from '../tone-plan'
import { codeOfLinks, diodeLink, type Link, type Note, type Place, type RomModel } from './model'

/** Stands for a place whose links store no known tone. */
export const NO_TONE = '?'

export interface SlotReading {
  slot: number
  /** One character a digit. */
  tones: string
  id?: string
  /** Why a slot that is in use gives no ID. */
  problem?: string
}

export interface RomReading {
  /** Each once. */
  ids: string[]
  /** What the chip would hold if the assumed pairing of its places were wrong. */
  possibleIds: string[]
  slots: SlotReading[]
  notes: Note[]
}

export function toneAt(model: RomModel, place: Place, fitted: ReadonlySet<Link>): string {
  const code = codeOfLinks(place.links, fitted)
  return [...model.codes].find((entry) => entry[1] === code)?.[0] ?? NO_TONE
}

export function sumOfCodes(model: RomModel, fitted: ReadonlySet<Link>): number {
  return model.places.reduce((sum, place) => sum + codeOfLinks(place.links, fitted), 0)
}

export function readRom(model: RomModel, links: readonly Link[]): RomReading {
  const fitted = new Set(links)
  const slots = Array.from({ length: model.mostIds }, (_, n) => readSlot(model, n + 1, fitted))
  const ids = [...new Set(slots.flatMap(({ id }) => id ?? []))]
  const notes = slots.flatMap(({ slot, problem }) =>
    problem ? [warning(model.mostIds > 1 ? `ID ${slot}: ${problem}` : problem)] : [],
  )
  notes.push(...strayNotes(model, fitted), ...checksumNotes(model, fitted))

  // Exchanging the two first digits gives every other pairing's IDs.
  const exchanged = model.pairingDoubt
    ? slots.map(({ tones }, n) => slots[slots.length - 1 - n].tones[0] + tones.slice(1))
    : []
  const others = exchanged.flatMap((tones) => idOfTones(tones).id ?? [])
  const possibleIds = [...new Set(others)].filter((id) => !ids.includes(id))
  if (possibleIds.length > 0) {
    const text = `${model.pairingDoubt} Otherwise the chip may hold ${possibleIds.join(', ')}.`
    notes.push({ kind: 'doubt', text })
  }
  return { ids, possibleIds, slots, notes }
}

function readSlot(model: RomModel, slot: number, fitted: ReadonlySet<Link>): SlotReading {
  const places = model.places
    .filter((place) => place.slots.includes(slot))
    .sort((a, b) => a.digit - b.digit)
  const tones = places.map((place) => toneAt(model, place, fitted)).join('')
  const { id, problem } = idOfTones(tones)
  const isBlank = (place: Place) => [0, model.filler].includes(codeOfLinks(place.links, fitted))
  const isUnused = places.filter((place) => place.slots.length === 1).every(isBlank)
  const isOnlyId = model.mostIds === 1 && fitted.size > 0
  return { slot, tones, id, problem: isUnused && !isOnlyId ? undefined : problem }
}

/** Undoes the Repeat rule. */
function idOfTones(tones: string): { id?: string; problem?: string } {
  const unknown = tones.indexOf(NO_TONE)
  if (unknown >= 0) return { problem: `Digit ${unknown + 1} holds no known tone.` }
  if (tones[0] === REPEAT) return { problem: 'Digit 1 is Repeat, with which no page begins.' }
  const doubled = [...tones].findIndex((tone, index) => tone === tones[index + 1])
  if (doubled >= 0) {
    return {
      problem: `Digits ${doubled + 1} and ${doubled + 2} hold one tone, which no page does.`,
    }
  }
  return { id: idOfToneSymbols(tones) }
}

function strayNotes(model: RomModel, fitted: ReadonlySet<Link>): Note[] {
  const known = [...model.places.flatMap((place) => place.links), ...(model.checksum ?? [])]
  const strays = [...fitted].filter((link) => !known.includes(link))
  if (strays.length === 0) return []
  return [{ kind: 'doubt', text: `The meaning of ${strays.join(', ')} is not established.` }]
}

function checksumNotes(model: RomModel, fitted: ReadonlySet<Link>): Note[] {
  if (!model.checksum) return []
  const [stored, sum] = [codeOfLinks(model.checksum, fitted), sumOfCodes(model, fitted)]
  if (stored === sum) return []
  return [warning(`The chip's sum is ${stored}, but the values of this ID add up to ${sum}.`)]
}

const warning = (text: string): Note => ({ kind: 'warning', text })

/** Reads diodes (`A17-K14`, `17-14`, `K14: 17, 9`) or bridges (`IV-R`) as people write them. */
export function parseLinks(model: RomModel, text: string): Link[] {
  const words = text
    .toUpperCase()
    .replace(/\s*[-–—]\s*/g, '-')
    .replace(/\s*:/g, ': ')
    .split(/[\s,;]+/)
    .filter((word) => word !== '')
  const { layout } = model
  if (layout.kind === 'board') return words.map((word) => parseBridge(model, word))

  let listCathode = ''
  return words.flatMap((word) => {
    if (/^K\d+:$/.test(word)) {
      listCathode = word.slice(0, -1)
      return []
    }
    const whole = /^A?\d+$/.test(word) && listCathode ? `${word}-${listCathode}` : word
    const [, anode, cathode] =
      /^A?(\d+)[-K]K?(\d+)$/.exec(whole.replace(/^(K\d+)-?(A\d+)$/, '$2-$1')) ?? []
    if (!anode) throw new UsageError(`"${word}" is no diode; give its pins, such as A17-K14`)
    const diode = { anode: Number(anode), cathode: Number(cathode) }
    if ([diode.anode, diode.cathode].some((pin) => pin < 1 || pin > layout.pins)) {
      throw new UsageError(`"${word}" does not fit a socket of ${layout.pins} pins`)
    }
    if (layout.cathodes.includes(diode.anode) && layout.anodes.includes(diode.cathode)) {
      throw new UsageError(`"${word}" is the wrong way round: pin ${anode} takes cathodes`)
    }
    return [diodeLink(diode)]
  })
}

function parseBridge(model: RomModel, word: string): Link {
  const link = word.replace(/REPEAT$/, REPEAT)
  if (model.places.some((place) => place.links.includes(link))) return link
  throw new UsageError(`"${word}" is no bridge; give a pad I–VI and a tone, such as II-7 or IV-R`)
}
