import type { EngineListeners } from '../engine/engine-host'
import type { StationParts } from './station-parts'

const SUBJECT = 'engine'

export interface RecoveryOptions extends Pick<StationParts, 'notify' | 'withdraw'> {
  /** Disarms and closes every stream. Returns whether the output was running. */
  closeStreams(): boolean
  openStreams(what: { withOutput: boolean }): void
  onGivenUp(): void
}

/** What the station does, and tells the user, from an engine's failure to its successor. */
export class EngineRecovery implements EngineListeners {
  private resumesOutput = false

  constructor(private readonly options: RecoveryOptions) {}

  /** The user has stopped the output, so it must not come back with the engine. */
  leaveOutputClosed(): void {
    this.resumesOutput = false
  }

  onFailure(): void {
    if (this.options.closeStreams()) this.resumesOutput = true
  }

  onRestart(cause: Error): void {
    this.complain(`was restarted: ${cause.message}. Queued pages are kept.`)
    this.options.openStreams({ withOutput: this.resumesOutput })
    this.resumesOutput = false
  }

  onGivenUp(cause: Error, failureCount: number): void {
    this.resumesOutput = false
    const what = `has failed ${failureCount} times in a row and was given up`
    this.complain(`${what}: ${cause.message}. Nothing is sent or heard.`)
    this.options.onGivenUp()
  }

  onRecovered(): void {
    this.options.withdraw(SUBJECT)
  }

  private complain(predicate: string): void {
    const text = `The signal engine ${predicate}`
    this.options.notify({ severity: 'error', subject: SUBJECT, text })
  }
}
