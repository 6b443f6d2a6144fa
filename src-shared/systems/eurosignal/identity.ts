import { UsageError } from '../../base/errors'
import { eurosignalTelephone } from './telephone'
import { ID_LENGTH, REPEAT } from './tone-plan'

const SEPARATORS = /[\s\-‐‑–—./()]/g
const AREA_CODES = eurosignalTelephone.areas.map(({ code }) => code).join('|')
const AREA_PREFIX = new RegExp(`^(?:(?:\\+|00)490?|0)(?:${AREA_CODES})`)
const LONGEST_QUOTE = 24

/** Reads an ID as people write it, and returns its six digits with A–E in upper case. */
export function parseId(text: string): string {
  const compact = text.replace(SEPARATORS, '').toUpperCase()
  const quoted = `"${text.trim().slice(0, LONGEST_QUOTE)}"`
  if (compact === '') throw new UsageError('The ID is empty: it needs six digits')

  // An ID such as 050912 starts like a prefix, so it is one only if set off or followed by more.
  const [start = ''] = AREA_PREFIX.exec(compact) ?? []
  const isSetOff = text.split(SEPARATORS).find(Boolean) === start
  const prefix = isSetOff || start.startsWith('+') || compact.length > ID_LENGTH ? start : ''
  const id = compact.slice(prefix.length)
  const [stray] = /[^0-9A-E]/u.exec(id) ?? []
  if (stray === '+' || (!prefix && /^0\d{9}$/.test(id))) {
    throw new UsageError(`${quoted} has an unknown area prefix: there are 0279, 0509 and 0709`)
  }
  if (stray !== undefined) {
    throw new UsageError(`${quoted} contains "${stray}": an ID has only the digits 0–9 and A–E`)
  }
  if (id.length !== ID_LENGTH) {
    const count = `${id.length} ${id.length === 1 ? 'digit' : 'digits'}`
    const where = prefix ? ` after the prefix ${prefix}` : ''
    throw new UsageError(`${quoted} has ${count}${where}: an ID needs six digits`)
  }
  return id
}

/** A pager clocks its digits by the change of tone, so the same tone twice becomes Repeat. */
export function toneSymbolsOf(id: string): string {
  let symbols = ''
  for (const digit of id) symbols += digit === symbols.at(-1) ? REPEAT : digit
  return symbols
}

/** The inverse of `toneSymbolsOf`. */
export function idOfToneSymbols(symbols: string): string {
  let id = ''
  for (const symbol of symbols) id += symbol === REPEAT ? id.slice(-1) : symbol
  return id
}

/** A whole telephone number that has lost the zero of its area prefix. */
const BARE_PREFIX = new RegExp(`^(?:${AREA_CODES})\\d{${ID_LENGTH}}$`)

export function restoreZeros(typed: string): string {
  if (!/^\d+$/.test(typed)) return typed
  return BARE_PREFIX.test(typed) ? `0${typed}` : typed.padStart(ID_LENGTH, '0')
}
