import type { EurosignalInspection, InspectedFrame } from './inspection'
import { laneOf, laneSwells, TONE_AXIS } from './timeline'
import { ON_TONE_COLOUR, toneColour } from './tone-colours'
import { DIGIT_MS, IDLE, MESSAGE_MS, toneIndex, TONES } from './tone-plan'
import { GREY, text, type Axis, type Scales } from '../../charts/svg-chart'
import { ACCENT, chart, stroke, through, type Chart } from '../../charts/report-chart'

const SHOWN_SECONDS = 4
const CAPTION =
  "Each lane swells with the output of its tone's matched filter. The digits are those decided."

export function toneTimeline(inspection: EurosignalInspection): Chart | undefined {
  const { historyDb, startTime, stepSeconds, frames } = inspection
  const length = historyDb.length / TONES.length
  if (length < 2 || startTime + (length - 1) * stepSeconds <= 0) return undefined
  const times = Array.from({ length }, (_, row) => startTime + row * stepSeconds)
  const end = times[length - 1]
  const x: Axis = { label: 'Time (s)', range: [Math.max(0, startTime, end - SHOWN_SECONDS), end] }
  const spec = { title: 'Tone timeline', caption: CAPTION, x, y: TONE_AXIS, height: 235 }
  return chart(spec, (scales) => [
    ...laneSwells(inspection).map((swells, index) => {
      const edge = (side: number) => swells.map((swell) => laneOf(index) + (side * swell) / 2)
      const outline = through(
        scales,
        [...times, ...[...times].reverse()],
        [...edge(1), ...edge(-1).reverse()],
      )
      return `<path d="${outline}" fill="${toneColour(TONES[index].symbol)}"/>`
    }),
    ...frames.flatMap((frame) => drawFrame(frame, scales)),
  ])
}

function drawFrame({ time, duration, kind, id, tones }: InspectedFrame, scales: Scales): string[] {
  const centred = (colour: string) => `text-anchor="middle" font-weight="600" fill="${colour}"`
  const digitSeconds = (duration * DIGIT_MS) / MESSAGE_MS
  const digits = kind === 'unread' ? [] : tones.filter(({ symbol }) => symbol !== IDLE)
  return [
    stroke(through(scales, [time, time], TONE_AXIS.range), GREY, 'stroke-width="0.6"'),
    text(id ?? kind, scales.x(time + duration / 2), 12, centred(id ? ACCENT : GREY)),
    ...digits.map(({ symbol, time: start }) => {
      const [x, y] = [scales.x(start + digitSeconds / 2), scales.y(laneOf(toneIndex(symbol)))]
      return text(symbol, x, y + 3.5, `font-size="10" ${centred(ON_TONE_COLOUR)}`)
    }),
  ]
}
