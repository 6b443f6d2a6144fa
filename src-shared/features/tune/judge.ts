import type { Figure, Figures, Meter } from '../../paging/offers/tune-meter'
import { metersOf } from './meters'
import { followsLevel, isLevel, needsAttention, type MeterReading } from './readings'
import type { TunedSystem } from './target'

/** A reading for each of the system's meters. `whyBlank` says why one has no figure, if it knows. */
export function judge(
  system: TunedSystem,
  figures: Figures,
  whyBlank: (id: string) => string | undefined,
): MeterReading[] {
  const readings = Object.entries(metersOf(system)).map(([id, meter]) => {
    const reason = whyBlank(id) ?? meter.needs ?? 'Needs a signal.'
    return read(id, meter, figures[id] ?? { missing: reason }, reason)
  })
  return withCauses(readings)
}

function read(id: string, meter: Meter, figure: Figure, reason: string): MeterReading {
  const { label, unit, scale, goodRange, target, falsifiesLevel } = meter
  const face = { id, label, unit, scale, goodRange, target, falsifiesLevel }
  if ('missing' in figure || !Number.isFinite(figure.value)) {
    const advice = 'missing' in figure ? figure.missing : reason
    return { ...face, text: '—', verdict: 'missing', advice }
  }
  const { value, detail, doubt, doubtIfOff } = figure
  const shown = { ...face, value, detail, text: meter.show(value) }
  const rated = rate(meter, value)
  const withheld = doubt ?? (rated.verdict === 'good' ? undefined : doubtIfOff)
  if (withheld) return { ...shown, verdict: 'unjudged', advice: withheld }
  return { ...shown, ...rated, advice: rated.advice && (figure.advice ?? rated.advice) }
}

function rate(meter: Meter, value: number): Pick<MeterReading, 'verdict' | 'advice'> {
  const [least, most] = meter.goodRange
  if (value < least && meter.wrong) return { verdict: 'wrong', advice: meter.wrong }
  if (value < least && meter.low) return { verdict: 'low', advice: meter.low }
  if (value > most && meter.high) return { verdict: 'high', advice: meter.high }
  return { verdict: 'good', advice: '' }
}

/** A reading that another fault explains gives that fault's advice, and none of its own. */
function withCauses(readings: MeterReading[]): MeterReading[] {
  const faulty = readings.filter(needsAttention)
  const level = faulty.find(isLevel)
  const unevenness = faulty.find(({ id }) => id === 'spacing')
  const blur = faulty.find(({ id }) => id === 'droop') ?? unevenness
  // Droop and uneven levels narrow the eye, but are allowed for when the level is measured.
  const isBlurred = ({ id }: MeterReading) => id === 'eye' && blur !== undefined
  const path = faulty.find((reading) => reading.falsifiesLevel && !isBlurred(reading))
  return readings.map((reading) => {
    if (!needsAttention(reading)) return reading
    if (blur && isBlurred(reading))
      return { ...reading, advice: blur.advice, falsifiesLevel: false }
    if (path && followsLevel(reading)) {
      const advice = 'Mend the audio path first: it falsifies this reading.'
      return { ...reading, verdict: 'unjudged', advice }
    }
    const cause = followsLevel(reading) && (level ?? unevenness)
    return cause ? { ...reading, advice: cause.advice } : reading
  })
}
