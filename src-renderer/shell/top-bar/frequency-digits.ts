const LEAST_HZ = 10_000
const MOST_HZ = 10e9
/** The dial shows megahertz down to this. */
export const FINEST_STEP_HZ = 100
const UNITS_HZ: Record<string, number> = { '': 1e6, k: 1e3, m: 1e6, g: 1e9 }

/** The dial's characters, each digit with what it is worth. */
export function frequencyDigits(frequencyHz: number): { text: string; stepHz?: number }[] {
  const [whole, fraction] = (frequencyHz / 1e6).toFixed(4).split('.')
  const digits = [...whole, ...fraction].map((text, index, all) => ({
    text,
    stepHz: FINEST_STEP_HZ * 10 ** (all.length - 1 - index),
  }))
  return [...digits.slice(0, whole.length), { text: '.' }, ...digits.slice(whole.length)]
}

/** A turn that would leave the range does nothing. */
export function turned(frequencyHz: number, byHz: number): number {
  const afterHz = frequencyHz + byHz
  return afterHz >= LEAST_HZ && afterHz <= MOST_HZ ? afterHz : frequencyHz
}

/** Megahertz, with a point or a comma, unless a unit follows or the number can only be hertz. */
export function parseFrequency(typed: string): number | undefined {
  const match = /^(\d+\.?\d*|\.\d+)([kmg]?)(hz)?$/.exec(
    typed.toLowerCase().replace(/\s/g, '').replace(',', '.'),
  )
  if (!match) return undefined
  const [, number, prefix, hertz] = match
  const isHertz = prefix === '' && (hertz !== undefined || Number(number) >= 1e6)
  const frequencyHz = Math.round(Number(number) * (isHertz ? 1 : UNITS_HZ[prefix]))
  return frequencyHz >= LEAST_HZ && frequencyHz <= MOST_HZ ? frequencyHz : undefined
}
