import { SampleHistory } from './dsp/sample-history'
import type { Diagnosis, Receiver, ReceiverEvent } from './paging/receiver'

/** Another receiver must hold the signal for this long, with nothing heard here, before a rest. */
const PATIENCE_SECONDS = 10
/** Longer than another receiver takes to notice that its signal has ended. */
const REPLAY_SECONDS = 6

export interface StandbyOptions {
  rateHz: number
  create(emit: (event: ReceiverEvent) => void): Receiver
  emit(event: ReceiverEvent): void
  /** Whether another receiver, which has had the same input, is following a signal in it. */
  isTaken(): boolean
}

/**
 * Audio carries one system at a time, so this receiver rests while another has the signal. When
 * that ends it starts afresh, a few seconds back, and so misses nothing.
 */
export class StandbyReceiver implements Receiver {
  private receiver?: Receiver
  private readonly history: SampleHistory
  private readonly secondFrames: number
  private settings?: object
  private takenSeconds = 0

  constructor(private readonly options: StandbyOptions) {
    this.secondFrames = Math.round(options.rateHz)
    this.history = new SampleHistory(REPLAY_SECONDS * this.secondFrames)
    this.wake()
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
    const receiver = this.receiver ?? this.wake()
    receiver.finish()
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

  private decide(): void {
    this.takenSeconds = this.options.isTaken() ? this.takenSeconds + 1 : 0
    if (this.takenSeconds === 0 && !this.receiver) this.wake()
    if (this.takenSeconds < PATIENCE_SECONDS) return
    this.receiver?.finish()
    this.receiver = undefined
  }

  private wake(): Receiver {
    const { history, options } = this
    const start = Math.max(0, history.end - REPLAY_SECONDS * this.secondFrames)
    this.receiver = options.create((event) => {
      this.takenSeconds = 0
      options.emit({ ...event, time: Number((event.time + start / options.rateHz).toFixed(6)) })
    })
    if (this.settings) this.receiver.configure(this.settings)
    this.receiver.process(history.read(start, history.end - start))
    return this.receiver
  }
}
