// The window imports this file, so it stays free of signal processing.
import { listInWords } from '../../base/words'
import {
  followsLevel,
  hasValue,
  MEASURING,
  needsAttention,
  TOO_NOISY,
  type MeterId,
  type MeterReading,
  type TuneMeasurement,
  type Verdict,
} from './readings'
import { stepsOf, type Step } from './steps'
import type { TunedSystem } from './target'
import type { TestSignal } from './test-signal-schema'

export interface Guidance {
  lines: string[]
  /** The step that the lines send the user to. */
  goTo?: number
  /** Whether they say that all is well. */
  isDone: boolean
}

/**
 * Leads through the steps. Each test signal feeds only some meters, so it remembers the last
 * reading of each, and judges the steps and the level by all of them together.
 */
export class Procedure {
  readonly steps: Step[]
  current = 0
  private live: MeterReading[] = []
  private isHeard = false
  private readonly known = new Map<MeterId, MeterReading>()
  private readonly visited = new Set<Step>()

  constructor(private readonly system: TunedSystem) {
    this.steps = stepsOf(system)
  }

  /** `signal` is what was being sent. No measurement means that no input runs. */
  observe(measurement: TuneMeasurement | undefined, signal: TestSignal | null): void {
    this.live = measurement?.readings ?? []
    if (measurement?.heard === MEASURING) return
    this.isHeard = this.live.some(hasValue)
    if (!this.isHeard) return
    const step = this.steps[this.current]
    const isOfStep = signal?.kind === step.signal?.kind
    if (isOfStep) this.visited.add(step)
    if (this.live.some((reading) => this.isMended(reading))) this.forgetFaults()
    for (const reading of this.live) {
      const { id, verdict } = reading
      const isJudged = verdict === 'good' || needsAttention(reading)
      // No verdict only counts where one was due, and does not undo a good one.
      const isDue = isOfStep && step.meters.includes(id) && this.known.get(id)?.verdict !== 'good'
      if (isJudged || isDue) this.known.set(id, reading)
    }
  }

  /** As after a change to another transmitter. */
  forget(): void {
    this.known.clear()
    this.visited.clear()
  }

  /** The present readings, with no advice on the level until the audio path is known to be sound. */
  get readings(): MeterReading[] {
    return this.live.map((reading) => this.weigh(reading))
  }

  /** Undefined for a step that is still to be checked. */
  get verdicts(): (Verdict | undefined)[] {
    return this.steps.map((step, index) => {
      if (index === 0) return this.isHeard ? 'good' : undefined
      const own = step.meters.map((id) => this.recall(id))
      const isLast = index === this.steps.length - 1
      if (own.some((reading) => reading && needsAttention(reading))) return 'wrong'
      if (!this.visited.has(step) || own.includes(undefined)) return undefined
      if (isLast && this.faults().length > 0) return 'wrong'
      return own.every((reading) => reading?.verdict === 'good') ? 'good' : 'unjudged'
    })
  }

  /** What to do about the meters that are shown, or else where to go next. */
  guidance(shown = this.steps[this.current].meters): Guidance {
    const own = this.readings.filter(({ id }) => shown.includes(id))
    const remarks = adviceOf(own.filter((reading) => !needsAttention(reading)))
    if (!this.live.some(hasValue)) {
      const isResting = this.current === 0 && this.system.keying === 'bursts'
      if (!isResting) return { lines: remarks, isDone: false }
      const line = `Nothing is sent between pages. For a test signal, go to ${this.nameOf(1)}.`
      return { lines: [line], goTo: 1, isDone: false }
    }
    const faulty = own.filter(needsAttention)
    const pathStep = this.pathStep()
    const waiting = own.filter((reading) => this.waitsForPath(reading))
    const mendable = faulty.filter((reading) => !waiting.includes(reading))
    if (mendable.length > 0) return { lines: adviceOf(mendable), isDone: false }
    if (waiting.length > 0) return { lines: adviceOf(waiting), goTo: pathStep, isDone: false }
    // A stronger signal is something that the user can mend here.
    if (remarks.includes(TOO_NOISY)) return { lines: remarks, isDone: false }
    const onward = this.onward()
    if (onward) return { ...onward, lines: [...remarks, ...onward.lines] }
    if (remarks.length > 0) return { lines: remarks, isDone: false }
    const reach = this.verdicts.includes('unjudged') ? ', as far as this input can tell' : ''
    return { lines: [`On target${reach}. Nothing to turn.`], isDone: true }
  }

  /** Undefined if nothing is left to do in any step. */
  private onward(): Guidance | undefined {
    const faults = this.faults()
    const { verdicts } = this
    const pathStep = this.pathStep()
    const goTo = this.steps.findIndex(
      ({ meters }, index) =>
        index > 0 &&
        (!verdicts[index] || index === pathStep || faults.some(({ id }) => meters.includes(id))),
    )
    const causes = faults.filter(
      (one) => one === faults.find(({ advice }) => advice === one.advice),
    )
    const labels = listInWords(causes.map(({ label }) => label))
    const off = faults.length > 0 ? [`Still off target: ${labels}.`] : []
    if (goTo === this.current) return { lines: off, isDone: false }
    if (goTo < 0) {
      return off.length > 0 ? { lines: [...off, ...adviceOf(faults)], isDone: false } : undefined
    }
    const next = `${off.length > 0 ? 'Go to' : 'Still to be checked:'} ${this.nameOf(goTo)}.`
    return { lines: [...off, next], goTo, isDone: false }
  }

  private faults(): MeterReading[] {
    return [...this.known.values()].map((reading) => this.weigh(reading)).filter(needsAttention)
  }

  private recall(id: MeterId): MeterReading | undefined {
    const reading = this.known.get(id)
    return reading && this.weigh(reading)
  }

  private weigh(reading: MeterReading): MeterReading {
    const pathStep = this.waitsForPath(reading) ? this.pathStep() : undefined
    if (pathStep === undefined) return reading
    const isFaulty = this.steps[pathStep].meters.some((id) => this.isFaultyPath(id))
    const advice = `The audio path ${isFaulty ? 'falsifies' : 'may falsify'} this reading. Leave the level, and go to ${this.nameOf(pathStep)} first.`
    return { ...reading, verdict: isFaulty ? 'unjudged' : reading.verdict, advice }
  }

  private waitsForPath(reading: MeterReading): boolean {
    const isOff = hasValue(reading) && reading.verdict !== 'good'
    return isOff && followsLevel(reading) && this.pathStep() !== undefined
  }

  /** The first step with a meter of the audio path that is off target, or has not been read. */
  private pathStep(): number | undefined {
    const isOpen = (reading: MeterReading) => {
      const known = this.known.get(reading.id)
      return known ? known.falsifiesLevel && known.verdict !== 'good' : reading.falsifiesLevel
    }
    const open = this.live.filter(isOpen).map(({ id }) => id)
    const index = this.steps.findIndex(({ meters }) => meters.some((id) => open.includes(id)))
    return index < 0 ? undefined : index
  }

  private isFaultyPath(id: MeterId): boolean {
    const reading = this.known.get(id)
    return reading?.falsifiesLevel === true && needsAttention(reading)
  }

  private isMended({ id, verdict }: MeterReading): boolean {
    const before = this.known.get(id)
    return verdict === 'good' && before !== undefined && needsAttention(before)
  }

  /** One cure may have mended faults that this signal does not show, so they must be read again. */
  private forgetFaults(): void {
    for (const [id, reading] of this.known) {
      if (hasValue(reading) && reading.verdict !== 'good') this.known.delete(id)
    }
  }

  private nameOf(index: number): string {
    return `step ${index + 1}, ${this.steps[index].title}`
  }
}

function adviceOf(readings: MeterReading[]): string[] {
  return [...new Set(readings.map(({ advice }) => advice).filter(Boolean))]
}
