import { WorkerClient, type ParametersOf } from '../platform/worker-calls'
import type { Engine } from './engine'
import type { EngineEvent } from './engine-types'

const CHECK_INTERVAL_MS = 1000
/** Counted in checks and not in time, so that a suspended computer is no stall. */
const SILENT_CHECKS_OF_A_STALL = 15
/** The wait before each restart in a row. After the last, the engine is given up. */
const BACK_OFF_MS = [0, 500, 1000, 2000, 4000]
/** An engine that has run this long has got over its earlier failures. */
const HEALTHY_CHECKS = 60

export interface EngineListeners {
  /** The engine died or hung. Every call fails until the restart. */
  onFailure(): void
  /** A fresh engine, with no streams, has taken its place. */
  onRestart(cause: Error): void
  onGivenUp(cause: Error, failureCount: number): void
  onRecovered(): void
}

/** Keeps an engine thread running, as long as there is hope. */
export class EngineHost {
  client: WorkerClient<Engine, EngineEvent>
  private checks = 0
  private silentChecks = 0
  private failureCount = 0
  private givenUpFor?: Error
  private backOff?: NodeJS.Timeout
  private readonly watchdog = setInterval(() => this.check(), CHECK_INTERVAL_MS)

  constructor(
    private readonly onEvent: (event: EngineEvent) => void,
    private readonly listeners: EngineListeners,
  ) {
    this.client = this.start()
  }

  /** A call with no answer. If it fails, the engine no longer matches the station: start anew. */
  tell<Name extends keyof Engine>(name: Name, ...parameters: ParametersOf<Engine, Name>): void {
    const { client } = this
    client.call(name, ...parameters).catch((cause: Error) => {
      if (!client.ended) this.fail(cause)
    })
  }

  /** Gives an engine that was given up one more try. */
  revive(): void {
    if (this.givenUpFor) this.restart(this.givenUpFor)
  }

  async close(): Promise<void> {
    clearInterval(this.watchdog)
    clearTimeout(this.backOff)
    this.givenUpFor = undefined
    await this.client.close()
  }

  private start(): WorkerClient<Engine, EngineEvent> {
    this.checks = this.silentChecks = 0
    return new WorkerClient('engine', {
      onEvent: (event) => {
        this.silentChecks = 0
        this.onEvent(event)
      },
      onDied: (cause) => this.fail(cause),
    })
  }

  private check(): void {
    if (this.client.ended) return
    if (++this.silentChecks >= SILENT_CHECKS_OF_A_STALL) {
      return this.fail(new Error('it no longer answered'))
    }
    if (++this.checks !== HEALTHY_CHECKS) return
    this.failureCount = 0
    this.listeners.onRecovered()
  }

  private fail(cause: Error): void {
    void this.client.close()
    this.listeners.onFailure()
    const waitMs = BACK_OFF_MS.at(this.failureCount++)
    if (waitMs === undefined) {
      this.givenUpFor = cause
      this.listeners.onGivenUp(cause, this.failureCount)
    } else if (waitMs === 0) this.restart(cause)
    else this.backOff = setTimeout(() => this.restart(cause), waitMs)
  }

  private restart(cause: Error): void {
    this.givenUpFor = undefined
    this.client = this.start()
    this.listeners.onRestart(cause)
  }
}
