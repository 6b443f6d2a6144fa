import type { AnswerReader } from './protocols/cat'
import { TimeLimitError, withinTime } from '../../platform/time-limit'

const MOST_KEPT_BYTES = 4096

export interface ControlLines {
  rts: boolean
  dtr: boolean
}

/** An open serial port or connection. */
export interface Port {
  write(bytes: Uint8Array): Promise<void>
  setLines?(lines: ControlLines): Promise<void>
  close(): Promise<void>
}

export interface PortListeners {
  onData(bytes: Uint8Array): void
  onClosed(): void
}

export interface Transport {
  name: string
  answerLimitMs: number
  /** Where a late answer would be taken for the next one's, silence ends the connection. */
  closeOnSilence: boolean
  open(listeners: PortListeners): Promise<Port>
}

/** Requests and answers, one at a time, over a port that can be opened again. */
export class Link {
  private port?: Port
  private closing = Promise.resolve()
  private received = Buffer.alloc(0)
  private onChange?: () => void

  constructor(private readonly transport: Transport) {}

  get isOpen(): boolean {
    return this.port !== undefined
  }

  async open(): Promise<void> {
    await this.close()
    let port: Port | undefined = undefined
    port = await this.transport.open({
      onData: (bytes) => {
        if (this.port !== port) return
        this.received = Buffer.concat([this.received, bytes]).subarray(-MOST_KEPT_BYTES)
        this.onChange?.()
      },
      onClosed: () => {
        if (this.port === port) void this.close()
      },
    })
    this.port = port
  }

  close(): Promise<void> {
    const { port } = this
    this.port = undefined
    this.onChange?.()
    if (port) this.closing = this.inTime(port.close()).catch(() => undefined)
    return this.closing
  }

  send(request: Uint8Array): Promise<void> {
    return this.use((port) => port.write(request))
  }

  setLines(lines: ControlLines): Promise<void> {
    return this.use(async (port) => port.setLines?.(lines))
  }

  async ask<Answer>(
    request: Uint8Array,
    read: AnswerReader<Answer>,
    limitMs?: number,
  ): Promise<Answer> {
    this.received = Buffer.alloc(0)
    await this.send(request)
    try {
      return await this.inTime(this.answer(read), limitMs)
    } catch (error) {
      if (error instanceof TimeLimitError && this.transport.closeOnSilence) await this.close()
      throw error
    } finally {
      this.onChange = undefined
    }
  }

  private async answer<Answer>(read: AnswerReader<Answer>): Promise<Answer> {
    for (;;) {
      const answer = read(this.received)
      if (answer !== undefined) return answer
      if (!this.port) throw this.lost()
      await new Promise<void>((resolve) => (this.onChange = resolve))
    }
  }

  private async use(action: (port: Port) => Promise<void>): Promise<void> {
    if (!this.port) throw this.lost()
    try {
      await this.inTime(action(this.port))
    } catch (error) {
      await this.close()
      throw this.lost(error)
    }
  }

  private inTime<Value>(work: Promise<Value>, limitMs = this.transport.answerLimitMs) {
    return withinTime(work, limitMs, `No answer from ${this.transport.name}`)
  }

  private lost(cause?: unknown): Error {
    return new Error(`Lost the connection to ${this.transport.name}`, { cause })
  }
}
