import type { TestSignal } from '@shared/features/tune/test-signal-schema'
import { TestTransmitter } from '@shared/features/tune/test-transmitter'
import type { PagingSystem } from '@shared/paging/paging-system'
import type { TransmitterEvent } from '@shared/paging/transmitter'
import type { GatedBlock } from './burst-gate'
import type { EngineEvent, TransmitSetup } from './engine-types'
import { laneFormat } from './transmit-lane'
import { TransmitterBank } from './transmitter-bank'

export interface PageEvent {
  channel: string
  event: Extract<TransmitterEvent, { kind: 'sent' | 'finished' }>
}

export interface SourceBlock extends GatedBlock {
  /** One for each channel. */
  samples: Float32Array[]
  /** Of the pages that end in it. Times count from the start of the output. */
  events: PageEvent[]
}

export interface SourceOptions {
  system: PagingSystem
  setup: TransmitSetup
  blockLength: number
  emit(event: EngineEvent): void
}

/** Makes what is to be sent, block by block: the pages of every channel, or a test signal. */
export class SignalSource {
  readonly bank: TransmitterBank
  private test?: TestTransmitter
  private settings: object
  private bankStartSeconds = 0
  private readonly channelsInBurst = new Set<string>()
  private readonly spare: SourceBlock[] = []
  private making?: SourceBlock

  constructor(private readonly options: SourceOptions) {
    const { system, setup, emit } = options
    this.settings = setup.settings.transmitter
    this.bank = new TransmitterBank({
      system,
      format: laneFormat(setup.format),
      settings: this.settings,
      memories: new Map(setup.channels.map(({ name, memory }) => [name, memory])),
      onEvent: (channel, event) => this.follow(channel, event),
      onRefused: (ticket, reason) => emit({ type: 'refused', ticket, reason }),
    })
  }

  get isTesting(): boolean {
    return this.test !== undefined
  }

  /** Starts the transmitters afresh, with the block that is `seconds` into the output. */
  startPages(seconds: number, utcMs: number): void {
    this.test = undefined
    this.channelsInBurst.clear()
    this.bankStartSeconds = seconds
    this.bank.start(utcMs)
  }

  /** Pages wait meanwhile. */
  startTest(signal: TestSignal): void {
    const { system, format } = this.options.setup
    const { settings } = this
    this.test = new TestTransmitter({ format: laneFormat(format), system, settings, signal })
    this.bank.stop()
  }

  configure(settings: object): void {
    this.settings = settings
    this.bank.configure(settings)
    this.test?.configure(settings)
  }

  make(): SourceBlock {
    const { channels, keying } = this.options.setup
    const block = (this.making = this.spare.pop() ?? this.createBlock())
    block.isSignal = this.isTesting || keying === 'continuous' || this.channelsInBurst.size > 0
    for (const [index, { name }] of channels.entries()) {
      const maker = this.test && index === 0 ? this.test : this.bank.transmitters.get(name)
      if (maker) maker.render(block.samples[index])
      else block.samples[index].fill(0)
    }
    return block
  }

  /** Takes a block back, to be filled again. */
  recycle(block: SourceBlock): void {
    block.events.length = 0
    this.spare.push(block)
  }

  private createBlock(): SourceBlock {
    const { setup, blockLength } = this.options
    const samples = setup.channels.map(() => new Float32Array(blockLength))
    return { samples, events: [], isSignal: false }
  }

  private follow(channel: string, event: TransmitterEvent): void {
    const block = this.making
    switch (event.kind) {
      case 'remember':
        return this.options.emit({ type: 'remember', channel, memory: event.memory })
      case 'burst-start':
        this.channelsInBurst.add(channel)
        if (block) block.isSignal = true
        break
      case 'burst-end':
        this.channelsInBurst.delete(channel)
        break
      case 'sent':
        block?.events.push({
          channel,
          event: { ...event, time: this.bankStartSeconds + event.time },
        })
        break
      case 'finished':
        block?.events.push({ channel, event })
    }
  }
}
