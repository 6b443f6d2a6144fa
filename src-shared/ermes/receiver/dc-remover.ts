/** A level that lies at 0 Hz has a mean too, so a mean is left alone below this share of the power. */
const LEAST_SHARE = 0.15

/**
 * Takes a strong constant out of a block of I/Q, such as an SDR has at its centre. It remembers
 * nothing between blocks, so that a burst leaves no tail.
 */
export function removeDc(iq: Float32Array): void {
  const frames = iq.length / 2
  let sumI = 0
  let sumQ = 0
  let energy = 0
  for (let at = 0; at < iq.length; at += 2) {
    sumI += iq[at]
    sumQ += iq[at + 1]
    energy += iq[at] * iq[at] + iq[at + 1] * iq[at + 1]
  }
  if (sumI * sumI + sumQ * sumQ <= LEAST_SHARE * energy * frames) return
  for (let at = 0; at < iq.length; at += 2) {
    iq[at] -= sumI / frames
    iq[at + 1] -= sumQ / frames
  }
}
