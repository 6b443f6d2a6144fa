import type { Settings } from '@shared/api/settings'
import { messageOf } from '@shared/base/errors'
import { reading } from '@shared/base/validate'
import * as z from 'zod'
import { StoredDocument } from '../files/store/document'
import { completeSettings } from './settings-rules'
import type { Station } from './station'

/** A dragged slider changes the settings many times a second. */
const SAVE_DELAY_MS = 500

/** Keeps a station's settings between runs. */
export class StoredSettings {
  private station?: Station
  private readonly earlyProblems: string[] = []
  private saving?: NodeJS.Timeout
  private readonly document = new StoredDocument<Settings>({
    name: 'settings',
    version: 1,
    schema: z.unknown().transform(reading(completeSettings)),
    fallback: completeSettings({}),
    onProblem: (text) => this.report(text),
  })

  load(): Settings {
    return this.document.read()
  }

  follow(station: Station): void {
    this.station = station
    for (const text of this.earlyProblems.splice(0)) this.report(text)
    station.on('settings', () => (this.saving ??= setTimeout(() => this.flush(), SAVE_DELAY_MS)))
  }

  flush(): void {
    const { station, saving } = this
    if (!station || !saving) return
    clearTimeout(saving)
    this.saving = undefined
    try {
      this.document.update(() => station.settings)
    } catch (error) {
      this.report(`The settings cannot be saved: ${messageOf(error)}`)
    }
  }

  private report(text: string): void {
    if (this.station) this.station.notify({ severity: 'warning', text })
    else this.earlyProblems.push(text)
  }
}
