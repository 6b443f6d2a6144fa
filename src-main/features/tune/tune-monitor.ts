import type { TuneFrame } from '@shared/api/tune'
import { messageOf, UsageError } from '@shared/base/errors'
import type { FeatureContext } from '../../station/feature'
import { LiveMeters, tunedSystemOf } from './live-meters'

const INTERVAL_MS = 250
/** With no window asking for this many intervals, the meters' thread is ended. */
const IDLE_INTERVALS = 12

/** Publishes measurements for as long as a window watches them. */
export class TuneMonitor {
  frame: TuneFrame | null = null
  private readonly timer = setInterval(() => this.tick(), INTERVAL_MS)
  private meters?: LiveMeters
  private calibration?: { input: string; fullScale: number }
  private idleIntervals = 0
  private isMeasuring = false

  constructor(private readonly context: FeatureContext) {}

  /** Takes the audio now heard to have this deviation or depth. */
  calibrate(actual: number | null): void {
    const peak = this.frame?.audioPeak
    if (actual === null) this.calibration = undefined
    else if (peak) this.calibration = { input: this.inputKey(), fullScale: actual / peak }
    else throw new UsageError('To calibrate, the input must be audio with a tone or data in it')
  }

  async close(): Promise<void> {
    clearInterval(this.timer)
    await this.rest()
  }

  private tick(): void {
    if (this.isMeasuring) return
    if (this.context.hub.isAwaited('tune')) void this.measure()
    else if (++this.idleIntervals === IDLE_INTERVALS) void this.rest()
  }

  private async measure(): Promise<void> {
    const { station } = this.context
    const meters = (this.meters ??= new LiveMeters(station))
    this.idleIntervals = 0
    this.isMeasuring = true
    if (this.calibration?.input !== this.inputKey()) this.calibration = undefined
    try {
      const system = tunedSystemOf(station.settings)
      const fullScale = this.calibration?.fullScale
      const measurement = system && (await meters.measure(system, fullScale))
      const isCalibrated = fullScale !== undefined
      this.show(system && measurement ? { ...measurement, system, isCalibrated } : null)
    } catch (error) {
      if (this.meters !== meters) return
      station.notify({ severity: 'error', text: `The meters were restarted: ${messageOf(error)}` })
      await this.rest()
    } finally {
      this.isMeasuring = false
    }
  }

  private async rest(): Promise<void> {
    const { meters } = this
    this.meters = undefined
    this.show(null)
    await meters?.close()
  }

  private show(frame: TuneFrame | null): void {
    this.frame = frame
    this.context.hub.publish('tune', frame)
  }

  /** A calibration holds for one input at one gain, in one mode. */
  private inputKey(): string {
    const { settings } = this.context.station
    const modulation = tunedSystemOf(settings)?.modulation
    return JSON.stringify([settings.input, settings.inputSettings, modulation])
  }
}
