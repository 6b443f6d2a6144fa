import type { EurosignalInspection } from '@shared/systems/eurosignal/inspection'
import { TONES } from '@shared/systems/eurosignal/tone-plan'
import type { PlotFrame, PlotSpec } from '../../../plots/plot-types'
import { toneColour, toneName } from '@shared/systems/eurosignal/tone-colours'

const BAR_WIDTH = 0.7
const RISING_TONES = [...TONES].reverse()

export const FILTER_BANK_SPEC: PlotSpec = {
  x: {
    label: 'Tone, from 313 Hz to 1153 Hz',
    range: [-0.6, TONES.length - 0.4],
    ticks: RISING_TONES.map(({ symbol }, value) => ({ value, label: toneName(symbol) })),
  },
  y: { label: 'Level (dBFS)', range: [-80, 0] },
}

/** The latest output of each matched filter, against the noise. */
export function filterBankFrame({ historyDb, noiseFloorDb }: EurosignalInspection): PlotFrame {
  const levelsDb = [...historyDb.subarray(-TONES.length)].reverse()
  return {
    paintUnder({ context, x, y, width, height, colour }) {
      levelsDb.forEach((levelDb, place) => {
        const left = x(place - BAR_WIDTH / 2)
        context.fillStyle = toneColour(RISING_TONES[place].symbol)
        context.fillRect(left, y(levelDb), x(place + BAR_WIDTH / 2) - left, height)
      })
      context.strokeStyle = colour('--text')
      context.setLineDash([4, 4])
      context.moveTo(0, y(noiseFloorDb))
      context.lineTo(width, y(noiseFloorDb))
      context.stroke()
    },
    table: () => ({
      header: ['Tone', 'Frequency (Hz)', 'Level (dBFS)'],
      rows: levelsDb.map((levelDb, place) => {
        const { symbol, frequencyHz } = RISING_TONES[place]
        return [toneName(symbol), frequencyHz, levelDb]
      }),
    }),
  }
}
