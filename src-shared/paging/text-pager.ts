import { frameWidth } from '../dsp/signal'
import type { Pager, PagerOptions, PagerState } from './pager'
import type { Receiver, ReceiverEvent } from './receiver'
import type { TextPage } from './text'

const KEPT_MESSAGES = 20

export interface TextMessage extends Pick<TextPage, 'type' | 'text' | 'damaged' | 'doubtful'> {
  /** From the start of the pager's input. */
  time: number
  /** Short words for the line above the text. */
  tags: string[]
  /** Until the button is pressed. */
  unread: boolean
}

export interface TextPagerState extends PagerState {
  /** The newest first. */
  messages: TextMessage[]
  /** What its clock shows, written as if it were UTC. None until a network has set it. */
  clockMs?: number
}

/** What makes a text pager one of a certain system. */
export interface PagerModel<Settings, Page extends TextPage> {
  createReceiver(
    emit: (event: ReceiverEvent) => void,
    settings: Settings,
  ): Pick<Receiver, 'process'>
  isOwn(page: Page, settings: Settings): boolean
  tags?(page: Page): string[]
  /** The time to which this page sets the clock, if it does. */
  clockMsOf?(page: Page, settings: Settings): number | undefined
}

/** A pager with a display and a memory, on top of its system's receiver. */
export class TextPager<Settings, Page extends TextPage> implements Pager<Settings, TextPagerState> {
  private receiver: Pick<Receiver, 'process'>
  private settings: Settings
  private messages: TextMessage[] = []
  private alerts = 0
  private seconds = 0
  private receiverStartSeconds = 0
  private clockAtStartMs?: number

  constructor(
    private readonly options: PagerOptions<Settings>,
    private readonly model: PagerModel<Settings, Page>,
  ) {
    this.settings = options.settings
    this.receiver = this.startReceiver()
  }

  process(samples: Float32Array): void {
    const { format } = this.options
    this.receiver.process(samples)
    this.seconds += samples.length / frameWidth(format) / format.rateHz
  }

  configure(settings: Settings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return
    this.settings = settings
    this.receiver = this.startReceiver()
  }

  acknowledge(): void {
    this.messages = this.messages.map((message) => ({ ...message, unread: false }))
  }

  state(): TextPagerState {
    const { alerts, messages, clockAtStartMs } = this
    if (clockAtStartMs === undefined) return { alerts, messages }
    return { alerts, messages, clockMs: Math.floor(clockAtStartMs / 1000 + this.seconds) * 1000 }
  }

  private startReceiver(): Pick<Receiver, 'process'> {
    this.receiverStartSeconds = this.seconds
    return this.model.createReceiver((event) => {
      if (event.kind === 'page') this.take(event as Page)
    }, this.settings)
  }

  private take(page: Page): void {
    const { model, settings } = this
    const { type, text, damaged, doubtful } = page
    const time = this.receiverStartSeconds + page.time
    const clockMs = damaged ? undefined : model.clockMsOf?.(page, settings)
    if (clockMs !== undefined) this.clockAtStartMs = clockMs - 1000 * time
    if (!model.isOwn(page, settings)) return
    this.alerts++
    const tags = model.tags?.(page) ?? []
    const message = { time, type, text, damaged, doubtful, tags, unread: true }
    this.messages = [message, ...this.messages].slice(0, KEPT_MESSAGES)
  }
}
