import { frameWidth } from '../../../dsp/signal'
import type { QueueEntry, Transmitter, TransmitterOptions } from '../../../paging/transmitter'
import { toneSymbolsOf } from '../identity'
import type { EurosignalRequest, EurosignalTransmitterSettings as Settings } from '../schemas'
import {
  DIGIT_MS,
  ID_LENGTH,
  IDLE,
  IDLE_MESSAGE,
  IDLE_MS,
  MESSAGE_MS,
  MESSAGE_SECONDS,
  toneIndex,
  TONES,
} from '../tone-plan'
import { CallQueue, type Call } from './call-queue'
import { Modulator } from './modulator'

/** Sends one message after another. Every change of tone is placed by absolute time. */
export class MessageTransmitter implements Transmitter<Settings, EurosignalRequest> {
  private readonly calls: CallQueue
  private readonly modulator: Modulator
  private frame = 0
  private messageIndex = 0
  /** 0 is the opening Idle, 1 to 6 the digits. */
  private slot = 0
  private message?: { symbols: string; call?: Call }

  constructor(private readonly options: TransmitterOptions<Settings>) {
    this.calls = new CallQueue(options.settings.repeats)
    this.modulator = new Modulator(options.format, options.settings.modulation)
  }

  enqueue(ticket: number, { recipient, repeats }: EurosignalRequest): void {
    this.calls.add(ticket, recipient, repeats)
  }

  cancel(ticket: number): boolean {
    return this.calls.remove(ticket)
  }

  configure({ repeats, modulation }: Settings): void {
    this.modulator.setModulation(modulation)
    this.calls.usualRepeats = repeats
  }

  queue(limit: number): QueueEntry[] {
    const nowSeconds = this.frame / this.options.format.rateHz
    let freeIndex = this.messageIndex + (this.message ? 1 : 0)
    return this.calls.forecast(limit).map(({ ticket, id, sent, repeats }) => {
      const isOnAir = ticket === this.message?.call?.ticket
      const waitSeconds = isOnAir ? 0 : Math.max(0, freeIndex * MESSAGE_SECONDS - nowSeconds)
      freeIndex += repeats - sent - (isOnAir ? 1 : 0)
      return { ticket, recipient: id, sent, repeats, waitSeconds }
    })
  }

  render(output: Float32Array): void {
    const width = frameWidth(this.options.format)
    for (let at = 0; at < output.length;) {
      this.message ??= this.nextMessage()
      const endFrame = this.slotEndFrame()
      const length = Math.min((endFrame - this.frame) * width, output.length - at)
      const { frequencyHz } = TONES[toneIndex(this.message.symbols[this.slot])]
      this.modulator.render(frequencyHz, output.subarray(at, at + length))
      at += length
      this.frame += length / width
      if (this.frame === endFrame && ++this.slot > ID_LENGTH) this.endMessage()
    }
  }

  private slotEndFrame(): number {
    const endMs = this.messageIndex * MESSAGE_MS + IDLE_MS + this.slot * DIGIT_MS
    return Math.round((endMs * this.options.format.rateHz) / 1000)
  }

  private nextMessage() {
    const call = this.calls.next()
    return { symbols: IDLE + (call ? toneSymbolsOf(call.id) : IDLE_MESSAGE), call }
  }

  private endMessage(): void {
    const call = this.message?.call
    const time = (this.messageIndex * MESSAGE_MS) / 1000
    this.message = undefined
    this.messageIndex++
    this.slot = 0
    if (!call || !this.calls.has(call)) return

    const { ticket, id } = call
    this.options.emit({ kind: 'sent', ticket, recipient: id, time, duration: MESSAGE_SECONDS })
    if (++call.sent !== call.repeats) return
    this.calls.remove(ticket)
    this.options.emit({ kind: 'finished', ticket })
  }
}
