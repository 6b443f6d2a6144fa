// What Listen draws over its spectrum and its waterfall.
import type { HeardEntry } from '@shared/api/station'
import type { Surface } from '../../plots/plot-types'
import { positionOf, type FrequencyAxis } from '../../plots/spectrum-axis'
import { systemColour } from '../heard/system-colour'
import type { Landmark } from './landmarks'

const LABEL_PX = 14
/** Presets that stand closer than this show only their names. */
const FULL_LABEL_PX = 80
const LABEL_GAP_PX = 3
const BUSY_TICK_PX = 7
const LEAST_MARK_PX = { across: 8, down: 4 }
/** The waterfall is dark in both themes. */
const ON_WATERFALL = { chosen: '#ffffff', outline: '#9fe8ff', ink: '#0b0f14' }

interface Label {
  left: number
  top: number
  width: number
}

const isFree = ({ left, top, width }: Label, taken: Label[]) =>
  taken.every(
    (other) =>
      Math.abs(other.top - top) >= LABEL_PX ||
      left >= other.left + other.width ||
      other.left >= left + width,
  )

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

/** Earlier landmarks get their labels first. A busy one may move down a line to find room. */
export function paintLandmarks(surface: Surface, axis: FrequencyAxis, marks: Landmark[]): void {
  const { context, x, width, colour } = surface
  const taken: Label[] = []
  const places = marks.map(({ frequencyHz }) => x(positionOf(axis, frequencyHz)))
  for (const [index, { system, label, channel, isBusy }] of marks.entries()) {
    const middle = places[index]
    if (middle < 0 || middle > width) continue
    context.fillStyle = colour(systemColour(system))
    context.fillRect(Math.round(middle) - 1, LABEL_PX, 2, isBusy ? BUSY_TICK_PX : 3)
    // Only its own system's other busy channels cut a busy one's label short.
    const isCrowded = marks.some(
      (other, at) =>
        at !== index &&
        Math.abs(places[at] - middle) < FULL_LABEL_PX &&
        (!isBusy || (other.isBusy && other.system === system)),
    )
    const text = isCrowded ? (channel ?? label) : label
    const textPx = context.measureText(text).width + 2 * LABEL_GAP_PX
    const left = Math.max(0, Math.min(width - textPx, middle - textPx / 2))
    const place = (isBusy ? [0, LABEL_PX + BUSY_TICK_PX] : [0])
      .map((top) => ({ left, top, width: textPx }))
      .find((each) => isFree(each, taken))
    if (!place) continue
    taken.push(place)
    context.fillStyle = colour(isBusy ? systemColour(system) : '--muted')
    context.fillText(text, left + textPx / 2, place.top + LABEL_PX / 2)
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
  const { context, x, y } = surface
  context.textAlign = 'left'
  const labelled: Label[] = []
  const digitPx = context.measureText('0').width
  for (const { page, across, down } of boxes) {
    const [left, right] = across.map(x)
    const [bottom, top] = down.map(y)
    const width = Math.max(LEAST_MARK_PX.across, right - left)
    const isChosen = page.serial === chosen
    context.strokeStyle = isChosen ? ON_WATERFALL.chosen : ON_WATERFALL.outline
    context.lineWidth = isChosen ? 2 : 1
    const height = Math.max(LEAST_MARK_PX.down, bottom - top)
    context.strokeRect(
      Math.round((left + right - width) / 2) + 0.5,
      Math.round(top) + 0.5,
      width,
      height,
    )

    const textPx = page.recipient.length * digitPx + 4
    const label = { left: (left + right + width) / 2 + LABEL_GAP_PX, top, width: textPx }
    if (!isFree(label, labelled)) continue
    labelled.push(label)
    context.fillStyle = `${ON_WATERFALL.ink}b0`
    context.fillRect(label.left, top, textPx, LABEL_PX - 1)
    context.fillStyle = ON_WATERFALL.chosen
    context.fillText(page.recipient, label.left + 2, top + LABEL_PX / 2)
  }
}
