import { setTimeout as sleep } from 'node:timers/promises'
import { Playout } from '../playout'
import { withinFullScale } from '../pump'
import { setGains } from './gains'
import { LeadMeter } from './lead-meter'
import { END_BURST, STATUS } from './library'
import { StreamPump } from './stream-pump'

const IDLE_MS = 4
/** From the driver over USB and through the device's filters; a generous guess. */
const TRANSIT_SECONDS = 0.02
const CLOSING_FRAMES = 64
const CLOSING_TRIES = 8

const clockSeconds = () => performance.now() / 1000

/**
 * Feeds an SDR's transmitter. An empty ring switches the stream off. Zeros keep it running, so that
 * the next burst is on time, but at the lowest gain, since the local oscillator leaks through.
 */
export class TransmitPump extends StreamPump {
  private readonly playout = new Playout(this.ring)
  /** What the driver sends before our first sample, and so delays all by. */
  private readonly queueSeconds = this.sdr.model.queuedBuffers * this.bufferSeconds
  private readonly extraSeconds = Math.max(0, (this.sdr.settings.extraLatencyMs ?? 0) / 1000)
  private lead = new LeadMeter(0)
  private unsent = this.block.subarray(0, 0)
  private unsentHasSignal = false
  /** When the driver will have passed on all that it was given, and all that was not zero. */
  private emptyAt = 0
  private quietAt = 0
  private hasEnded = false
  private isMuted = false
  private hasStatus = true

  get latencySeconds(): number {
    return this.queueSeconds + this.lead.meanSeconds
  }

  async step(): Promise<boolean> {
    const now = clockSeconds()
    if (this.unsent.length === 0) this.takeBlock()
    if (this.unsent.length === 0) this.runOut(now)
    else if (!this.isActive || this.lead.mayWrite(now)) return this.feed()
    this.markPlayed(now)
    await sleep(IDLE_MS)
    return true
  }

  override stop(): void {
    if (this.isActive && !this.hasEnded) this.endBurst(CLOSING_FRAMES)
    super.stop()
  }

  protected applyGains(): void {
    setGains(this.sdr, 'output', this.isMuted ? {} : this.sdr.settings)
  }

  private get marginSeconds(): number {
    return this.queueSeconds + this.bufferSeconds + TRANSIT_SECONDS
  }

  private takeBlock(): void {
    const samples = this.ring.read(this.block)
    let peak = 0
    for (let index = 0; index < samples.length; index++) {
      samples[index] = withinFullScale(samples[index])
      peak = Math.max(peak, Math.abs(samples[index]))
    }
    this.unsent = samples
    this.unsentHasSignal = peak > 0
  }

  private feed(): boolean {
    this.mute(!this.unsentHasSignal && clockSeconds() > this.quietAt + this.marginSeconds)
    if (!this.isActive) this.startBurst()
    this.hasEnded = false
    const frames = this.write(this.unsent, 0)
    if (frames === STATUS.underflow) this.ring.countUnderrun()
    else if (frames < 0 && frames !== STATUS.timeOut) throw this.failure(frames)
    if (frames <= 0) return false
    this.unsent = this.unsent.subarray(2 * frames)
    if (this.unsentHasSignal) this.quietAt = this.emptyAt
    if (this.unsent.length === 0) this.playout.endsAt(this.emptyAt)
    if (this.reportsUnderflow()) this.ring.countUnderrun()
    // Only a driver that takes samples shows that it also plays them.
    this.markPlayed(clockSeconds())
    return true
  }

  private startBurst(): void {
    this.activate()
    this.lead = new LeadMeter(clockSeconds())
    // A driver that fills its queue on starting has found nothing to send yet.
    this.reportsUnderflow()
  }

  /** The ring is empty. What the driver holds is played out before the stream is switched off. */
  private runOut(now: number): void {
    if (!this.isActive) return
    const { hasWholeBuffers } = this.sdr.model
    const lastChanceAt = this.emptyAt - (hasWholeBuffers ? 2 * this.bufferSeconds : 0)
    if (!this.hasEnded && now > lastChanceAt) {
      this.ring.countUnderrun()
      this.endBurst(hasWholeBuffers ? this.framesLeftInBuffer : CLOSING_FRAMES)
    }
    if (now > this.emptyAt + this.marginSeconds) this.stop()
  }

  /** Ends on zeros, because some hardware holds its last sample as a carrier. */
  private endBurst(frames: number): void {
    let zeros = new Float32Array(2 * frames)
    for (let tries = 0; zeros.length > 0 && tries < CLOSING_TRIES; tries++) {
      zeros = zeros.subarray(2 * Math.max(0, this.write(zeros, END_BURST)))
    }
    this.hasEnded = true
  }

  private markPlayed(now: number): void {
    this.playout.advanceTo(now - this.marginSeconds - this.extraSeconds)
  }

  private mute(isMuted: boolean): void {
    if (isMuted === this.isMuted) return
    this.isMuted = isMuted
    this.applyGains()
  }

  private write(samples: Float32Array, flags: number): number {
    const { soapy, stream, rateHz } = this.sdr
    this.flags[0] = flags
    const buffers = [soapy.addressOf(samples)]
    const wanted = this.framesForCall(samples)
    const frames = soapy.write(...stream, buffers, wanted, this.flags, 0, this.callLimitUs)
    if (frames > 0) {
      this.movedFrames += frames
      this.emptyAt = this.lead.add(frames / rateHz, clockSeconds())
    }
    return frames
  }

  private reportsUnderflow(): boolean {
    if (!this.hasStatus) return false
    const status = this.sdr.soapy.readStatus(...this.sdr.stream, [0], this.flags, this.timeNs, 0)
    this.hasStatus = status !== STATUS.unsupported
    return status === STATUS.underflow
  }
}
