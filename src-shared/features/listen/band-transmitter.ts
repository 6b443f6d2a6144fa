import { validate } from '../../base/validate'
import { dbToPower } from '../../dsp/decibels'
import { Mixer } from '../../dsp/mixer'
import type { SeededRandom } from '../../dsp/random'
import { Resampler } from '../../dsp/resampler'
import type { Transmitter } from '../../paging/transmitter'
import { BAND_FORMAT, type BandPlace } from './band-layout'

const BLOCK_SECONDS = 0.02
const BASEBAND = { kind: 'iq', rateHz: 50_000 } as const
const INTERPOLATION = { passHz: 14_000, stopHz: 36_000, attenuationDb: 60 }
const LONGEST_PAUSE_SECONDS = 5
const LEVEL_DB = { least: -36, most: -24 }

/** One station of the busy band. It sends its system's demo pages in turn, with random pauses. */
export class BandTransmitter {
  private readonly transmitter: Transmitter
  private readonly block = new Float32Array(2 * BLOCK_SECONDS * BASEBAND.rateHz)
  private readonly resampler = new Resampler({
    kind: 'iq',
    inputRateHz: BASEBAND.rateHz,
    outputRateHz: BAND_FORMAT.rateHz,
    ...INTERPOLATION,
  })
  private readonly mixer: Mixer
  private readonly gain: number
  private ticket: number
  /** Until the next page is queued. It does not run while one is waiting. */
  private pauseSeconds: number

  constructor(
    private readonly place: BandPlace,
    startUtcMs: number,
    random: SeededRandom,
  ) {
    const { system, channel, frequencyHz } = place
    this.transmitter = system.transmitter.create({
      format: BASEBAND,
      channel,
      settings: validate(system.transmitter.settingsSchema, {}),
      startUtcMs,
      emit: ({ kind }) => {
        if (kind === 'finished') this.pauseSeconds = LONGEST_PAUSE_SECONDS * random.uniform()
      },
    })
    this.mixer = new Mixer(BAND_FORMAT.rateHz, frequencyHz - BAND_FORMAT.centerHz)
    const levelDb = LEVEL_DB.least + (LEVEL_DB.most - LEVEL_DB.least) * random.uniform()
    this.gain = Math.sqrt(dbToPower(levelDb))
    this.ticket = random.integer(system.demo.pages.length)
    this.pauseSeconds = 1 + random.uniform()
  }

  /** The next block, in its place in the band. All transmitters give equal lengths. */
  next(): Float32Array {
    this.pauseSeconds -= BLOCK_SECONDS
    if (this.pauseSeconds <= 0) this.queuePage()
    const { block, gain } = this
    this.transmitter.render(block)
    for (let n = 0; n < block.length; n++) block[n] *= gain
    return this.mixer.process(this.resampler.process(block))
  }

  private queuePage(): void {
    const { demo, transmitter } = this.place.system
    const [, request] = demo.pages[this.ticket % demo.pages.length]
    this.transmitter.enqueue(this.ticket++, validate(transmitter.requestSchema, request))
    this.pauseSeconds = Infinity
  }
}
