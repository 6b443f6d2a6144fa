/** A level that lies at 0 Hz has a mean too, so a mean is left alone below this share of the power. */
const LEAST_SHARE = 0.15
/** At a third of the rate, nothing within the channel passes for a constant. */
const QUICK_STRIDE = 3

/**
 * Takes a strong constant out of a block of I/Q, such as an SDR has at its centre. It remembers
 * nothing between blocks, so that a burst leaves no tail.
 */
export function removeDc(iq: Float32Array): void {
  if (measure(iq, QUICK_STRIDE).share <= LEAST_SHARE) return
  const { meanI, meanQ } = measure(iq, 1)
  for (let at = 0; at < iq.length; at += 2) {
    iq[at] -= meanI
    iq[at + 1] -= meanQ
  }
}

function measure(iq: Float32Array, strideFrames: number) {
  const count = Math.ceil(iq.length / 2 / strideFrames)
  let sumI = 0
  let sumQ = 0
  let energy = Number.MIN_VALUE
  for (let at = 0; at < iq.length; at += 2 * strideFrames) {
    sumI += iq[at]
    sumQ += iq[at + 1]
    energy += iq[at] * iq[at] + iq[at + 1] * iq[at + 1]
  }
  return {
    meanI: sumI / count,
    meanQ: sumQ / count,
    share: (sumI * sumI + sumQ * sumQ) / count / energy,
  }
}
