import { REPEAT } from '../tone-plan'

/** The name of a diode, `A17-K14`, or of a solder bridge, `IV-R`. */
export type Link = string

export interface Diode {
  anode: number
  cathode: number
}

export interface Bridge {
  /** From 1. */
  digit: number
  /** A digit, or `R` for Repeat. */
  tone: string
}

export const PAD_NAMES = ['I', 'II', 'III', 'IV', 'V', 'VI']

/** Where one tone is stored. */
export interface Place {
  /** `5(2)` is the fifth digit of the second ID. */
  label: string
  digit: number
  /** The IDs that read this place, from 1. */
  slots: number[]
  /** From bit 0 upward; on a board of bridges, one for each track. */
  links: Link[]
}

export interface Note {
  /** `doubt` marks what is not established. */
  kind: 'fact' | 'doubt' | 'warning'
  text: string
}

export interface RomModel {
  key: string
  /** The first lends the family its name. */
  pagers: string[]
  mostIds: number
  places: Place[]
  /** The links of a place that store each tone, as a bit mask. Other tones are not established. */
  codes: Map<string, number>
  /** Where the sum of all codes is stored, from bit 0 upward. */
  checksum?: Link[]
  /** For families whose empty place reads as Repeat: a code that is no tone. */
  filler?: number
  /** Set if it is only assumed which first digit goes with which sixth. */
  pairingDoubt?: string
  notes: Note[]
  layout:
    | { kind: 'matrix'; pins: number; anodes: number[]; cathodes: number[] }
    | { kind: 'board'; tracks: string[]; cut: { track: string; afterDigit: number } }
}

export const diodeLink = ({ anode, cathode }: Diode): Link => `A${anode}-K${cathode}`
export const bridgeLink = ({ digit, tone }: Bridge): Link => `${PAD_NAMES[digit - 1]}-${tone}`

export function diodesOf(links: readonly Link[]): Diode[] {
  return links.flatMap((link) => {
    const [, anode, cathode] = /^A(\d+)-K(\d+)$/.exec(link) ?? []
    return anode ? [{ anode: Number(anode), cathode: Number(cathode) }] : []
  })
}

export function bridgesOf(links: readonly Link[]): Bridge[] {
  return links.flatMap((link) => {
    const [pad, tone] = link.split('-')
    return PAD_NAMES.includes(pad) ? [{ digit: PAD_NAMES.indexOf(pad) + 1, tone }] : []
  })
}

export function linksOfCode(links: readonly Link[], code: number): Link[] {
  return links.filter((_, bit) => (code >> bit) & 1)
}

export function codeOfLinks(links: readonly Link[], fitted: ReadonlySet<Link>): number {
  return links.reduce((code, link, bit) => (fitted.has(link) ? code | (1 << bit) : code), 0)
}

export const toneName = (tone: string) => (tone === REPEAT ? 'Repeat' : tone)

/** Such as "3 diodes". */
export function countLinks(model: RomModel, count: number): string {
  return `${count} ${model.layout.kind === 'board' ? 'bridge' : 'diode'}${count === 1 ? '' : 's'}`
}
