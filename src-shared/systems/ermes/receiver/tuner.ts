import { Channeliser } from '../../../dsp/channeliser'
import { Resampler } from '../../../dsp/resampler'
import type { SignalFormat } from '../../../dsp/signal'
import { CHANNEL_SPACING_HZ } from '../../../paging/channel'
import type { DetectorSettings } from '../../../modem/fsk/detectors/settings'
import { AudioModem } from '../../../modem/fsk/audio/audio-modem'
import { PATH_RATE_HZ } from '../../../modem/fsk/audio/audio-path'
import { IqModem } from '../../../modem/fsk/iq/iq-modem'
import type { Modem } from '../../../modem/fsk/modem'
import { Remodulator } from '../../../modem/fsk/coherent/remodulator'

const AUDIO_PASS_HZ = 3300
const AUDIO_STOP_HZ = 8000
const AUDIO_ATTENUATION_DB = 70
/** Rasters are told apart to a hertz. */
const RASTER_PLACES = CHANNEL_SPACING_HZ

/** From the input to one stream for each channel, on the input's clock. */
export interface Tuner {
  /** The result is valid until the next call. */
  process(samples: Float32Array): Float32Array[]
  /** One that suits the streams. */
  createModem(settings: DetectorSettings): Modem
}

export function createTuner({ kind, rateHz }: SignalFormat, offsetsHz: number[]): Tuner {
  if (kind === 'iq') return createIqTuner(rateHz, offsetsHz)
  const resampler = new Resampler({
    kind,
    inputRateHz: rateHz,
    outputRateHz: PATH_RATE_HZ,
    passHz: AUDIO_PASS_HZ,
    stopHz: Math.min(AUDIO_STOP_HZ, rateHz - AUDIO_PASS_HZ),
    attenuationDb: AUDIO_ATTENUATION_DB,
  })
  const remodulator = new Remodulator(rateHz)
  return {
    process(samples) {
      remodulator.append(samples)
      return [resampler.process(samples)]
    },
    createModem: () => new AudioModem(remodulator),
  }
}

/** A channeliser serves one raster, so each raster among the offsets gets its own. */
function createIqTuner(inputRateHz: number, offsetsHz: number[]): Tuner {
  const placeOf = (offsetHz: number) => {
    const steps = (offsetHz - offsetsHz[0]) / CHANNEL_SPACING_HZ
    return Math.round(RASTER_PLACES * (steps - Math.floor(steps))) % RASTER_PLACES
  }
  const rasters = [...new Set(offsetsHz.map(placeOf))].map((place) => {
    const indexes = [...offsetsHz.keys()].filter((index) => placeOf(offsetsHz[index]) === place)
    const own = indexes.map((index) => offsetsHz[index])
    return { indexes, channeliser: new Channeliser({ inputRateHz, offsetsHz: own }) }
  })
  const streams: Float32Array[] = []
  return {
    process(samples) {
      for (const { indexes, channeliser } of rasters) {
        channeliser.process(samples).forEach((stream, n) => (streams[indexes[n]] = stream))
      }
      return streams
    },
    createModem: (settings) => new IqModem(settings),
  }
}
