import { drawSocket, SOCKET_WIDTH } from './draw-socket'
import { codeOfLinks, diodeLink, diodesOf, type Diode, type Link, type RomModel } from './model'
import { NO_TONE, toneAt } from './read'
import {
  box,
  circle,
  diodeSymbol,
  line,
  MIDDLE_TO_BASELINE,
  text,
  type Crossing,
  type PathRole,
  type Point,
  type RomDrawing,
  type Shape,
} from './shapes'

type MatrixLayout = Extract<RomModel['layout'], { kind: 'matrix' }>

const WIRES_LEFT = SOCKET_WIDTH + 36
const WIRES_TOP = 52
/** A cell reaches from its crossing mostly up and to the right, where the diode lies. */
const CELL = { left: 12, right: 46, above: 36, below: 10 }
const CELL_GAP = 6
const DIODE_SPAN = 28
/** Room for a place's label: to the left of a row of bits, above a column of them. */
const LABEL_WIDTH = 50
const LABEL_HEIGHT = 30

/** Bits that are read together. */
interface Field {
  label: string
  value: string
  role: PathRole
  diodes: Diode[]
  isRow: boolean
}

export function drawMatrix(
  model: RomModel,
  layout: MatrixLayout,
  fitted: ReadonlySet<Link>,
): RomDrawing {
  const fields = fieldsOf(model, fitted)
  const columns = spread(layout.anodes, WIRES_LEFT, CELL.left, CELL.right, (anode) =>
    fields.some(({ isRow, diodes }) => isRow && diodes[0].anode === anode) ? LABEL_WIDTH : 0,
  )
  const rows = spread(layout.cathodes, WIRES_TOP, CELL.above, CELL.below, (cathode) =>
    fields.some(({ isRow, diodes }) => !isRow && diodes[0].cathode === cathode) ? LABEL_HEIGHT : 0,
  )
  const pointOf = (diode: Diode) => ({ x: columns.at(diode.anode), y: rows.at(diode.cathode) })
  const everyDiode = layout.cathodes.flatMap((cathode) =>
    layout.anodes.map((anode) => ({ anode, cathode })),
  )
  const shapes = [
    ...drawSocket(layout, diodesOf([...fitted])),
    text('heading', 'Matrix: wires join only through a diode', { x: SOCKET_WIDTH, y: 16 }),
    ...fields.flatMap((field) => drawField(field, field.diodes.map(pointOf))),
    ...layout.anodes.flatMap((anode) => {
      const x = columns.at(anode)
      return [
        line('anode', { x, y: WIRES_TOP }, { x, y: rows.end }),
        text('anode-label', `A${anode}`, { x, y: WIRES_TOP - 8 }, 'middle'),
      ]
    }),
    ...layout.cathodes.flatMap((cathode) => {
      const y = rows.at(cathode)
      const labelAt = { x: WIRES_LEFT - 8, y: y + MIDDLE_TO_BASELINE }
      return [
        line('cathode', { x: WIRES_LEFT, y }, { x: columns.end, y }),
        text('cathode-label', `K${cathode}`, labelAt, 'end'),
      ]
    }),
    ...everyDiode.flatMap((diode) => drawCell(pointOf(diode), fitted.has(diodeLink(diode)))),
  ]
  const crossings = everyDiode.map((diode): Crossing => {
    const link = diodeLink(diode)
    const description = `${link}: ${meaningOf(fields, link)}`
    return {
      ...cellsBetween(pointOf(diode), pointOf(diode)),
      link,
      fitted: fitted.has(link),
      description,
    }
  })
  return { width: columns.end + 2, height: rows.end + 2, shapes, crossings }
}

function fieldsOf(model: RomModel, fitted: ReadonlySet<Link>): Field[] {
  const fieldOf = (links: Link[], look: Pick<Field, 'label' | 'value' | 'role'>): Field => {
    const diodes = diodesOf(links)
    return { ...look, diodes, isRow: diodes[0].cathode === diodes[1].cathode }
  }
  const fields = model.places.map((place) => {
    const tone = toneAt(model, place, fitted)
    const isEmpty = tone === NO_TONE && codeOfLinks(place.links, fitted) === 0
    const ownRole = model.pairingDoubt ? 'place-doubtful' : 'place-own'
    const role = place.slots.length < model.mostIds ? ownRole : 'place'
    return fieldOf(place.links, { label: place.label, value: isEmpty ? '–' : tone, role })
  })
  if (!model.checksum) return fields
  const value = String(codeOfLinks(model.checksum, fitted))
  return [...fields, fieldOf(model.checksum, { label: 'Sum', value, role: 'place-own' })]
}

/** Lays wires side by side, with room before those where a label stands. */
function spread(
  pins: number[],
  start: number,
  before: number,
  after: number,
  labelRoom: (pin: number) => number,
) {
  let end = start + CELL_GAP
  const positions = pins.map((pin) => {
    const position = end + labelRoom(pin) + before
    end = position + after + CELL_GAP
    return position
  })
  return { at: (pin: number) => positions[pins.indexOf(pin)], end }
}

function cellsBetween(first: Point, last: Point) {
  return {
    x: first.x - CELL.left,
    y: first.y - CELL.above,
    width: last.x - first.x + CELL.left + CELL.right,
    height: last.y - first.y + CELL.above + CELL.below,
  }
}

function drawField({ label, value, role, isRow }: Field, bits: Point[]): Shape[] {
  const cells = cellsBetween(bits[0], bits[bits.length - 1])
  const [left, above] = isRow ? [LABEL_WIDTH, 0] : [0, LABEL_HEIGHT]
  const frame = {
    x: cells.x - left,
    y: cells.y - above,
    width: cells.width + left,
    height: cells.height + above,
  }
  const labelX = isRow ? frame.x + 8 : bits[0].x + 8
  return [
    box(role, frame),
    text('label', label, { x: labelX, y: frame.y + 15 }),
    text('value', `= ${value}`, { x: labelX, y: frame.y + 30 }),
    ...bits.map(({ x, y }, bit) =>
      text('hint', String(2 ** bit), { x: x + CELL.right - 3, y: y - 12 }, 'end'),
    ),
  ]
}

function drawCell({ x, y }: Point, isFitted: boolean): Shape[] {
  if (isFitted) return diodeSymbol({ x, y: y - DIODE_SPAN }, { x: x + DIODE_SPAN, y })
  return [circle('vacancy', { x: x + DIODE_SPAN / 2, y: y - DIODE_SPAN / 2 }, 1.5)]
}

function meaningOf(fields: Field[], link: Link): string {
  for (const { label, diodes } of fields) {
    const bit = diodes.map(diodeLink).indexOf(link)
    if (bit >= 0) return `bit ${bit} of ${label === 'Sum' ? 'the sum' : `digit ${label}`}`
  }
  return 'no established meaning'
}
