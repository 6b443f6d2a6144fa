import { ID_LENGTH } from '../tone-plan'
import { bridgeLink, toneName, type Link, type RomModel } from './model'
import { NO_TONE, toneAt } from './read'
import { box, line, MIDDLE_TO_BASELINE, text, type RomDrawing, type Shape } from './shapes'

type BoardLayout = Extract<RomModel['layout'], { kind: 'board' }>

const LEFT = 64
const TOP = 76
const COLUMN_PITCH = 96
const TRACK_PITCH = 42
const MARGIN = 24
const PAD = { width: 30, height: 13, belowTrack: 10 }
const CUT_WIDTH = 18
const BOARD_WIDTH = ID_LENGTH * COLUMN_PITCH + 2 * MARGIN

/** Digit I is on the right. */
const columnOf = (digit: number) => LEFT + MARGIN + (ID_LENGTH - digit + 0.5) * COLUMN_PITCH
const rowOf = (track: number) => TOP + MARGIN + track * TRACK_PITCH

export function drawBoard(
  model: RomModel,
  layout: BoardLayout,
  fitted: ReadonlySet<Link>,
): RomDrawing {
  const height = layout.tracks.length * TRACK_PITCH + MARGIN
  const pads = layout.tracks.flatMap((tone, track) =>
    model.places.map(({ digit, label }) => {
      const link = bridgeLink({ digit, tone })
      const description = `${link}: digit ${label} is ${toneName(tone)}`
      return { link, description, fitted: fitted.has(link), x: columnOf(digit), y: rowOf(track) }
    }),
  )
  const shapes = [
    text('heading', 'Decoder board, from the solder side', { x: LEFT, y: 16 }),
    box('body', { x: LEFT, y: TOP, width: BOARD_WIDTH, height }),
    ...model.places.flatMap((place) => {
      const [x, tone] = [columnOf(place.digit), toneAt(model, place, fitted)]
      return [
        text('label', place.label, { x, y: TOP - 28 }, 'middle'),
        text('value', tone === NO_TONE ? '–' : toneName(tone), { x, y: TOP - 10 }, 'middle'),
      ]
    }),
    ...layout.tracks.flatMap((tone, track) => drawTrack(layout, tone, rowOf(track))),
    ...pads.flatMap(({ x, y, fitted: isBridged }) => [
      box('pin', { ...PAD, x: x - PAD.width / 2, y: y + PAD.belowTrack }, 3),
      ...(isBridged ? [box('part', { x: x - 8, y: y - 6, width: 16, height: 27 }, 8)] : []),
    ]),
  ]
  const crossings = pads.map((pad) => ({
    ...pad,
    x: pad.x - PAD.width,
    y: pad.y - PAD.belowTrack,
    width: 2 * PAD.width,
    height: TRACK_PITCH - 2,
  }))
  return { width: LEFT + BOARD_WIDTH + 2, height: TOP + height + 2, shapes, crossings }
}

function drawTrack({ cut }: BoardLayout, tone: string, y: number): Shape[] {
  const [left, right] = [LEFT + MARGIN, LEFT + BOARD_WIDTH - MARGIN]
  const stretch = (from: number, to: number) => line('track', { x: from, y }, { x: to, y })
  const label = text('label', toneName(tone), { x: LEFT - 10, y: y + MIDDLE_TO_BASELINE }, 'end')
  if (tone !== cut.track) return [label, stretch(left, right)]
  const x = columnOf(cut.afterDigit + 0.5)
  return [
    label,
    stretch(left, x - CUT_WIDTH / 2),
    stretch(x + CUT_WIDTH / 2, right),
    text('hint', 'cut', { x, y: y + 18 }, 'middle'),
  ]
}
