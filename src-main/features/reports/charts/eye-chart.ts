import type { FskInspection } from '@shared/paging/fsk/inspection'
import { EYE_AXIS } from '@shared/features/tune/plot-axes'
import type { Axis } from '@shared/charts/svg-chart'
import { ACCENT, type Chart } from '../report'
import { fixed } from '../wording'
import { chart, guides, stroke, through, type ChartSpec } from '@shared/charts/report-chart'

export function eyeChart(
  spec: Pick<ChartSpec, 'caption' | 'y' | 'width'>,
  traces: { times: number[]; values: ArrayLike<number> }[],
  guideLevels: readonly number[],
): Chart {
  return chart({ ...spec, title: 'Eye diagram', x: EYE_AXIS }, (scales) => [
    ...traces.map(({ times, values }) =>
      stroke(through(scales, times, values), ACCENT, 'stroke-opacity="0.25" stroke-width="0.8"'),
    ),
    guides(scales, EYE_AXIS, guideLevels),
  ])
}

export function receiverEye({ scope, shown }: FskInspection): Chart | undefined {
  const { outputHz, firstDecision, samplesPerSymbol, thresholdsHz, levelsHz, startSeconds } = scope
  const traces = Array.from(levelsHz, (_, symbol) => {
    const centre = firstDecision + symbol * samplesPerSymbol
    const first = Math.max(0, Math.floor(centre - samplesPerSymbol))
    const values = outputHz.slice(first, Math.ceil(centre + samplesPerSymbol) + 1)
    const times = Array.from(values, (_, n) => (first + n - centre) / samplesPerSymbol)
    return { times, values: values.map((hz) => hz / 1000) }
  })
  if (traces.length === 0) return undefined
  const y: Axis = { label: 'Frequency (kHz)', range: [-8, 8] }
  const remark = shown.locked
    ? 'A dashed line is the threshold between two levels.'
    : 'The receiver was not locked, so the eye is not centred.'
  const caption = `${traces.length} symbols from ${fixed(startSeconds, 2)} s on. ${remark}`
  return eyeChart(
    { caption, y },
    traces,
    thresholdsHz.map((hz) => hz / 1000),
  )
}
