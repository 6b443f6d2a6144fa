import type { SignalFormat } from '../dsp/signal'
import { UsageError } from '../base/errors'
import { InputHealth } from './input-health'
import { systemNamed, type PagingSystem } from './paging-system'
import type { Diagnosis, Receiver, ReceiverEvent } from './receiver'
import { StandbyReceiver } from './standby-receiver'
import { validate } from '../base/validate'

/** How long a page of another system stays worth mentioning. */
const WRONG_SYSTEM_SECONDS = 30

export interface DecoderOptions {
  format: SignalFormat
  emit(event: ReceiverEvent): void
  /** Without it, every system that the format could hold is decoded. */
  system?: string
  /** With `system`: runs the others too, only to notice that the wrong one was chosen. */
  watchOthers?: boolean
  /** Receiver settings by system name. */
  settings?: Record<string, object>
  /** For the system that has a detector of this name. */
  detector?: string
  inspecting?: boolean
}

/** The receivers of one input, behind a guard against bad samples. */
export class SystemsDecoder {
  private readonly receivers = new Map<string, Receiver>()
  private standby?: StandbyReceiver
  private readonly health: InputHealth
  private readonly chosen?: PagingSystem
  private otherHeard?: { system: PagingSystem; time: number }

  constructor(
    private readonly systems: readonly PagingSystem[],
    private readonly options: DecoderOptions,
  ) {
    const { format, system, watchOthers, detector } = options
    this.chosen = system === undefined ? undefined : systemNamed(systems, system)
    this.health = new InputHealth(format)
    if (detector !== undefined) requireDetector(systems, detector)
    for (const candidate of systems) {
      const isWanted = this.chosen
        ? candidate === this.chosen || watchOthers
        : mayHold(format, candidate, systems)
      if (isWanted && candidate.receiver.accepts(format)) this.addReceiver(candidate)
    }
  }

  /** Returns the samples as the receivers got them, without NaN or infinities. */
  process(samples: Float32Array): Float32Array {
    const clean = this.health.process(samples)
    for (let at = 0; at < clean.length;) {
      const block = clean.subarray(at, at + (this.standby?.framesToDecision ?? clean.length))
      for (const receiver of this.receivers.values()) receiver.process(block)
      at += block.length
    }
    return clean
  }

  finish(): void {
    for (const receiver of this.receivers.values()) receiver.finish()
  }

  configure(system: string, settings: object): void {
    this.receivers.get(system)?.configure(settings)
  }

  inspect(system: string): object | undefined {
    return this.receivers.get(system)?.inspect()
  }

  diagnose(): Diagnosis[] {
    const own = this.systems
      .filter((system) => this.isChosen(system))
      .flatMap(({ name }) => this.receivers.get(name) ?? [])
    const all = [
      ...(own.length === 0 ? [this.unsuitable()] : []),
      ...this.wrongSystem(),
      ...own.flatMap((receiver) => receiver.diagnose()),
      ...this.health.diagnose(),
    ]
    return all.filter(({ code }, index) => all.findIndex((other) => other.code === code) === index)
  }

  private isChosen(system: PagingSystem): boolean {
    return this.chosen === undefined || this.chosen === system
  }

  private addReceiver(system: PagingSystem): void {
    const { format, settings, detector, inspecting, emit } = this.options
    const { settingsSchema, detectors, create } = system.receiver
    const hasDetector = detector !== undefined && detectors.includes(detector)
    const given = { ...settings?.[system.name], ...(hasDetector && { detector }) }
    const isChosen = this.isChosen(system)
    const options = {
      format,
      settings: validate(settingsSchema, given),
      inspecting: inspecting && isChosen,
      emit: isChosen ? emit : ({ time }: ReceiverEvent) => (this.otherHeard = { system, time }),
    }
    const earlier = [...this.receivers.values()]
    const mayRest = format.kind === 'audio' && !this.chosen && !inspecting && earlier.length > 0
    if (!mayRest) return void this.receivers.set(system.name, create(options))
    this.standby = new StandbyReceiver({
      rateHz: format.rateHz,
      create: (emit) => create({ ...options, emit }),
      emit,
      takenUntilSeconds: () => Math.max(...earlier.map((other) => other.heldUntilSeconds?.() ?? 0)),
    })
    this.receivers.set(system.name, this.standby)
  }

  private unsuitable(): Diagnosis {
    const { kind, rateHz } = this.options.format
    const what = this.chosen?.label ?? 'a paging signal'
    return {
      code: 'unsuitable-format',
      problem: `${kind === 'iq' ? 'I/Q' : 'Audio'} at ${rateHz} Hz cannot hold ${what}.`,
      advice: 'Check the sample rate and the centre frequency.',
    }
  }

  private wrongSystem(): Diagnosis[] {
    const { otherHeard } = this
    if (!otherHeard || this.health.seconds - otherHeard.time > WRONG_SYSTEM_SECONDS) return []
    const { label } = otherHeard.system
    const problem = `The input carries ${label}, not ${this.chosen?.label}.`
    return [{ code: 'wrong-system', problem, advice: `Choose ${label} as the system.` }]
  }
}

/** I/Q that covers a channel of one system and none of another is taken to hold only the first. */
function mayHold(
  { kind, rateHz, centerHz }: SignalFormat,
  system: PagingSystem,
  systems: readonly PagingSystem[],
): boolean {
  if (kind !== 'iq' || centerHz === undefined) return true
  const isCovered = ({ channels }: PagingSystem) =>
    channels.some(({ frequencyHz }) => Math.abs(frequencyHz - centerHz) < rateHz / 2)
  return isCovered(system) || !systems.some(isCovered)
}

function requireDetector(systems: readonly PagingSystem[], name: string): void {
  const known = new Set(systems.flatMap(({ receiver }) => receiver.detectors))
  if (known.has(name)) return
  throw new UsageError(`There is no detector "${name}"; there are ${[...known].join(', ')}`)
}
