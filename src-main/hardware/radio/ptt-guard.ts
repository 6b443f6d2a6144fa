import { USUAL_LEAD_MS, USUAL_TAIL_MS, type PttState, type RadioSettings } from '@shared/api/radio'
import { messageOf, UsageError } from '@shared/base/errors'
import type { Radio } from './radio'

const USUAL_WATCHDOG_MS = 3000
const POLL_MS = 1000
const RETRY_MS = 250
/** An unkey that takes longer is reported as stuck, even before it has failed. */
const ALARM_MS = 3000
/** Opening a serial port pulses its lines, so the open one gets a few tries first. */
const TRIES_PER_RECONNECT = 3

export interface PttGuardOptions extends Pick<RadioSettings, 'leadMs' | 'tailMs'> {
  /** While keyed, `feed` must be called at least this often. */
  watchdogMs?: number
  onState(state: PttState): void
}

type KeyedRadio = Pick<Radio, 'address' | 'abilities' | 'setPtt' | 'ptt' | 'reconnect' | 'close'>

/** The only thing that keys a radio. Whatever goes wrong ends in a release. */
export class PttGuard {
  state: PttState = { phase: 'released' }

  /** Aborted by a release: ends the lead time and everything that watches over a transmission. */
  private transmission?: { ended: AbortController; ready: Promise<void> }
  private releasing?: Promise<void>
  private watchdog?: NodeJS.Timeout
  private tail = new AbortController()
  private isClosed = false

  constructor(
    private readonly radio: KeyedRadio,
    private readonly options: PttGuardOptions,
  ) {}

  /** Resolves once the radio transmits and the lead time is over. Fails if released before. */
  async key(): Promise<void> {
    if (this.isClosed) throw new Error('The radio is closed')
    if (!this.radio.abilities.ptt) {
      throw new UsageError(`${this.radio.address} cannot key its transmitter`)
    }
    if (this.state.phase === 'stuck') throw new Error(this.state.problem)
    if (!this.transmission) {
      const ended = new AbortController()
      this.transmission = { ended, ready: this.keyUp(ended.signal) }
    }
    return this.transmission.ready
  }

  /** Says that whatever makes the signal is still running. */
  feed(): void {
    this.watchdog?.refresh()
  }

  /** The orderly end of a transmission: releases after the tail time. */
  finish(): Promise<void> {
    const tailMs = this.state.phase === 'keyed' ? (this.options.tailMs ?? USUAL_TAIL_MS) : 0
    return this.end({ reason: 'The transmission is over' }, tailMs)
  }

  /** Releases at once. Never fails, and resolves only when the radio has confirmed it. */
  release(reason: string): Promise<void> {
    return this.end({ reason }, 0)
  }

  /** Releases, and then closes the radio. */
  async close(reason = 'The radio was closed'): Promise<void> {
    this.isClosed = true
    await this.release(reason)
    await this.radio.close()
  }

  private async keyUp(ended: AbortSignal): Promise<void> {
    const checkNotEnded = () => {
      if (ended.aborted) throw new Error(`Not keyed: ${String(ended.reason)}`)
    }
    await Promise.race([this.releasing, aborted(ended)])
    checkNotEnded()
    const { watchdogMs = USUAL_WATCHDOG_MS } = this.options
    this.watchdog = setTimeout(() => this.trip('The signal has stalled'), watchdogMs)
    const keyed = this.radio.setPtt(true)
    this.report({ phase: 'keying' })
    try {
      await Promise.race([keyed, aborted(ended)])
    } catch (error) {
      // Only the answer may have been lost, so the radio may be transmitting all the same.
      if (!ended.aborted) this.trip(`Keying failed: ${messageOf(error)}`)
    }
    await pause(this.options.leadMs ?? USUAL_LEAD_MS, ended)
    checkNotEnded()
    void this.poll(ended)
    this.report({ phase: 'keyed' })
  }

  /** Notices a lost connection, and a radio whose own timer has ended the transmission. */
  private async poll(ended: AbortSignal): Promise<void> {
    for (await pause(POLL_MS, ended); !ended.aborted; await pause(POLL_MS, ended)) {
      const trouble = await this.radio
        .ptt()
        .then((keyed) => (keyed ? undefined : 'The radio has stopped transmitting'), messageOf)
      if (trouble !== undefined && !ended.aborted) this.trip(trouble)
    }
  }

  private trip(reason: string): void {
    void this.end({ reason, tripped: true }, 0)
  }

  private async end(cause: Pick<PttState, 'reason' | 'tripped'>, tailMs: number): Promise<void> {
    this.transmission?.ended.abort(cause.reason)
    this.transmission = undefined
    clearTimeout(this.watchdog)
    this.watchdog = undefined
    if (!this.releasing && this.state.phase !== 'released') {
      this.tail = new AbortController()
      this.releasing = this.unkeyUntilConfirmed(cause, tailMs)
      this.report({ phase: 'releasing', ...cause })
    } else if (tailMs === 0) this.tail.abort()
    return this.releasing
  }

  private async unkeyUntilConfirmed(cause: Partial<PttState>, tailMs: number): Promise<void> {
    await pause(tailMs, this.tail.signal)
    const alarm = (why: string) => {
      const problem = `THE TRANSMITTER MAY STILL BE ON: switch it off by hand. ${why}. Still trying.`
      if (problem !== this.state.problem) this.report({ ...cause, phase: 'stuck', problem })
      // A key that waited for this release must not come true minutes later.
      this.transmission?.ended.abort(problem)
      this.transmission = undefined
    }
    const slow = setTimeout(() => alarm('The radio is slow to answer'), ALARM_MS)
    for (let tries = 1; ; tries++) {
      const failure = await this.radio.setPtt(false).then(() => undefined, messageOf)
      clearTimeout(slow)
      if (failure === undefined) break
      alarm(failure)
      if (tries % TRIES_PER_RECONNECT === 0) this.radio.reconnect()
      await pause(RETRY_MS)
    }
    this.releasing = undefined
    this.report({ ...cause, phase: 'released' })
  }

  private report(state: PttState): void {
    this.state = state
    // Apart from the guard's own steps, so that a listener that throws cannot stop a release.
    queueMicrotask(() => this.options.onState(state))
  }
}

function aborted(signal: AbortSignal): Promise<void> {
  if (signal.aborted) return Promise.resolve()
  return new Promise((resolve) => signal.addEventListener('abort', () => resolve()))
}

/** Ends early, and without an error, on an abort. */
function pause(ms: number, signal?: AbortSignal): Promise<void> {
  if (ms === 0 || signal?.aborted) return Promise.resolve()
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer)
      signal?.removeEventListener('abort', end)
      resolve()
    }
    const timer = setTimeout(end, ms)
    signal?.addEventListener('abort', end)
  })
}
