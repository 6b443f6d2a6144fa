import type { EurosignalInspection, InspectedFrame } from '@shared/systems/eurosignal/inspection'
import { laneOf, laneSwells, TONE_AXIS } from '@shared/systems/eurosignal/timeline'
import { ON_TONE_COLOUR, toneColour, toneName } from '@shared/systems/eurosignal/tone-colours'
import { DIGIT_MS, IDLE, MESSAGE_MS, toneIndex, TONES } from '@shared/systems/eurosignal/tone-plan'
import type { PlotFrame, PlotSpec, Surface } from '../../../plots/plot-types'

const SHOWN_SECONDS = 4

export const TIMELINE_SPEC: PlotSpec = {
  x: { label: 'Time (s)', range: [-SHOWN_SECONDS, 0] },
  y: TONE_AXIS,
}

/** The filter bank's outputs as 17 lanes, with the frames and digits that were decided. */
export function timelineFrame(inspection: EurosignalInspection): PlotFrame {
  const { historyDb, startTime, stepSeconds, frames } = inspection
  const rowCount = historyDb.length / TONES.length
  // A row stands for the middle of a digit's length of signal.
  const endTime = startTime + rowCount * stepSeconds + DIGIT_MS / 2000
  const rowTime = (row: number) => startTime + row * stepSeconds
  return {
    zeroSeconds: endTime,
    paintUnder: (surface) => paintLanes(surface, inspection, endTime),
    paintOver: (surface) => frames.forEach((frame) => paintFrame(surface, frame, endTime)),
    table: () => ({
      header: ['Time (s)', ...TONES.map(({ symbol }) => `${toneName(symbol)} (dBFS)`)],
      rows: Array.from({ length: rowCount }, (_, row) => [
        rowTime(row),
        ...historyDb.subarray(row * TONES.length, (row + 1) * TONES.length),
      ]),
    }),
  }
}

function paintLanes(surface: Surface, inspection: EurosignalInspection, endTime: number): void {
  const { context, x, y } = surface
  const { startTime, stepSeconds } = inspection
  const halfLanePx = (y(0) - y(1)) / 2
  laneSwells(inspection).forEach((swells, index) => {
    const middle = y(laneOf(index))
    const points = swells.map((swell, row) => [
      x(startTime + row * stepSeconds - endTime),
      halfLanePx * swell,
    ])
    // The lane swells with the level, out along its top and back along its bottom.
    context.beginPath()
    for (const [left, swell] of points) context.lineTo(left, middle - swell)
    for (const [left, swell] of points.reverse()) context.lineTo(left, middle + swell)
    context.fillStyle = toneColour(TONES[index].symbol)
    context.fill()
  })
}

function paintFrame(surface: Surface, frame: InspectedFrame, endTime: number): void {
  const { context, x, y, height, colour } = surface
  const left = x(frame.time - endTime)
  const right = x(frame.time + frame.duration - endTime)
  context.fillStyle = colour('--line-strong')
  context.fillRect(Math.round(left), 0, 1, height)
  context.font = `600 12px ${colour('--font-digits')}`
  context.fillStyle = colour(frame.kind === 'page' ? '--accent' : '--muted')
  context.fillText(frame.id ?? frame.kind, (left + right) / 2, y(TONES.length - 0.5) / 2)
  if (frame.kind === 'unread') return

  const digitSeconds = (frame.duration * DIGIT_MS) / MESSAGE_MS
  const boxHeight = Math.min(y(0) - y(1), 20)
  context.font = `700 11px ${colour('--font-digits')}`
  for (const { symbol, time } of frame.tones.filter((tone) => tone.symbol !== IDLE)) {
    const start = x(time - endTime)
    const width = x(time + digitSeconds - endTime) - start
    const middle = y(laneOf(toneIndex(symbol)))
    context.fillStyle = toneColour(symbol)
    context.beginPath()
    context.roundRect(start, middle - boxHeight / 2, width, boxHeight, 3)
    context.fill()
    context.fillStyle = ON_TONE_COLOUR
    context.fillText(symbol, start + width / 2, middle + 0.5)
  }
}
