import { messageOf, UsageError } from '@shared/base/errors'
import { recipientOf } from '@shared/systems'
import type { Language } from '@shared/features/telephone/announcements'
import {
  describeCall,
  type CallState,
  type TelephoneStation,
} from '@shared/features/telephone/call-state'
import type { Numbering } from '@shared/features/telephone/numbering'
import { LiveCall } from '../../../features/telephone/live-call'
import { printNote } from '../../../platform/command-line/terminal'

export const CONSOLE_HELP = [
  'ID            call this pager (d: dial it again, h: hang up)',
  'ID DIGITS#    call it, and key a numeric page',
  'ID TEXT       send a text, if the system carries one',
  'arm, stop     start or end the transmission',
  'q             quit',
]

export interface ConsoleOptions {
  exchange: TelephoneStation
  language: Language
  /** Of all the station's channels, whether on the air or not. */
  numbering: Numbering
  /** Commands of the station itself, by the word that is typed. */
  actions: Record<string, () => unknown>
}

interface Dialling {
  number: string
  /** Pressed when the station asks for a message. */
  keys: string
}

/** A shorter first word may be the start of a number that is written in groups. */
const LEAST_DIGITS_BEFORE_TEXT = 5

export function routeOnStation(number: string, numbering: Numbering) {
  const { channel, digits, incomplete, detour } = numbering.route(number)
  if (channel === undefined)
    throw new UsageError(`The channel of "${number}" is not this station's`)
  if (incomplete) throw new UsageError(incomplete)
  return { channel, digits, detour }
}

/** The station's console: lines from a keyboard or a pipe become telephone calls. */
export class StationConsole {
  private last?: Dialling
  private call?: LiveCall
  private justDialled = false
  private readonly hangingUp = new WeakSet<LiveCall>()

  constructor(private readonly options: ConsoleOptions) {}

  /** A line that is wrong gets a message, and the station runs on. */
  async takeLine(line: string): Promise<void> {
    try {
      await this.run(line.trim())
    } catch (error) {
      printNote(messageOf(error))
    }
  }

  /** Throws if the line names no pager. */
  page(line: string): void {
    const [, number, text] = /^(\S+)\s+(.+)$/.exec(line) ?? []
    const mayHaveText = number !== undefined && this.takesText(number)
    // Where addresses vary in length, `1234567 42` would also be a valid one.
    const isWholeNumber =
      mayHaveText && (number.length >= LEAST_DIGITS_BEFORE_TEXT || text.endsWith('#'))
    if (isWholeNumber && /^[\d*#\s-]+$/.test(text)) return this.pageText(number, text)
    const fault = this.faultOf(line)
    if (!fault) return this.dial({ number: line, keys: '#' })
    // Typed without a pause, as on a console that takes single keys: `123456d`, `123456dh`.
    const [, beforeKeys, hangsUp] = /^(.+?)\s*d\s*(h)?$/.exec(line) ?? []
    if (beforeKeys && !this.faultOf(beforeKeys)) {
      this.dial({ number: beforeKeys, keys: '#' })
      return hangsUp ? this.hangUp() : undefined
    }
    if (!mayHaveText) throw fault
    this.pageText(number, text)
  }

  private takesText(number: string): boolean {
    const { numbering } = this.options
    return (
      !this.faultOf(number) && numbering.carriesDigits(routeOnStation(number, numbering).channel)
    )
  }

  private pageText(number: string, text: string): void {
    if (/^[\d*]*#$/.test(text)) return this.dial({ number, keys: text })
    const { channel, digits, detour } = routeOnStation(number, this.options.numbering)
    this.options.exchange.page(channel, { recipient: digits, text })
    if (detour) printNote(`Paging on channel ${channel} (${detour})`)
  }

  private async run(line: string): Promise<unknown> {
    if (line === '') return
    const word = line.toLowerCase()
    const { justDialled } = this
    this.justDialled = false
    // An ID dials by itself, so the `d` that usually follows it must not page twice.
    if (word === 'd') return justDialled || this.redial()
    if (word === 'h') return this.hangUp()
    if (word === '?' || word === 'help') return CONSOLE_HELP.forEach(printNote)
    if (Object.hasOwn(this.options.actions, word)) return this.options.actions[word]()
    this.page(line)
  }

  /** What is wrong with a number, if anything. */
  private faultOf(number: string): Error | undefined {
    try {
      const { channel, digits } = routeOnStation(number, this.options.numbering)
      recipientOf(channel, digits, this.options.exchange.systemName?.())
    } catch (error) {
      return error as Error
    }
  }

  private redial(): void {
    if (!this.last) throw new Error('Type an ID first')
    this.dial(this.last)
    this.justDialled = false
  }

  private dial(dialling: Dialling): void {
    const { exchange, language } = this.options
    let shown = ''
    const onChange = (state: CallState) => {
      const text = describeCall(state)
      if (text !== shown && state.phase !== 'asking-message') printNote((shown = text))
      // Not from inside the call's own change of state.
      setImmediate(() => this.follow(call, dialling))
    }
    const call = new LiveCall({ station: exchange, language, number: dialling.number, onChange })
    this.call = call
    this.last = dialling
    this.justDialled = true
  }

  private follow(call: LiveCall, { keys }: Dialling): void {
    if (call.state.phase === 'asking-message') for (const key of keys) call.press(key)
    // That announcement would repeat for minutes, and the console has printed it.
    if (this.hangingUp.has(call) || call.state.phase === 'no-such-number') call.hangUp()
  }

  /** A pipe says `h` at once, so a call that still rings is first answered. */
  private hangUp(): void {
    if (this.call?.state.phase === 'ringing') this.hangingUp.add(this.call)
    else this.call?.hangUp()
  }
}
