import { rounded } from '../../../base/number-text'
import { DownConverter } from '../../../dsp/down-converter'
import { EchoFilter, TELLING_SNR_DB } from '../../../paging/echo-filter'
import type { Diagnosis, ReceiverEvent, Stretch } from '../../../paging/receiver'
import type { EurosignalInspection } from '../inspection'
import { FM_OFFSET_HZ } from '../tone-plan'
import { AM_PASS_HZ, AM_RATE_HZ, AmDemodulator } from './am-demodulator'
import { FM_PASS_HZ, FM_RATE_HZ, FmDemodulator } from './fm-demodulator'
import { levelDbOf, snrDbOf } from './message'
import { ToneReceiver, type ToneEvent } from './tone-receiver'

const AM_BAND = { outputRateHz: AM_RATE_HZ, passHz: AM_PASS_HZ, stopHz: AM_RATE_HZ - AM_PASS_HZ }
const FM_BAND = { outputRateHz: FM_RATE_HZ, passHz: FM_PASS_HZ, stopHz: 10_000 }
const LEAST_FM_RATE_HZ = 8000
/** Work goes in portions of fixed length, so that no decision depends on how the input was cut. */
const PORTION_SECONDS = 0.05

export interface IqReceiverOptions {
  rateHz: number
  /** Without it, FM is also sought where it lies beside a channel. */
  isTuned?: boolean
  emit(event: ReceiverEvent): void
}

interface Path {
  converter: DownConverter
  demodulator: AmDemodulator | FmDemodulator
  tones: ToneReceiver
}

/** Listens to the channel at the centre of I/Q in every way that it could be modulated. */
export class IqReceiver {
  /** The one for AM comes first. */
  private readonly paths: Path[] = []
  private readonly echoes: EchoFilter
  private readonly portion: Float32Array
  private filled = 0
  private doneFrames = 0

  constructor(private readonly options: IqReceiverOptions) {
    const { rateHz, isTuned, emit } = options
    this.echoes = new EchoFilter(emit)
    this.portion = new Float32Array(2 * Math.ceil(PORTION_SECONDS * rateHz))
    this.addPath('am', 0)
    for (const siteHz of isTuned ? [0] : [0, -FM_OFFSET_HZ, FM_OFFSET_HZ]) {
      if (rateHz >= LEAST_FM_RATE_HZ && Math.abs(siteHz) < rateHz / 2) this.addPath('fm', siteHz)
    }
  }

  get locked(): boolean {
    return this.best().locked
  }

  get heldUntilSeconds(): number {
    return Math.max(...this.paths.map(({ tones }) => tones.heldUntilSeconds))
  }

  get explained(): Stretch | undefined {
    return this.paths.map(({ tones }) => tones.explained).find((stretch) => stretch)
  }

  process(samples: Float32Array): void {
    for (let at = 0; at < samples.length;) {
      const part = samples.subarray(at, at + this.portion.length - this.filled)
      this.portion.set(part, this.filled)
      this.filled += part.length
      at += part.length
      if (this.filled === this.portion.length) this.work()
    }
  }

  finish(): void {
    this.work()
    for (const { converter, demodulator, tones } of this.paths) {
      demodulator.process(converter.finish())
      demodulator.finish()
      tones.finish()
    }
    this.echoes.advanceTo(Infinity)
  }

  inspect(): EurosignalInspection {
    return this.best().inspect()
  }

  diagnose(): Diagnosis[] {
    // What a demodulator makes of another signal says nothing about the air.
    return this.heldUntilSeconds > 0 ? this.best().diagnose() : []
  }

  /** The path that hears best; with none locked, AM. */
  private best(): ToneReceiver {
    const merit = ({ locked, recent }: ToneReceiver) => {
      const fit = locked ? recent.at(-1)?.fit : undefined
      return fit ? levelDbOf(fit.toneEnergy) + Math.min(snrDbOf(fit), TELLING_SNR_DB) : -Infinity
    }
    return this.paths
      .map(({ tones }) => tones)
      .reduce((best, other) => (merit(other) > merit(best) ? other : best))
  }

  private work(): void {
    const samples = this.portion.subarray(0, this.filled)
    for (const { converter, demodulator } of this.paths) {
      demodulator.process(converter.process(samples))
    }
    this.doneFrames += this.filled / 2
    this.filled = 0
    this.echoes.advanceTo(this.doneFrames / this.options.rateHz)
  }

  private addPath(modulation: 'am' | 'fm', siteHz: number): void {
    const onAudio = (audio: Float32Array) => tones.process(audio)
    const demodulator =
      modulation === 'am' ? new AmDemodulator(onAudio) : new FmDemodulator(onAudio)
    const tones: ToneReceiver = new ToneReceiver(demodulator.rateHz, (event) => {
      const offsetHz = rounded(siteHz + demodulator.carrierHz, 0)
      const heard: ToneEvent = { ...event, modulation, offsetHz }
      this.echoes.add(heard, { source: tones, hasRivals: true, fillsCarrier: true })
    })
    const converter = new DownConverter({
      inputRateHz: this.options.rateHz,
      offsetHz: siteHz,
      ...(modulation === 'am' ? AM_BAND : FM_BAND),
    })
    this.paths.push({ converter, demodulator, tones })
  }
}
