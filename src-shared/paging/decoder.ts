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
  /** With `system`: reports the pages of the others too. Only the chosen one is inspected. */
  hearOthers?: boolean
  /** How far the chosen system's channels have been moved from their plan. */
  shiftHz?: number
  /** Receiver settings by system name. */
  settings?: Record<string, object>
  /** For the system that has a detector of this name. */
  detector?: string
  inspecting?: boolean
}

/** The receivers of one input, behind a guard against bad samples. */
export class SystemsDecoder {
  private readonly receivers = new Map<string, Receiver>()
  private readonly standbys: StandbyReceiver[] = []
  private readonly health: InputHealth
  private readonly chosen?: PagingSystem
  private otherHeard?: { system: PagingSystem; time: number }
  private chosenHeardSeconds = -Infinity

  constructor(
    private readonly systems: readonly PagingSystem[],
    private readonly options: DecoderOptions,
  ) {
    const { format, system, watchOthers, hearOthers, detector } = options
    this.chosen = system === undefined ? undefined : systemNamed(systems, system)
    this.health = new InputHealth(format)
    if (detector !== undefined) requireDetector(systems, detector)
    const isWanted = (candidate: PagingSystem) => {
      if (candidate === this.chosen || (this.chosen && watchOthers)) return true
      return (!this.chosen || hearOthers) && mayHold(format, candidate, systems)
    }
    const wanted = systems.filter((each) => isWanted(each) && each.receiver.accepts(format))
    const mayRest = format.kind === 'audio' && !this.chosen && !options.inspecting
    for (const each of wanted) this.addReceiver(each, mayRest && wanted.length > 1)
  }

  /** Returns the samples as the receivers got them, without NaN or infinities. */
  process(samples: Float32Array): Float32Array {
    const clean = this.health.process(samples)
    for (let at = 0; at < clean.length;) {
      const untilDecision = this.standbys.at(0)?.framesToDecision ?? Infinity
      const block = clean.subarray(at, at + untilDecision)
      for (const receiver of this.receivers.values()) receiver.process(block)
      if (block.length === untilDecision) this.decideWhoRests()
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

  private addReceiver(system: PagingSystem, mayRest: boolean): void {
    const { format, settings, detector, inspecting } = this.options
    const { settingsSchema, detectors, create } = system.receiver
    const hasDetector = detector !== undefined && detectors.includes(detector)
    const given = { ...settings?.[system.name], ...(hasDetector && { detector }) }
    const shiftHz = system === this.chosen ? (this.options.shiftHz ?? 0) : 0
    const options = {
      format:
        format.centerHz === undefined ? format : { ...format, centerHz: format.centerHz - shiftHz },
      settings: validate(settingsSchema, given),
      inspecting: inspecting && this.isChosen(system),
      emit: (event: ReceiverEvent) => this.hear(system, shifted(event, shiftHz)),
    }
    if (!mayRest) return void this.receivers.set(system.name, create(options))
    const standby = new StandbyReceiver({
      rateHz: format.rateHz,
      create: (emit) => create({ ...options, emit }),
      emit: options.emit,
    })
    this.standbys.push(standby)
    this.receivers.set(system.name, standby)
  }

  private decideWhoRests(): void {
    const stretches = this.standbys.map((standby) => standby.explained())
    for (const standby of this.standbys) standby.decide(stretches)
  }

  private hear(system: PagingSystem, event: ReceiverEvent): void {
    const isChosen = this.isChosen(system)
    if (isChosen) this.chosenHeardSeconds = event.time
    else this.otherHeard = { system, time: event.time }
    if (isChosen || this.options.hearOthers) this.options.emit(event)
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
    const isRecent = (seconds: number) => this.health.seconds - seconds <= WRONG_SYSTEM_SECONDS
    // One channel or band may well carry both.
    if (!otherHeard || !isRecent(otherHeard.time) || isRecent(this.chosenHeardSeconds)) return []
    const { label } = otherHeard.system
    const problem = `The input carries ${label}, not ${this.chosen?.label}.`
    return [{ code: 'wrong-system', problem, advice: `Choose ${label} as the system.` }]
  }
}

function shifted(event: ReceiverEvent, shiftHz: number): ReceiverEvent {
  const { frequencyHz } = event
  return frequencyHz === undefined ? event : { ...event, frequencyHz: frequencyHz + shiftHz }
}

/** Of the systems with a channel plan, I/Q in the band of one is taken to hold no other. */
function mayHold(
  { kind, rateHz, centerHz }: SignalFormat,
  system: PagingSystem,
  systems: readonly PagingSystem[],
): boolean {
  if (kind !== 'iq' || centerHz === undefined || !system.hasChannelPlan) return true
  const isCovered = ({ channels }: PagingSystem) =>
    channels.some(({ frequencyHz }) => Math.abs(frequencyHz - centerHz) < rateHz / 2)
  return isCovered(system) || !systems.some((other) => other.hasChannelPlan && isCovered(other))
}

function requireDetector(systems: readonly PagingSystem[], name: string): void {
  const known = new Set(systems.flatMap(({ receiver }) => receiver.detectors))
  if (known.has(name)) return
  throw new UsageError(`There is no detector "${name}"; there are ${[...known].join(', ')}`)
}
