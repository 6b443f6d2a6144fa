import type { HeardEntry, SpectrumFrame } from '@shared/api/station'
import { WATERFALL_SECONDS } from '@shared/dsp/waterfall'
import { isDeepStrictEqual } from 'node:util'
import type { Hub } from '../../station/hub'
import type { LiveRun } from './subjects/live-report'

const MOST_ENTRIES = 5000
/** Spectra are made only while a window shows them; a longer pause starts the waterfall anew. */
const LONGEST_PAUSE_SECONDS = 2

/** Remembers what the window has been shown since its list of pages was last cleared. */
export class RunDiary {
  private startUtcMs = Date.now()
  private heard: HeardEntry[] = []
  private droppedCount = 0
  private spectra: SpectrumFrame[] = []

  constructor(hub: Hub) {
    hub.observe('heard', (shown) => this.addHeard(shown.at(-1)))
    hub.observe('spectrum', (frame) => this.addSpectrum(frame))
  }

  get run(): Omit<LiveRun, 'settings' | 'status'> {
    const { startUtcMs, heard, droppedCount, spectra } = this
    return { startUtcMs, heard, droppedCount, spectra }
  }

  private addHeard(newest?: HeardEntry): void {
    if (!newest) {
      this.startUtcMs = Date.now()
      this.heard = []
      this.droppedCount = 0
    } else if (this.heard.push(newest) > MOST_ENTRIES) {
      this.heard.shift()
      this.droppedCount++
    }
  }

  private addSpectrum(frame: SpectrumFrame | null): void {
    const last = this.spectra.at(-1)
    if (!frame || !last) return void (this.spectra = frame ? [frame] : [])
    const stepSeconds = frame.time - last.time
    const follows = stepSeconds > 0 && stepSeconds < LONGEST_PAUSE_SECONDS
    if (!follows || !isDeepStrictEqual(frame.format, last.format)) this.spectra = []
    this.spectra.push(frame)
    while (this.spectra[0].time < frame.time - WATERFALL_SECONDS) this.spectra.shift()
  }
}
