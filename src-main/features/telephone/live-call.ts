import type { Language } from '@shared/features/telephone/announcements'
import { Call, type CallOptions } from '@shared/features/telephone/call'
import type { CallState } from '@shared/features/telephone/call-state'
import { announcementSeconds } from './recordings'

export interface LiveCallOptions extends Omit<CallOptions, 'announcementSeconds'> {
  language: Language
}

/** A call in real time, dialled on creation. `onChange` tells of every state after `ringing`. */
export class LiveCall {
  private readonly call: Call
  private readonly startMs = performance.now()
  private timer?: NodeJS.Timeout

  constructor({ language, ...options }: LiveCallOptions) {
    this.call = new Call({
      ...options,
      announcementSeconds: (name) => announcementSeconds(language, name),
    })
    this.schedule()
  }

  get state(): CallState {
    return this.call.state
  }

  press(key: string): void {
    this.catchUp()
    this.call.press(key)
    this.schedule()
  }

  hangUp(): void {
    this.catchUp()
    this.call.hangUp()
    this.schedule()
  }

  /** Ends the call from the station's side, and pages nothing more. */
  clear(): void {
    this.call.clear()
    this.schedule()
  }

  private get seconds(): number {
    return (performance.now() - this.startMs) / 1000
  }

  private catchUp(): void {
    this.call.advanceTo(this.seconds)
  }

  private schedule(): void {
    clearTimeout(this.timer)
    const { dueSeconds } = this.call
    if (dueSeconds === undefined) return
    const waitMs = Math.max(0, Math.ceil(1000 * (dueSeconds - this.seconds)))
    this.timer = setTimeout(() => {
      this.catchUp()
      this.schedule()
    }, waitMs)
  }
}
