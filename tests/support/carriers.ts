// Plain carriers in I/Q, and what is left of them.
export const TONE_RATE_HZ = 50_000

export function carrier(hertz: number, seconds: number, rateHz = TONE_RATE_HZ): Float32Array {
  return new Float32Array(2 * Math.round(seconds * rateHz)).map((_, at) => {
    const angle = (2 * Math.PI * hertz * (at >> 1)) / rateHz
    return at % 2 ? Math.sin(angle) : Math.cos(angle)
  })
}

/** Behind a Hann window, which keeps other tones and the filters' start out of it. */
export function phasorAt(iq: Float32Array, hertz: number) {
  const frames = iq.length / 2
  let [re, im] = [0, 0]
  for (let n = 0; n < frames; n++) {
    const angle = (2 * Math.PI * hertz * n) / TONE_RATE_HZ
    const weight = (1 - Math.cos((2 * Math.PI * n) / frames)) / frames
    re += weight * (iq[2 * n] * Math.cos(angle) + iq[2 * n + 1] * Math.sin(angle))
    im += weight * (iq[2 * n + 1] * Math.cos(angle) - iq[2 * n] * Math.sin(angle))
  }
  return { size: Math.hypot(re, im), angle: Math.atan2(im, re) }
}

export const powerDbAt = (iq: Float32Array, hertz: number) =>
  20 * Math.log10(phasorAt(iq, hertz).size)

export const meanPower = (iq: Float32Array) =>
  (2 * iq.reduce((sum, value) => sum + value * value, 0)) / iq.length
