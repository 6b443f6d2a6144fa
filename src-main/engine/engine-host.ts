import { WorkerClient, type ParametersOf } from '../platform/worker-calls'
import type { Engine } from './engine'
import type { EngineEvent } from './engine-types'

const CHECK_INTERVAL_MS = 1000
/** Counted in checks and not in time, so that a suspended computer is no stall. */
const SILENT_CHECKS_OF_A_STALL = 15

export interface EngineListeners {
  onEvent(event: EngineEvent): void
  /** The engine died or hung. A fresh one, with no streams, has taken its place. */
  onRestart(cause: Error): void
}

/** Keeps an engine thread running. */
export class EngineHost {
  client: WorkerClient<Engine, EngineEvent>
  private silentChecks = 0
  private readonly watchdog = setInterval(() => this.check(), CHECK_INTERVAL_MS)

  constructor(private readonly listeners: EngineListeners) {
    this.client = this.start()
  }

  /** A call with no answer. If it fails, the engine no longer matches the station: start anew. */
  tell<Name extends keyof Engine>(name: Name, ...parameters: ParametersOf<Engine, Name>): void {
    const { client } = this
    client.call(name, ...parameters).catch((cause: Error) => {
      if (!client.ended) this.restart(cause)
    })
  }

  async close(): Promise<void> {
    clearInterval(this.watchdog)
    await this.client.close()
  }

  private start(): WorkerClient<Engine, EngineEvent> {
    this.silentChecks = 0
    return new WorkerClient('engine', {
      onEvent: (event) => {
        this.silentChecks = 0
        this.listeners.onEvent(event)
      },
      onDied: (cause) => this.restart(cause),
    })
  }

  private check(): void {
    if (++this.silentChecks < SILENT_CHECKS_OF_A_STALL) return
    this.restart(new Error('it no longer answered'))
  }

  private restart(cause: Error): void {
    void this.client.close()
    this.client = this.start()
    this.listeners.onRestart(cause)
  }
}
