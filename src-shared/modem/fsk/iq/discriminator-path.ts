// The simple way: a channel filter, a limiter-discriminator, and then all that is done with audio. It
// needs about 3 dB more than the matched filters. But FM's capture effect suppresses an echo or a
// second transmitter, and a carrier that wanders only moves its baseline.
import { Decimator } from '../../../dsp/decimator'
import { FmDiscriminator } from '../../../dsp/fm-discriminator'
import { Mixer } from '../../../dsp/mixer'
import type { AudioSource } from '../audio/audio-integral'
import { AudioReader } from '../audio/audio-reader'
import { AudioSearch } from '../audio/audio-search'
import { BASEBAND_RATE_HZ } from '../detectors/detector'
import type { History } from '../history'
import type { Demodulation, Sync } from '../modem'

/** Wide enough to leave the phase as the stronger of two signals turns it. */
const FILTER = { passHz: 7500, stopHz: 12_500, attenuationDb: 50 }
/** The sync word must be this clear in the audio, or nothing is to be gained from the rest. */
const LEAST_CORRELATION = 0.8

export class DiscriminatorPath implements AudioSource {
  readonly rateHz = BASEBAND_RATE_HZ
  private readonly mixer = new Mixer(BASEBAND_RATE_HZ, 0)
  private readonly filter = new Decimator({
    inputRateHz: BASEBAND_RATE_HZ,
    outputRateHz: BASEBAND_RATE_HZ,
    ...FILTER,
  })
  private readonly discriminator = new FmDiscriminator(BASEBAND_RATE_HZ)
  private readonly searcher = new AudioSearch(this, [])
  private readonly reader = new AudioReader(this)

  constructor(private readonly history: History) {}

  /** In hertz from the carrier. It is made only for the stretches that are asked for. */
  excerpt(first: number, end: number): Float32Array {
    const lead = Math.ceil(this.filter.lookAheadSeconds * BASEBAND_RATE_HZ) + 1
    this.mixer.reset()
    this.filter.reset()
    const iq = this.filter.process(
      this.mixer.process(this.history.excerpt(first - lead, end + lead)),
    )
    return this.discriminator.process(iq).subarray(lead, lead + end - first)
  }

  private locate(rough: Sync): Sync | undefined {
    this.mixer.shiftHz = -rough.carrierHz
    const { sync, correlation } = this.searcher.locate(rough)
    return correlation >= LEAST_CORRELATION ? { ...rough, start: sync.start } : undefined
  }

  *read(rough: Sync, symbolCount: number): Iterable<Demodulation> {
    const sync = this.locate(rough)
    if (sync) yield* this.reader.read(sync, symbolCount)
  }
}
