const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

export function linearLabel(value: number): string {
  return String(Number(value.toPrecision(10))).replace('-', '−')
}

/** Empty between the powers of ten. */
export function decadeLabel(value: number): string {
  const exponent = Math.round(Math.log10(value))
  if (Math.abs(Math.log10(value) - exponent) > 1e-6) return ''
  if (exponent >= 0) return value.toFixed(0)
  return `10⁻${[...String(-exponent)].map((digit) => SUPERSCRIPTS[Number(digit)]).join('')}`
}
