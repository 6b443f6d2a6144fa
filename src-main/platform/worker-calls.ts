// Typed method calls into a worker thread, and events out of it.
import { messageOf, UsageError } from '@shared/base/errors'
import { parentPort, type Worker } from 'node:worker_threads'
import { startWorker } from './workers'

type Method = (...parameters: never[]) => unknown
type MethodOf<Service, Name extends keyof Service> = Extract<Service[Name], Method>
export type ParametersOf<Service, Name extends keyof Service> = Parameters<MethodOf<Service, Name>>

interface Call {
  id: number
  name: string
  parameters: never[]
}

type Answer<Event> =
  | { type: 'result'; id: number; value: unknown }
  | { type: 'failure'; id: number; message: string; isUsage: boolean }
  | { type: 'event'; event: Event }

/** The worker's end: offers the methods of the object that `create` returns. */
export function serveCalls<Event>(create: (emit: (event: Event) => void) => object): void {
  const answer = (message: Answer<Event>) => parentPort?.postMessage(message)
  const service = create((event) => answer({ type: 'event', event })) as Record<string, Method>
  const run = async ({ id, name, parameters }: Call) => {
    try {
      answer({ type: 'result', id, value: await service[name](...parameters) })
    } catch (error) {
      const isUsage = error instanceof UsageError
      answer({ type: 'failure', id, message: messageOf(error), isUsage })
    }
  }
  parentPort?.on('message', (call: Call) => void run(call))
}

export interface WorkerListeners<Event> {
  onEvent?(event: Event): void
  /** The worker ended without `close` having been called. */
  onDied?(cause: Error): void
}

/** The owner's end. Calls start in the order made; all fail if the worker ends. */
export class WorkerClient<Service, Event = never> {
  readonly worker: Worker
  private readonly pending = new Map<
    number,
    { resolve(value: unknown): void; reject(error: Error): void }
  >()
  private nextId = 0
  private endedBy?: Error

  constructor(
    name: string,
    private readonly listeners: WorkerListeners<Event> = {},
  ) {
    this.worker = startWorker(name)
    this.worker.on('message', (answer: Answer<Event>) => this.receive(answer))
    this.worker.on('error', (error) => this.die(error))
    this.worker.on('exit', () => this.die(new Error(`the ${name} thread has ended`)))
  }

  get ended(): boolean {
    return this.endedBy !== undefined
  }

  call<Name extends keyof Service>(
    name: Name,
    ...parameters: ParametersOf<Service, Name>
  ): Promise<Awaited<ReturnType<MethodOf<Service, Name>>>> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) return reject(this.endedBy)
      const id = this.nextId++
      this.worker.postMessage({ id, name, parameters })
      this.pending.set(id, { resolve, reject })
    })
  }

  async close(): Promise<void> {
    this.end(new Error('Cancelled'))
    await this.worker.terminate()
  }

  private receive(answer: Answer<Event>): void {
    if (this.endedBy) return
    if (answer.type === 'event') return this.listeners.onEvent?.(answer.event)
    const call = this.pending.get(answer.id)
    this.pending.delete(answer.id)
    if (answer.type === 'result') call?.resolve(answer.value)
    else call?.reject(answer.isUsage ? new UsageError(answer.message) : new Error(answer.message))
  }

  private die(cause: Error): void {
    if (this.endedBy) return
    this.end(cause)
    this.listeners.onDied?.(cause)
  }

  private end(cause: Error): void {
    this.endedBy ??= cause
    for (const call of this.pending.values()) call.reject(cause)
    this.pending.clear()
  }
}
