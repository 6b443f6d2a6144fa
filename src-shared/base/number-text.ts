const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6]

/** With a real minus sign, and none for a value that rounds to zero. */
export function fixed(value: number, decimals = 0): string {
  const digits = Math.abs(value).toFixed(decimals)
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits
}

export function signed(value: number, decimals = 0): string {
  const text = fixed(value, decimals)
  return Number(text) > 0 ? `+${text}` : text
}

/** For JSON: no more decimals than mean something, and never −0. */
export function rounded(value: number, decimals = 0): number {
  const scale = POWERS_OF_TEN[decimals] ?? 10 ** decimals
  // Adding zero turns −0 into 0.
  return Math.round(value * scale) / scale + 0
}
