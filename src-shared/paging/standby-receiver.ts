import { SampleHistory } from '../dsp/sample-history'
import type { Diagnosis, Receiver, ReceiverEvent } from './receiver'

/** Another receiver has lost its signal when it has explained nothing for this long. */
const LAPSE_SECONDS = 2
/** It must hold its signal for this long, with nothing heard here, before a rest. */
const PATIENCE_SECONDS = 10
const HISTORY_SECONDS = LAPSE_SECONDS + 2
/** Less than this at the end of the input holds no page. */
const LEAST_TAIL_SECONDS = 0.1

export interface StandbyOptions {
  rateHz: number
  create(emit: (event: ReceiverEvent) => void): Receiver
  emit(event: ReceiverEvent): void
  /** Up to when another receiver, which has had the same input, found its own signal in it. */
  takenUntilSeconds(): number
}

/**
 * Audio carries one system at a time, so this receiver rests while another has the signal. When
 * that ends it starts afresh from there, and so misses nothing.
 */
export class StandbyReceiver implements Receiver {
  private receiver?: Receiver
  private readonly history: SampleHistory
  private readonly secondFrames: number
  private settings?: object
  private takenSeconds = 0

  constructor(private readonly options: StandbyOptions) {
    this.secondFrames = Math.round(options.rateHz)
    this.history = new SampleHistory(HISTORY_SECONDS * this.secondFrames)
  }

  /** It decides at each whole second, so no block may reach across one. */
  get framesToDecision(): number {
    return this.secondFrames - (this.history.end % this.secondFrames)
  }

  process(samples: Float32Array): void {
    this.history.append(samples)
    this.receiver?.process(samples)
    if (this.framesToDecision === this.secondFrames) this.decide()
  }

  finish(): void {
    if (!this.receiver && this.freeSeconds > LEAST_TAIL_SECONDS) this.wake()
    this.receiver?.finish()
  }

  configure(settings: object): void {
    this.settings = settings
    this.receiver?.configure(settings)
  }

  inspect(): object {
    return (this.receiver ?? this.wake()).inspect()
  }

  diagnose(): Diagnosis[] {
    return this.receiver?.diagnose() ?? []
  }

  /** How much of the latest input no other receiver has explained. */
  private get freeSeconds(): number {
    return this.history.end / this.options.rateHz - this.options.takenUntilSeconds()
  }

  private decide(): void {
    const isTaken = this.freeSeconds <= LAPSE_SECONDS
    this.takenSeconds = isTaken ? this.takenSeconds + 1 : 0
    if (!isTaken && !this.receiver) this.wake()
    if (this.takenSeconds < PATIENCE_SECONDS) return
    this.receiver?.finish()
    this.receiver = undefined
  }

  private wake(): Receiver {
    const { history, options } = this
    const frames = Math.min(history.end, Math.ceil(this.freeSeconds + 0.5) * this.secondFrames)
    const start = history.end - frames
    this.receiver = options.create((event) => {
      this.takenSeconds = 0
      options.emit({ ...event, time: Number((event.time + start / options.rateHz).toFixed(6)) })
    })
    if (this.settings) this.receiver.configure(this.settings)
    this.receiver.process(history.read(start, frames))
    return this.receiver
  }
}
