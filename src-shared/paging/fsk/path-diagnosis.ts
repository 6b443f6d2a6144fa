import { median } from '../../dsp/median'
import type { PathResponse } from '../../modem/fsk/audio/path-response'
import type { Diagnosis } from '../receiver'
import { deEmphasised, highPassed, lowPassed, preEmphasised } from './diagnoses'

/** The shaping filter and the mean over a symbol leave about 0.7 in the highest band. */
const LEAST_TREBLE_GAIN = 0.53
const HALF_POWER_GAIN = Math.SQRT1_2
/** A coupling capacitor below this explains no loss. Speech codecs have one at about 50 Hz. */
const MOST_HIGH_PASS_HZ = 65
/** No high-pass of a voice channel lies this high. */
const LEAST_EMPHASIS_HZ = 450
/** And no low-pass this low. */
const MOST_DE_EMPHASIS_HZ = 450

/** Which filter the audio has passed, from the bands that several frames have measured. */
export function judgePath(label: string, bands: PathResponse): Diagnosis | undefined {
  const response = [...new Set(bands.map(({ hertz }) => hertz))]
    .sort((a, b) => a - b)
    .map((hertz) => {
      const gains = bands.filter((band) => band.hertz === hertz).map(({ gain }) => gain)
      return { hertz, gain: median(gains) }
    })
  if (response.length === 0) return undefined
  const cornerHz = halfPowerHz(response)
  if (cornerHz > LEAST_EMPHASIS_HZ) return preEmphasised(label)
  if (cornerHz > MOST_HIGH_PASS_HZ) return highPassed(label, cornerHz)
  if (response[response.length - 1].gain >= LEAST_TREBLE_GAIN) return undefined
  return halfPowerHz(response.toReversed()) < MOST_DE_EMPHASIS_HZ
    ? deEmphasised(label)
    : lowPassed(label)
}

/** Where the response first rises to half power. 0 if it is there from the start. */
function halfPowerHz(response: PathResponse): number {
  const first = response.findIndex(({ gain }) => gain >= HALF_POWER_GAIN)
  if (first <= 0) return 0
  const [below, above] = [response[first - 1], response[first]]
  const share = (HALF_POWER_GAIN - below.gain) / (above.gain - below.gain)
  return below.hertz * (above.hertz / below.hertz) ** share
}
