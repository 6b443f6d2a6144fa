// A user at the simulated transmitter who knows nothing, and does only what Tune's advice says.
import { FAULT_RANGES, type Faults } from '@shared/features/tune/faults-schema'
import type { Knob } from '@shared/features/tune/exercise'
import { Procedure } from '@shared/features/tune/procedure'
import type { MeterReading } from '@shared/features/tune/readings'
import { tunedSystem } from '@shared/features/tune/tuned-system'
import { measure } from './tune-bench'

const MOST_LOOKS = 40
/** Just enough for a steady signal, for a symbol rate, and for one round of a plan's ladder. */
const SECONDS = { steady: 0.31, usual: 0.45, ladder: 1.75 }
const STEADY = ['carrier', 'tone', 'bessel-null']
/** Each turn is meant to put the needle on its target, and falls this far short. */
const SHORTFALL = 0.05

export class TuneUser {
  readonly procedure: Procedure
  /** Every line of advice, in the order in which it was given. */
  readonly told: string[] = []
  private looks = 0
  private snrDb = 20

  constructor(
    private readonly system: string,
    public settings: Record<string, unknown>,
    public faults: Faults,
    private readonly seed = 1,
  ) {
    this.procedure = new Procedure(tunedSystem(system, settings))
  }

  /** Goes to a step, and waits for the meters. */
  look(index = this.procedure.current): void {
    const { procedure, system, settings, faults, snrDb } = this
    procedure.current = index
    const { signal } = procedure.steps[index]
    const isLong = signal?.kind === 'ladder' && tunedSystem(system, settings).plan !== undefined
    const short = signal && STEADY.includes(signal.kind) ? SECONDS.steady : SECONDS.usual
    const seconds = isLong ? SECONDS.ladder : short
    const seed = 100 * this.seed + this.looks++
    const bench = { system, settings, faults, snrDb, seconds, seed, signal: signal ?? undefined }
    procedure.observe(measure(bench), signal)
  }

  /** Returns whether Tune came to say that all is well. */
  followAdvice(): boolean {
    const { procedure } = this
    for (this.look(); this.looks < MOST_LOOKS;) {
      const { lines, goTo, isDone } = procedure.guidance()
      if (isDone) return true
      this.told.push(...lines)
      if (goTo === undefined) lines.forEach((line) => this.obey(line))
      this.look(goTo)
    }
    return false
  }

  private obey(line: string): void {
    const { faults, settings } = this
    const reading = (...ids: string[]) =>
      this.procedure.readings.find(({ id }) => ids.includes(id)) as Required<MeterReading>
    if (/^Raise the transmitter|^Lower the transmitter/.test(line)) {
      const way = line.startsWith('Raise') ? 1 : -1
      this.turn('carrierErrorHz', way * Math.abs(reading('carrier').value))
    } else if (/^Turn (up|down) the audio level/.test(line)) {
      const { value, goodRange } = reading('depth', 'deviation')
      const share = Math.abs((goodRange[0] + goodRange[1]) / 2 / value - 1)
      const way = line.startsWith('Turn up') ? 1 : -1
      this.turn('modulationPercent', way * share * faults.modulationPercent)
    } else if (line.includes('clock is off')) {
      const { value, unit } = reading('symbolRate', 'pitch')
      this.turn('clockErrorPpm', -value * (unit === '%' ? 10_000 : 1))
    }
    if (line.includes('receiver closer')) this.snrDb += 6
    if (line.includes('overdriven')) this.turn('distortionPercent', -4)
    if (line.includes('speech filter')) this.turn('lowPassHz', faults.lowPassHz)
    if (line.includes('larger')) this.turn('highPassHz', -0.8 * faults.highPassHz)
    const label = /^(?:Change|Switch off) “(.*)”/.exec(line)?.[1]
    const control = tunedSystem(this.system, settings).controls.find((one) => one.label === label)
    if (control) this.settings = { ...settings, [control.setting]: !settings[control.setting] }
  }

  private turn(knob: Knob, by: number): void {
    const { min, max } = FAULT_RANGES[knob]
    const value = Math.min(max, Math.max(min, this.faults[knob] + (1 - SHORTFALL) * by))
    this.faults = { ...this.faults, [knob]: value }
  }
}
