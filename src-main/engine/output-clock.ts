import { frameWidth, type SignalFormat } from '@shared/dsp/signal'
import { ClockDiscipline } from '../hardware/devices/clock-discipline'
import type { SampleRing } from '../hardware/devices/sample-ring'

export interface OutputClockOptions {
  format: SignalFormat
  ring: SampleRing
  startUtcMs: number
  /** Whether to hold the signal to UTC against the device's own crystal. */
  disciplined: boolean
}

/** Knows when each moment of the signal is on the air. Signal time is 0 at the first sample. */
export class OutputClock {
  /** From the ring to the antenna. */
  latencySeconds = 0
  /** How much faster than its nominal rate the signal must be taken. */
  trimPpm = 0
  /** How far the signal is ahead of UTC; none until it has been measured. */
  errorSeconds?: number
  private startUtcMs: number
  private writtenSeconds = 0
  private readonly valuesPerSecond: number
  private readonly discipline?: ClockDiscipline

  constructor(private readonly options: OutputClockOptions) {
    const { format, startUtcMs, disciplined } = options
    this.startUtcMs = startUtcMs
    this.valuesPerSecond = format.rateHz * frameWidth(format)
    if (disciplined) this.discipline = new ClockDiscipline(format.rateHz)
  }

  countWritten(length: number): void {
    this.writtenSeconds += (length / this.valuesPerSecond) * (1 + this.trimPpm * 1e-6)
  }

  /** When a moment is meant to be on the air. */
  plannedUtcMs(signalSeconds: number): number {
    return this.startUtcMs + 1000 * signalSeconds
  }

  /** When a recent moment really is, by the system's clock as it stands now. */
  actualUtcMs(signalSeconds: number): number {
    const waitingSeconds = this.options.ring.available / this.valuesPerSecond
    const aheadSeconds = this.latencySeconds + waitingSeconds + signalSeconds - this.writtenSeconds
    return Math.round(Date.now() + 1000 * aheadSeconds)
  }

  /** Compares the device with UTC. Returns how far the plan had to jump, mostly 0. */
  observe(): number {
    const { ring, format } = this.options
    if (!this.discipline || ring.totalRead === 0) return 0
    const { trimPpm, errorSeconds, jumpSeconds } = this.discipline.observe({
      utcSeconds: Date.now() / 1000,
      consumedFrames: ring.totalRead / frameWidth(format),
      renderedFrames: ring.totalWritten / frameWidth(format),
      latencySeconds: this.latencySeconds,
      signalSeconds: this.plannedUtcMs(this.writtenSeconds) / 1000,
    })
    this.trimPpm = trimPpm
    this.errorSeconds = errorSeconds + jumpSeconds
    this.startUtcMs += 1000 * jumpSeconds
    return jumpSeconds
  }
}
