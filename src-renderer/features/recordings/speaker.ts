import { PLAYED_RATE_HZ } from '@shared/api/recordings'

/** The sound lags this much, so that it has no gaps between the steps of the plots. */
const CUSHION_SECONDS = 0.25
const VOLUME = 0.5

/** Plays stretches of sound one after the other. */
export class Speaker {
  private context?: AudioContext
  private endTime = 0

  play(audio: Float32Array): void {
    if (audio.length === 0) return
    const context = (this.context ??= new AudioContext({ sampleRate: PLAYED_RATE_HZ }))
    const buffer = context.createBuffer(1, audio.length, PLAYED_RATE_HZ)
    buffer.getChannelData(0).set(audio.map((value) => VOLUME * value))
    const node = new AudioBufferSourceNode(context, { buffer })
    node.connect(context.destination)
    if (this.endTime <= context.currentTime) this.endTime = context.currentTime + CUSHION_SECONDS
    node.start(this.endTime)
    this.endTime += buffer.duration
  }

  silence(): void {
    void this.context?.close()
    this.context = undefined
    this.endTime = 0
  }
}
