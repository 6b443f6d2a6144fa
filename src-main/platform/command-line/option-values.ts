import type { SystemFlag } from '@shared/paging/offers/encode'
import { InvalidArgumentError, Option } from 'commander'

const MULTIPLIERS: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 }

/** Reads `48000`, `48k`, `2.4e6` or `87.34MHz`. */
export function hertz(text: string): number {
  const [, digits, prefix] = /^(\d+\.?\d*(?:e\+?\d+)?) *([kmg]?)(?:hz)?$/i.exec(text.trim()) ?? []
  if (digits === undefined) {
    throw new InvalidArgumentError('Give a number of hertz, such as 48000, 48k or 87.34M.')
  }
  return Number((Number(digits) * MULTIPLIERS[prefix.toLowerCase()]).toFixed(3))
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (Number.isInteger(value) && value >= least && value <= most) return value
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`)
  }
}

/** For an option that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text]
}

export function optionOf(flag: SystemFlag): Option {
  const option = new Option(flag.usage, flag.description)
  if (flag.range) option.argParser(wholeNumber(...flag.range))
  if (flag.choices) option.choices(flag.choices)
  if (flag.default !== undefined) option.default(flag.default)
  return option.conflicts(flag.conflicts ?? [])
}

export function styleOption(): Option {
  const option = new Option('--style <name>', 'print pages as multimon-ng does, for its scripts')
  return option.choices(['multimon']).conflicts('json')
}
