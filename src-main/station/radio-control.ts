import type { PttState, RadioMode, RadioStatus } from '@shared/api/radio'
import { DEVICE_OFF, type Settings } from '@shared/api/settings'
import { messageOf, UsageError } from '@shared/base/errors'
import { listInWords } from '@shared/base/words'
import { isKeyingLine, openRadio } from '../hardware/radio/open-radio'
import { PttGuard } from '../hardware/radio/ptt-guard'
import type { Radio } from '../hardware/radio/radio'
import type { StationParts } from './station-parts'
import { dialOf } from './frequency-plan'

const POLL_MS = 1000
const SUBJECTS = { radio: 'radio', ptt: 'ptt', offsets: 'offsets' }

/** The settings that cannot change without connecting anew. */
export const radioKey = (settings: Settings): unknown => [settings.radio, settings.radioSettings]

interface Connection {
  radio: Radio
  guard: PttGuard
}

/** The station's radio, if it has one: connects to it, tunes it, reads it and has it keyed. */
export class RadioControl {
  status: RadioStatus = { phase: 'closed', ptt: { phase: 'released' } }
  private connecting?: Promise<Connection>
  private connection?: Connection
  /** Settles when every earlier radio is released and closed. */
  private settled: Promise<unknown> = Promise.resolve()
  private tunedHz?: number
  private poll?: NodeJS.Timeout

  constructor(
    private readonly parts: StationParts,
    private readonly onTrip: (reason: string) => void,
  ) {}

  get isUsed(): boolean {
    return this.parts.settings().radio !== DEVICE_OFF
  }

  /** Opening a port pulses its lines, so one that keys by them is left alone until armed. */
  async start(): Promise<void> {
    const { radio, output } = this.parts.settings()
    if (!this.isUsed || isKeyingLine(radio)) return
    await this.connect()
    if (output === DEVICE_OFF) await this.tune()
  }

  /** Like `start`, but afresh, and a failure becomes a notice. */
  restart(): void {
    void this.close()
    this.parts.withdraw(SUBJECTS.radio)
    this.parts.withdraw(SUBJECTS.offsets)
    this.start().catch((error) =>
      this.warn(SUBJECTS.radio, `The radio cannot be used: ${messageOf(error)}`),
    )
  }

  /** Sets frequency and mode for the channel. A radio that only keys is tuned by hand. */
  async tune(): Promise<void> {
    const { radio } = await this.connect()
    if (!radio.abilities.tuning) return
    const dial = dialOf(this.parts.settings())
    // The mode comes first, since some radios shift their dial when it changes.
    const mode = await this.setMode(radio, dial.mode)
    this.tunedHz = await radio.setFrequency(dial.frequencyHz)
    this.update({ mode, frequencyHz: this.tunedHz })
  }

  /** Tunes, and leaves the radio unkeyed. From then on `ended` releases it, at any point. */
  async prepare(ended: AbortSignal): Promise<void> {
    const { radio, guard } = await this.connect()
    if (!radio.abilities.ptt) throw new UsageError(`${radio.address} cannot key its transmitter`)
    await guard.release('A new transmission begins')
    ended.throwIfAborted()
    await this.tuneToSend(radio)
    ended.throwIfAborted()
    ended.addEventListener('abort', () => {
      // An orderly end has begun its release already, and keeps its tail.
      if (guard.state.phase !== 'releasing') void guard.release('The output was closed')
    })
  }

  /** After `prepare`. Resolves when the radio has confirmed it, and the lead time is over. */
  async key(ended: AbortSignal): Promise<void> {
    const { guard } = await this.connect()
    ended.throwIfAborted()
    await guard.key()
  }

  /** Like `key`, after a pause in which someone may have turned the dial. */
  async keyAgain(ended: AbortSignal): Promise<void> {
    ended.throwIfAborted()
    const { radio } = await this.connect()
    if (radio.abilities.tuning && (await radio.frequency()) !== this.tunedHz)
      await this.tuneToSend(radio)
    await this.key(ended)
  }

  /** Says that the signal is still being made. Without it, the radio is released. */
  feed(): void {
    this.connection?.guard.feed()
  }

  /** Resolves once the radio has confirmed it. */
  async release({ afterTail }: { afterTail: boolean }): Promise<void> {
    const guard = this.connection?.guard
    await (afterTail ? guard?.finish() : guard?.release('Stopped'))
  }

  async close(): Promise<void> {
    const { connecting } = this
    clearTimeout(this.poll)
    this.connecting = this.connection = undefined
    this.status = { phase: 'closed', ptt: this.status.ptt }
    this.parts.changed()
    const closing = connecting?.then(({ guard }) => guard.close())
    this.settled = Promise.allSettled([this.settled, closing])
    await this.settled
  }

  private connect(): Promise<Connection> {
    if (!this.isUsed) return Promise.reject(new UsageError('There is no radio: choose one first'))
    if (this.status.ptt.phase === 'stuck') return Promise.reject(new Error(this.status.ptt.problem))
    if (this.connecting) return this.connecting
    const connecting = (this.connecting = this.open(this.parts.settings()))
    const isCurrent = () => this.connecting === connecting
    this.update({ phase: 'opening', problem: undefined })
    connecting.then(
      (connection) => isCurrent() && this.adopt(connection),
      (error) => {
        if (!isCurrent()) return
        this.connecting = undefined
        this.update({ phase: 'failed', problem: messageOf(error) })
      },
    )
    return connecting
  }

  private async open({ radio: address, radioSettings }: Settings): Promise<Connection> {
    await this.settled
    const radio = await openRadio(address, radioSettings)
    const guard = new PttGuard(radio, { ...radioSettings, onState: (ptt) => this.follow(ptt) })
    return { radio, guard }
  }

  private adopt(connection: Connection): void {
    this.connection = connection
    this.parts.withdraw(SUBJECTS.radio)
    this.update({ phase: 'running', abilities: connection.radio.abilities })
    if (connection.radio.abilities.tuning) void this.read(connection)
  }

  /** A radio may switch its shift on by itself when it is tuned, and clearing split may retune it. */
  private async tuneToSend(radio: Radio): Promise<void> {
    this.parts.withdraw(SUBJECTS.offsets)
    if (!radio.abilities.tuning) {
      return this.caution(
        'This interface only keys. Check on the radio itself its frequency, and that split and repeater shift are off.',
      )
    }
    await this.tune()
    const unconfirmed = await radio.makeSimplex()
    if ((await radio.frequency()) !== this.tunedHz) await this.tune()
    if (unconfirmed.length === 0) return
    this.caution(
      `The radio cannot confirm that it has switched off ${listInWords(unconfirmed)}. Check its display, or it may send on another frequency.`,
    )
  }

  private caution(text: string): void {
    this.parts.notify({ severity: 'warning', subject: SUBJECTS.offsets, text })
  }

  private async setMode(radio: Radio, mode: RadioMode): Promise<RadioMode> {
    try {
      await radio.setMode(mode)
      return mode
    } catch (error) {
      if (mode !== 'FM-data') throw error
      await radio.setMode('FM')
      const text = 'The radio has no FM-data mode and is set to FM: use its flat data input.'
      this.parts.notify({ severity: 'warning', text })
      return 'FM'
    }
  }

  /** While the radio is keyed, the line is left to the guard. */
  private async read(connection: Connection): Promise<void> {
    const { radio, guard } = connection
    const news = guard.state.phase === 'released' ? await readDials(radio) : {}
    if (this.connection !== connection) return
    this.update({ strengthDb: undefined, ...news })
    this.poll = setTimeout(() => void this.read(connection), POLL_MS)
  }

  private follow(ptt: PttState): void {
    const wasStuck = this.status.ptt.phase === 'stuck'
    this.update({ ptt })
    if (ptt.tripped && ptt.phase === 'releasing') this.onTrip(ptt.reason ?? '')
    if (ptt.problem && !wasStuck) {
      this.onTrip('The radio does not confirm its release')
      this.warn(SUBJECTS.ptt, ptt.problem)
    }
    if (wasStuck && ptt.phase === 'released') {
      this.parts.notify({
        severity: 'warning',
        subject: SUBJECTS.ptt,
        text: 'The radio has confirmed that it is off.',
      })
    }
  }

  private warn(subject: string, text: string): void {
    this.parts.notify({ severity: 'error', subject, text })
  }

  private update(news: Partial<RadioStatus>): void {
    this.status = { ...this.status, ...news }
    this.parts.changed()
  }
}

async function readDials(radio: Radio): Promise<Partial<RadioStatus>> {
  try {
    const frequencyHz = await radio.frequency()
    const mode = await radio.mode()
    // Many radios behind rigctld have no S-meter.
    const strengthDb = await radio.strength().catch(() => undefined)
    return { phase: 'running', problem: undefined, frequencyHz, mode, strengthDb }
  } catch (error) {
    return { phase: 'failed', problem: messageOf(error), frequencyHz: undefined, mode: undefined }
  }
}
