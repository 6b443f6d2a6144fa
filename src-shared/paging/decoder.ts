import type { SignalFormat } from '../dsp/signal'
import { UsageError } from '../base/errors'
import { Band } from './band/band'
import type { WantedSystem } from './band/tuned-channel'
import { Advisor } from './diagnoses/advisor'
import { InputHealth } from './input-health'
import { systemNamed, type PagingSystem } from './paging-system'
import type { Diagnosis, ReceiverEvent } from './receiver'
import { validate } from '../base/validate'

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
  private readonly wanted: WantedSystem[]
  private readonly band: Band
  private readonly health: InputHealth
  private readonly chosen?: PagingSystem
  private readonly advisor: Advisor

  constructor(
    systems: readonly PagingSystem[],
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
    this.wanted = systems
      .filter((each) => isWanted(each) && each.receiver.accepts(format))
      .map((each) => this.want(each))
    this.band = new Band({ format, wanted: this.wanted, emit: (event) => this.hear(event) })
    const { wanted, chosen, band, health } = this
    this.advisor = new Advisor({ format, wanted, chosen, band, health })
  }

  /** Returns the samples without NaN or infinities. */
  process(samples: Float32Array): Float32Array {
    const clean = this.health.process(samples)
    this.band.process(clean)
    this.advisor.noteInput(clean)
    return clean
  }

  finish(): void {
    this.band.finish()
    this.advisor.noteEnd()
  }

  configure(system: string, settings: object): void {
    const wanted = this.wantedNamed(system)
    if (wanted) this.band.configure(wanted, settings)
  }

  inspect(system: string): object | undefined {
    const wanted = this.wantedNamed(system)
    return wanted && this.band.inspect(wanted)
  }

  /** The first is the one to mend first. */
  diagnose(): Diagnosis[] {
    return this.advisor.diagnose()
  }

  private isChosen(name: string): boolean {
    return this.chosen === undefined || this.chosen.name === name
  }

  private wantedNamed(name: string): WantedSystem | undefined {
    return this.wanted.find(({ system }) => system.name === name)
  }

  private want(system: PagingSystem): WantedSystem {
    const { settings, detector, inspecting, shiftHz = 0 } = this.options
    const { settingsSchema, detectors } = system.receiver
    const hasDetector = detector !== undefined && detectors.includes(detector)
    const given = { ...settings?.[system.name], ...(hasDetector && { detector }) }
    return {
      system,
      settings: validate(settingsSchema, given),
      inspecting: inspecting && this.isChosen(system.name),
      mayRest: this.chosen ? system !== this.chosen : !inspecting,
      shiftHz: system === this.chosen ? shiftHz : 0,
    }
  }

  private hear(event: ReceiverEvent): void {
    this.advisor.notePage(event)
    if (this.isChosen(event.system) || this.options.hearOthers) this.options.emit(event)
  }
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
