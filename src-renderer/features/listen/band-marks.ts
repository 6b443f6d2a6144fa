// What Listen draws over its spectrum and its waterfall.
import type { HeardEntry } from '@shared/api/station'
import type { Surface } from '../../plots/plot-types'
import { positionOf, type FrequencyAxis } from '../../plots/spectrum-axis'
import { systemColour } from '../heard/system-colour'
import type { Landmark } from './landmarks'

const LABEL_PX = 14
/** Idle presets that stand closer than this show only their names. */
const FULL_LABEL_PX = 80
const LABEL_GAP_PX = 3
const LEAST_MARK_PX = { across: 8, down: 4 }
/** The waterfall is dark in both themes. */
const ON_WATERFALL = { chosen: '#ffffff', ink: '#0b0f14' }

/** Where the station listens, as wide as its channel. */
interface TunedBand {
  frequencyHz: number
  widthHz: number
}

export function paintTunedBand(surface: Surface, axis: FrequencyAxis, tuned: TunedBand): void {
  const { context, x, height, colour } = surface
  const [left, middle, right] = [-0.5, 0, 0.5].map((side) =>
    x(positionOf(axis, tuned.frequencyHz + side * tuned.widthHz)),
  )
  context.fillStyle = `${colour('--accent-fill')}30`
  context.fillRect(left, 0, right - left, height)
  context.fillStyle = colour('--accent-fill')
  context.fillRect(Math.round(middle), LABEL_PX, 1, height)
}

/** Earlier landmarks get their labels first. One that would cover another is cut or left out. */
export function paintLandmarks(surface: Surface, axis: FrequencyAxis, marks: Landmark[]): void {
  const { context, x, width, colour } = surface
  const taken: [number, number][] = []
  const places = marks.map(({ frequencyHz }) => x(positionOf(axis, frequencyHz)))
  for (const [index, { system, labels, isBusy }] of marks.entries()) {
    const middle = places[index]
    if (middle < 0 || middle > width) continue
    context.fillStyle = colour(systemColour(system))
    context.fillRect(Math.round(middle) - 1, LABEL_PX, 2, isBusy ? 7 : 3)
    const isCrowded =
      !isBusy &&
      places.some((other) => other !== middle && Math.abs(other - middle) < FULL_LABEL_PX)
    for (const label of labels.slice(Number(isCrowded))) {
      const half = context.measureText(label).width / 2 + LABEL_GAP_PX
      if (taken.some(([left, right]) => middle + half > left && middle - half < right)) continue
      taken.push([middle - half, middle + half])
      context.fillStyle = colour(isBusy ? systemColour(system) : '--muted')
      context.fillText(label, middle, LABEL_PX / 2)
      break
    }
  }
}

/** A page's place on the waterfall, in the units of its axes. */
export interface PageBox {
  page: HeardEntry
  across: [number, number]
  /** Its start and its end, in seconds from the top. */
  down: [number, number]
}

export function paintPageBoxes(surface: Surface, boxes: PageBox[], chosen?: number): void {
  const { context, x, y, colour } = surface
  context.textAlign = 'left'
  const labelled: { left: number; top: number }[] = []
  for (const { page, across, down } of boxes) {
    const [left, right] = across.map(x)
    const [bottom, top] = down.map(y)
    const width = Math.max(LEAST_MARK_PX.across, right - left)
    const isChosen = page.serial === chosen
    context.strokeStyle = isChosen ? ON_WATERFALL.chosen : colour(systemColour(page.system))
    context.lineWidth = isChosen ? 2 : 1
    const height = Math.max(LEAST_MARK_PX.down, bottom - top)
    context.strokeRect(
      Math.round((left + right - width) / 2) + 0.5,
      Math.round(top) + 0.5,
      width,
      height,
    )

    const label = { left: (left + right + width) / 2 + LABEL_GAP_PX, top }
    const textPx = context.measureText(page.recipient).width + 4
    const isFree = labelled.every(
      (other) =>
        Math.abs(other.top - top) >= LABEL_PX || Math.abs(other.left - label.left) >= textPx,
    )
    if (!isFree) continue
    labelled.push(label)
    context.fillStyle = `${ON_WATERFALL.ink}b0`
    context.fillRect(label.left, top, textPx, LABEL_PX - 1)
    context.fillStyle = ON_WATERFALL.chosen
    context.fillText(page.recipient, label.left + 2, top + LABEL_PX / 2)
  }
}
