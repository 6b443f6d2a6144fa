// Settings in words: each with a label and a unit, and only those that say something.
import type { TuneControl } from '@shared/paging/offers/tune'
import type { PagingSystem } from '@shared/paging/paging-system'
import { isDeepStrictEqual } from 'node:util'

/** Names carry their unit as their ending. A longer ending comes before one that it ends in. */
const UNITS = Object.entries({
  HzPerSecond: 'Hz/s',
  PerSecond: 'a second',
  Hz: 'Hz',
  Db: 'dB',
  Ppm: 'ppm',
  Percent: '%',
  Degrees: '°',
  Us: 'µs',
  Ms: 'ms',
  Seconds: 's',
  Minutes: 'min',
  Bits: 'bits',
})
const ABBREVIATIONS = /\b(snr|sdr|dc|iq|agc|adc|cordic)\b/g

export interface SettingsWording {
  /** A setting that has the value given here is left out. */
  usual?: object
  /** Those that are shown even then. */
  always?: string[]
  labels?: Record<string, string>
  controls?: readonly TuneControl[]
}

/** Such as `Gain: 20 dB; Antenna: RX`. */
export function settingsText(settings: object, wording: SettingsWording = {}): string {
  const { usual = {}, always = [] } = wording
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined && value !== null && value !== '')
    .filter(
      ([name, value]) =>
        always.includes(name) || !isDeepStrictEqual(value, Reflect.get(usual, name)),
    )
    .map(([name, value]) => settingText(name, value, wording))
    .join('; ')
}

/** What differs from the defaults, and the choices that shape the signal. */
export function systemSettingsText(
  system: PagingSystem,
  part: 'transmitter' | 'receiver',
  settings: object,
): string {
  const controls = part === 'transmitter' ? (system.tune?.controls ?? []) : []
  return settingsText(settings, {
    usual: system[part].settingsSchema.parse({}),
    always: controls.filter(({ choices }) => choices).map(({ setting }) => setting),
    labels: system.report?.settingLabels,
    controls,
  })
}

function settingText(name: string, value: unknown, { labels, controls }: SettingsWording): string {
  const control = controls?.find(({ setting }) => setting === name)
  const [ending = '', unit] = UNITS.find(([candidate]) => name.endsWith(candidate)) ?? []
  const label =
    labels?.[name] ?? control?.label ?? inWords(name.slice(0, name.length - ending.length))
  const choice = control?.choices?.find((candidate) => candidate.value === value)
  return `${label}: ${choice?.label ?? valueText(value, unit)}`
}

function inWords(name: string): string {
  const words = name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(ABBREVIATIONS, (word) => word.toUpperCase())
  return words.charAt(0).toUpperCase() + words.slice(1)
}

function valueText(value: unknown, unit?: string): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off'
  if (typeof value === 'number') return [String(value).replace('-', '−'), unit].join(' ').trim()
  if (Array.isArray(value)) return value.map((item) => valueText(item, unit)).join(', ')
  if (typeof value !== 'object' || value === null) return String(value)
  return Object.entries(value)
    .map(([name, item]) => `${name} ${valueText(item, unit)}`)
    .join(', ')
}
