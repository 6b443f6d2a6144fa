import type { HeardEntry } from '@shared/api/station'
import { printable } from '@shared/base/cell-text'
import { fixed } from '@shared/base/number-text'

/** Shown elsewhere on the panel, or of no meaning to a reader. */
const HIDDEN = new Set(
  'kind system serial time utcMs recipient id address text fill offsetHz'.split(' '),
)
const UNITS_BY_ENDING = { Hz: 'Hz', Db: 'dB', Percent: '%', Seconds: 's', Ms: 'ms', Ppm: 'ppm' }
/** These come first. */
const SPECIAL: Record<string, (value: number) => [string, string]> = {
  frequencyHz: (hertz) => ['Frequency', `${fixed(hertz / 1e6, 4)} MHz`],
  levelDb: (level) => ['Level', `${fixed(level, 1)} dBFS`],
  snrDb: (ratio) => ['SNR', `${fixed(ratio, 1)} dB`],
  duration: (seconds) => ['Duration', `${fixed(seconds, 2)} s`],
}

/** Every field that a system gave a page, as a label and a value. The names carry the units. */
export function pageFields(page: HeardEntry): [label: string, value: string][] {
  return [...new Set([...Object.keys(SPECIAL), ...Object.keys(page)])]
    .map((key): [string, unknown] => [key, Reflect.get(page, key)])
    .filter(([key, value]) => !HIDDEN.has(key) && textOf(value ?? '') !== '')
    .sort(([, a], [, b]) => Number(typeof a === 'object') - Number(typeof b === 'object'))
    .map(([key, value]) => {
      if (key in SPECIAL && typeof value === 'number') return SPECIAL[key](value)
      const [ending = '', unit = ''] =
        Object.entries(UNITS_BY_ENDING).find(([each]) => key.endsWith(each)) ?? []
      return [labelOf(key.slice(0, key.length - ending.length)), `${textOf(value)} ${unit}`.trim()]
    })
}

function labelOf(key: string): string {
  const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
  return words.charAt(0).toUpperCase() + words.slice(1)
}

function textOf(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value === 'number') return Number.isInteger(value) ? String(value) : fixed(value, 2)
  if (Array.isArray(value)) return value.map(textOf).join(', ')
  if (typeof value !== 'object' || value === null) return printable(String(value)).trim()
  return Object.entries(value)
    .map(([key, inner]) => `${labelOf(key).toLowerCase()} ${textOf(inner)}`)
    .join(', ')
}
