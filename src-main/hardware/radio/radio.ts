import type { RadioAbilities, RadioMode } from '@shared/api/radio'
import { UsageError } from '@shared/base/errors'
import { setTimeout as sleep } from 'node:timers/promises'
import { CommandQueue } from './command-queue'
import type { Link } from './link'
import type { DialCommands, Protocol, TransmitOffset } from './protocols/protocol'

/** A radio takes a moment to follow, and rigctld answers from a cache for half a second. */
const READ_BACK_PAUSES_MS = [50, 150, 400]
/** Many radios round to 10 Hz. */
const FREQUENCY_TOLERANCE_HZ = 10
const CLOSED = 'The radio is closed'

/**
 * Any radio. Each setting is read back, and fails if the radio has not taken it. A port that was
 * lost is opened again by the next command, which unkeys first.
 */
export class Radio {
  private readonly queue = new CommandQueue()
  private needsReopening = false
  private needsUnkey = false
  private closing?: Promise<void>
  /** Whether the radio has yet to confirm an unkey since it was last told to key. */
  private mayBeKeyed = false

  constructor(
    readonly address: string,
    readonly abilities: RadioAbilities,
    private readonly link: Link,
    private readonly protocol: Protocol,
  ) {}

  /** Resolves to the frequency that the radio shows. */
  setFrequency(hz: number): Promise<number> {
    return this.tune(async (tuning) => {
      if (!(hz > 0 && hz < 1e11)) throw new UsageError(`A radio cannot tune to ${hz} Hz`)
      await tuning.setFrequency(Math.round(hz / tuning.stepHz) * tuning.stepHz)
      return readBack(
        () => tuning.frequency(),
        (shownHz) => Math.abs(shownHz - hz) <= FREQUENCY_TOLERANCE_HZ,
        (shownHz) => `The radio is on ${shownHz} Hz instead of ${hz} Hz`,
      )
    })
  }

  frequency(): Promise<number> {
    return this.tune((tuning) => tuning.frequency())
  }

  setMode(mode: RadioMode): Promise<void> {
    return this.tune(async (tuning) => {
      await tuning.setMode(mode)
      await readBack(
        () => tuning.mode(),
        (shown) => shown === mode,
        (shown) => `The radio's mode is ${shown} instead of ${mode}`,
      )
    })
  }

  mode(): Promise<RadioMode | 'other'> {
    return this.tune((tuning) => tuning.mode())
  }

  /**
   * Switches off whatever would move the transmitter off the dial's frequency. Fails if one stays
   * on, and resolves to the names of those that the radio does not tell of.
   */
  makeSimplex(): Promise<string[]> {
    return this.tune(async ({ offsets }) => {
      const unconfirmed: string[] = []
      for (const offset of offsets) {
        if (!(await switchOff(offset))) unconfirmed.push(offset.name)
      }
      return unconfirmed
    })
  }

  /** In dB over S9, as exact as the radio's meter. */
  strength(): Promise<number> {
    return this.run(async () => {
      if (!this.protocol.strength) throw new UsageError(`${this.address} has no S-meter`)
      return this.protocol.strength()
    })
  }

  /** Without `abilities.pttReadBack`, what was last set. */
  ptt(): Promise<boolean> {
    return this.run(() => this.readPtt())
  }

  /** Only a PttGuard may key. An unkey waits for the running command alone. */
  setPtt(keyed: boolean): Promise<void> {
    return this.run(() => this.switchPtt(keyed), keyed ? 'key' : 'unkey')
  }

  /** Has the next command open the port afresh. */
  reconnect(): void {
    this.needsReopening = true
  }

  /** Tries once to unkey, if need be. To keep trying, close the PttGuard instead. */
  close(): Promise<void> {
    this.queue.drop('plain', CLOSED)
    return (this.closing ??= this.queue.add(async () => {
      try {
        if (!this.mayBeKeyed) return
        await this.ensureOpen()
        await this.switchPtt(false)
      } finally {
        await this.link.close()
      }
    }, 'unkey'))
  }

  private async readPtt(): Promise<boolean> {
    if (this.abilities.pttReadBack && this.protocol.ptt) return this.protocol.ptt()
    return this.mayBeKeyed
  }

  private async switchPtt(keyed: boolean): Promise<void> {
    if (!this.abilities.ptt) {
      if (keyed) throw new UsageError(`${this.address} cannot key its transmitter`)
      return
    }
    this.mayBeKeyed ||= keyed
    await this.protocol.setPtt(keyed)
    if (this.abilities.pttReadBack) {
      await readBack(
        () => this.readPtt(),
        (shown) => shown === keyed,
        () => (keyed ? 'The radio does not transmit' : 'The radio is still transmitting'),
      )
    }
    this.mayBeKeyed = keyed
  }

  private tune<Value>(command: (tuning: DialCommands) => Promise<Value>): Promise<Value> {
    const { tuning } = this.protocol
    if (tuning) return this.run(() => command(tuning))
    return Promise.reject(new UsageError(`${this.address} only keys: tune the radio by hand`))
  }

  private run<Value>(command: () => Promise<Value>, kind?: 'key' | 'unkey'): Promise<Value> {
    if (this.closing) return Promise.reject(new Error(CLOSED))
    return this.queue.add(() => this.ensureOpen().then(command), kind)
  }

  private async ensureOpen(): Promise<void> {
    if (this.needsReopening || !this.link.isOpen) {
      this.needsReopening = false
      this.needsUnkey = true
      await this.link.open()
    }
    if (!this.needsUnkey) return
    if (this.protocol.identifyBeforeUnkey) await this.protocol.identify()
    await this.switchPtt(false)
    this.needsUnkey = false
  }
}

/** Resolves to whether it is known to be off. */
async function switchOff({ name, isRare, isOn, clear }: TransmitOffset): Promise<boolean> {
  // Radios that lack a question fail it in many ways. A dead link fails the next command too.
  const wasOn = await isOn?.().catch(() => undefined)
  if (wasOn === false || (wasOn === undefined && isRare)) return true
  await clear().catch(() => undefined)
  if (!isOn || wasOn === undefined) return false
  const complaint = `The radio's ${name} is still on, so it would send on another frequency`
  await readBack(
    isOn,
    (on) => !on,
    () => complaint,
  )
  return true
}

async function readBack<Value>(
  read: () => Promise<Value>,
  isRight: (value: Value) => boolean,
  complain: (value: Value) => string,
): Promise<Value> {
  let value = await read()
  for (const pauseMs of READ_BACK_PAUSES_MS) {
    if (isRight(value)) break
    await sleep(pauseMs)
    value = await read()
  }
  if (!isRight(value)) throw new Error(complain(value))
  return value
}
