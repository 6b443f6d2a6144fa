import { messageOf } from '../../base/errors'
import type { Announcement } from './announcements'
import type { CallState, TelephonePage, TelephoneStation } from './call-state'
import { Numbering, type Route } from './numbering'

const RING_SECONDS = 1
/** Silence after a question or a key, before what has been keyed counts as complete. */
const KEY_WAIT_SECONDS = 5
const DEFAULT_LIMIT_SECONDS = 120
const MOST_KEYS = 40
/** With fewer digits a number that is no recipient's is taken for the station's own extension. */
const LEAST_DIGITS_OF_WRONG_NUMBER = 5

export interface CallOptions {
  station: TelephoneStation
  /** Prefix and recipient. Without a recipient the caller is asked for one. */
  number: string
  announcementSeconds(name: Announcement): number
  /** The station clears any call after this long. */
  limitSeconds?: number
  onChange?(state: CallState): void
}

interface Callee {
  channel: string
  recipient: string
}

/** One telephone call to the station. Times are seconds since dialling. */
export class Call {
  private current: CallState
  private nowSeconds = 0
  private next?: { atSeconds: number; run(): void }
  /** What the keys are for. */
  private question?: { isAnswered(keyed: string): boolean; finish(keyed: string): void }
  private readonly limitSeconds: number

  constructor(private readonly options: CallOptions) {
    this.limitSeconds = options.limitSeconds ?? DEFAULT_LIMIT_SECONDS
    this.current = { phase: 'ringing', number: options.number, keyed: '' }
    this.after(RING_SECONDS, () => this.answer())
  }

  get state(): CallState {
    return this.current
  }

  /** When `advanceTo` will next have something to do; never, once the call has ended. */
  get dueSeconds(): number | undefined {
    return this.next && Math.min(this.next.atSeconds, this.limitSeconds)
  }

  advanceTo(seconds: number): void {
    for (let due = this.dueSeconds; due !== undefined && due <= seconds; due = this.dueSeconds) {
      this.nowSeconds = due
      if (due >= this.limitSeconds) this.end('station')
      else this.next?.run()
    }
    this.nowSeconds = Math.max(this.nowSeconds, seconds)
  }

  /** A digit, a letter, `*` or `#`. A key counts only while a question is open. */
  press(key: string): void {
    const { question } = this
    if (!question) return
    if (key === '#') return this.finishQuestion()
    const allowed = this.current.phase === 'asking-id' ? /^[\dA-Z*]$/i : /^[\d*]$/
    if (!allowed.test(key)) return
    const keyed = this.current.keyed + key.toUpperCase()
    this.after(KEY_WAIT_SECONDS, () => this.finishQuestion())
    this.update({ keyed, announcement: undefined })
    if (keyed.length >= MOST_KEYS || question.isAnswered(keyed)) this.finishQuestion()
  }

  /** A caller who is asked for a message and hangs up sends what has been keyed. */
  hangUp(): void {
    if (this.current.phase === 'asking-message') this.finishQuestion()
    this.end('caller')
  }

  /** The station ends the call, and pages nothing more. */
  clear(): void {
    this.end('station')
  }

  private answer(): void {
    const numbering = this.numbering()
    const route = numbering.route(this.options.number)
    const { channel, digits, incomplete, detour } = route
    if (channel === undefined) return this.outOfOrder()
    const looksLikeRecipient = digits.replace(/\D/g, '').length >= LEAST_DIGITS_OF_WRONG_NUMBER
    if (incomplete || looksLikeRecipient || numbering.recipientOn(channel, digits)) {
      this.connect(route)
    } else this.askForId(channel, detour)
  }

  private askForId(dialledChannel: string, dialledDetour?: string): void {
    const numbering = () => this.numbering(dialledChannel)
    this.ask('asking-id', 'enter-id', {
      isAnswered: (keyed) => numbering().isComplete(keyed),
      finish: (keyed) => {
        if (keyed === '') return this.end('station')
        const route = numbering().route(keyed)
        this.connect(route.digits === keyed ? { ...route, detour: dialledDetour } : route)
      },
    })
  }

  private connect({ channel, digits, incomplete, detour }: Route): void {
    if (channel === undefined) return this.outOfOrder()
    const recipient = incomplete ? undefined : this.numbering().addressOn(channel, digits)
    if (recipient === undefined || !this.isSubscriber({ channel, recipient })) {
      return this.noSuchNumber(incomplete)
    }
    this.current = { ...this.current, detour }
    const callee = { channel, recipient }
    if (!this.options.station.isDegraded()) return this.serve(callee)
    this.say('degraded', { phase: 'warning', ...callee }, () => this.serve(callee))
  }

  private isSubscriber({ channel, recipient }: Callee): boolean {
    const subscribers = this.options.station.subscribers()
    if (subscribers.length === 0) return true
    const numbering = this.numbering()
    const called = numbering.recipientOn(channel, recipient)
    return subscribers.some((subscriber) => numbering.recipientOn(channel, subscriber) === called)
  }

  private serve(callee: Callee): void {
    if (!this.numbering().carriesDigits(callee.channel)) return this.page(callee, {})
    this.current = { ...this.current, ...callee }
    this.ask('asking-message', 'enter-message', {
      isAnswered: () => false,
      finish: (keyed) => {
        // A telephone has no hyphen, and a numeric pager no star.
        const text = keyed.replaceAll('*', '-')
        this.page(callee, text === '' ? { type: 'tone' } : { type: 'numeric', text })
      },
    })
  }

  private page(callee: Callee, message: Omit<TelephonePage, 'recipient'>): void {
    if (!this.options.station.channelsOnAir().includes(callee.channel)) return this.outOfOrder()
    try {
      this.options.station.page(callee.channel, { recipient: callee.recipient, ...message })
    } catch (error) {
      return this.outOfOrder(messageOf(error))
    }
    const { text } = message
    this.say('acknowledgement', { phase: 'acknowledging', outcome: 'paged', ...callee, text }, () =>
      this.say('acknowledgement', {}, () => this.end('station')),
    )
  }

  private noSuchNumber(problem?: string): void {
    const verdict = 'no-such-number'
    this.say(verdict, { phase: verdict, outcome: verdict, problem }, () =>
      this.noSuchNumber(problem),
    )
  }

  private outOfOrder(problem?: string): void {
    const verdict = 'out-of-order'
    this.say(verdict, { phase: verdict, outcome: verdict, problem }, () => this.end('station'))
  }

  private ask(phase: CallState['phase'], prompt: Announcement, question: Call['question']): void {
    this.question = question
    this.say(prompt, { phase, keyed: '' }, () => {
      this.after(KEY_WAIT_SECONDS, () => this.finishQuestion())
      this.update({ announcement: undefined })
    })
  }

  private finishQuestion(): void {
    const { question } = this
    this.question = undefined
    question?.finish(this.current.keyed)
  }

  private say(name: Announcement, change: Partial<CallState>, then: () => void): void {
    this.after(this.options.announcementSeconds(name), then)
    this.update({ ...change, announcement: { name, startSeconds: this.nowSeconds } })
  }

  private end(endedBy: CallState['endedBy']): void {
    if (this.current.phase === 'ended') return
    this.next = undefined
    this.question = undefined
    const outcome = this.current.outcome ?? 'abandoned'
    this.update({ phase: 'ended', announcement: undefined, outcome, endedBy })
  }

  private after(seconds: number, run: () => void): void {
    this.next = { atSeconds: this.nowSeconds + seconds, run }
  }

  private update(change: Partial<CallState>): void {
    this.current = { ...this.current, ...change }
    this.options.onChange?.(this.current)
  }

  /** A number without a prefix goes to `usualChannel`, or else to the main one. */
  private numbering(usualChannel?: string): Numbering {
    const { station } = this.options
    const onAir = station.channelsOnAir()
    const usual = onAir.filter((name) => name === usualChannel)
    return new Numbering([...usual, ...onAir], station.systemName?.())
  }
}
