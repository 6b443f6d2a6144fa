import type { COMMANDS, TopicName, Topics } from '@shared/api/api'
import type { Command, Handlers } from '@shared/api/command'
import { pack, unpack, windowMessageSchema, type StationMessage } from '@shared/api/wire'
import { messageOf, UsageError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { EventEmitter } from 'node:events'

export interface Connection {
  /** Throws if the bytes are no message at all; the door should then hang up. */
  receive(bytes: Uint8Array): void
  close(): void
}

interface Client {
  send(message: StationMessage): void
  /** For each watched topic: how many more updates may be sent, and whether a newer one waits. */
  topics: Map<string, { credit: number; stale: boolean }>
}

const MOST_TOPICS = 100

/** Where windows meet the station: checks and routes their commands, and feeds them topics. */
export class Hub extends EventEmitter<{ disconnect: [] }> {
  private readonly handlers = new Map<string, (parameters: unknown) => unknown>()
  private readonly latest = new Map<string, unknown>()
  private readonly observers = new EventEmitter()
  private readonly clients = new Set<Client>()

  handle<Specs extends Partial<typeof COMMANDS> & Record<string, Command>>(
    commands: Specs,
    handlers: Handlers<Specs>,
  ): void {
    for (const [name, { schema }] of Object.entries<Command>(commands)) {
      const handler = handlers[name] as (parameters: unknown) => unknown
      this.handlers.set(name, (parameters) => handler(validate(schema, parameters)))
    }
  }

  /** `value` must not be changed afterwards, since a slow window gets it later. */
  publish<Name extends TopicName>(topic: Name, value: Topics[Name]): void {
    this.latest.set(topic, value)
    this.observers.emit(topic, value)
    for (const client of this.clients) {
      const state = client.topics.get(topic)
      if (state) state.stale = true
      this.flush(client, topic)
    }
  }

  current<Name extends TopicName>(topic: Name): Topics[Name] | undefined {
    return this.latest.get(topic) as Topics[Name] | undefined
  }

  /** Lets a feature see every value of another's topic. It makes no topic awaited. */
  observe<Name extends TopicName>(topic: Name, listener: (value: Topics[Name]) => void): void {
    this.observers.on(topic, listener)
  }

  /** Whether any window has been sent the latest value. Plot frames are computed only then. */
  isAwaited(topic: TopicName): boolean {
    return [...this.clients].some((client) => client.topics.get(topic)?.stale === false)
  }

  connect(sendBytes: (bytes: Uint8Array) => void): Connection {
    const client: Client = {
      topics: new Map(),
      send: (message) => {
        if (this.clients.has(client)) sendBytes(pack(message))
      },
    }
    this.clients.add(client)
    return {
      receive: (bytes) => this.receive(client, bytes),
      close: () => {
        if (this.clients.delete(client)) this.emit('disconnect')
      },
    }
  }

  private receive(client: Client, bytes: Uint8Array): void {
    if (!this.clients.has(client)) return
    const message = validate(windowMessageSchema, unpack(bytes))
    if (message.type === 'call') void this.call(client, message)
    else if (message.type === 'watch') this.watch(client, message)
    else client.topics.delete(message.topic)
  }

  private async call(client: Client, call: { id: number; name: string; parameters?: unknown }) {
    const { id, name, parameters } = call
    try {
      const handler = this.handlers.get(name)
      if (!handler) throw new UsageError(`There is no command "${name}"`)
      const value = await handler(parameters)
      client.send({ type: 'result', id, value })
    } catch (error) {
      client.send({ type: 'failure', id, message: messageOf(error) })
    }
  }

  private watch(client: Client, { topic, depth = 1 }: { topic: string; depth?: number }): void {
    if (client.topics.size > MOST_TOPICS) throw new UsageError('Too many topics are watched')
    const { credit, stale } = client.topics.get(topic) ?? {
      credit: depth,
      stale: this.latest.has(topic),
    }
    client.topics.set(topic, { credit: Math.min(depth, credit + 1), stale })
    this.flush(client, topic)
  }

  private flush(client: Client, topic: string): void {
    const state = client.topics.get(topic)
    if (!state?.stale || state.credit === 0) return
    client.topics.set(topic, { credit: state.credit - 1, stale: false })
    client.send({ type: 'update', topic, value: this.latest.get(topic) })
  }
}
