import type { Diode } from './model'
import {
  box,
  circle,
  diodeSymbol,
  line,
  MIDDLE_TO_BASELINE,
  path,
  text,
  type Shape,
} from './shapes'

export const SOCKET_WIDTH = 220
const MIDDLE = 90
const TOP = 44
const HALF_BODY = 52
const PIN_PITCH = 30
const PIN_INSET = 14
const NOTCH_RADIUS = 10

interface Socket {
  pins: number
  anodes: number[]
  cathodes: number[]
}

/** The socket from above, and under it how to tell a diode's ends. */
export function drawSocket(socket: Socket, diodes: Diode[]): Shape[] {
  const height = (socket.pins / 2 + 1) * PIN_PITCH
  const notch = `M${MIDDLE - NOTCH_RADIUS} ${TOP}a${NOTCH_RADIUS} ${NOTCH_RADIUS} 0 0 0 ${2 * NOTCH_RADIUS} 0Z`
  return [
    text('heading', 'Socket, from above', { x: MIDDLE, y: 16 }, 'middle'),
    box('body', { x: MIDDLE - HALF_BODY, y: TOP, width: 2 * HALF_BODY, height }),
    path('pin', notch),
    ...Array.from({ length: socket.pins }, (_, n) => drawPin(socket, n + 1, diodes)).flat(),
    ...drawPolarity(TOP + height + 48),
  ]
}

/** Pins count anticlockwise from the notch. */
function drawPin({ pins, anodes, cathodes }: Socket, pin: number, diodes: Diode[]): Shape[] {
  const isLeft = pin <= pins / 2
  const y = TOP + (isLeft ? pin : pins + 1 - pin) * PIN_PITCH
  const at = (fromMiddle: number) => ({
    x: MIDDLE + (isLeft ? -fromMiddle : fromMiddle),
    y: y + MIDDLE_TO_BASELINE,
  })
  const isUsed = diodes.some(({ anode, cathode }) => anode === pin || cathode === pin)
  const outside = at(HALF_BODY + 14)
  return [
    circle(isUsed ? 'pin-used' : 'pin', { ...at(HALF_BODY - PIN_INSET), y }, 6),
    text('label', String(pin), at(HALF_BODY - PIN_INSET - 18), 'middle'),
    ...(anodes.includes(pin) ? [text('anode-label', 'A', outside, 'middle')] : []),
    ...(cathodes.includes(pin) ? [text('cathode-label', 'K', outside, 'middle')] : []),
  ]
}

function drawPolarity(y: number): Shape[] {
  const [left, right] = [MIDDLE - 44, MIDDLE + 44]
  const bodyY = y + 30
  const labelY = y + 15 + MIDDLE_TO_BASELINE
  return [
    ...diodeSymbol({ x: left, y }, { x: right, y }),
    line('lead', { x: left, y: bodyY }, { x: right, y: bodyY }),
    box('body', { x: MIDDLE - 20, y: bodyY - 7, width: 40, height: 14 }, 4),
    box('part', { x: MIDDLE + 9, y: bodyY - 7, width: 5, height: 14 }, 0),
    text('anode-label', 'A', { x: left - 22, y: labelY }, 'middle'),
    text('cathode-label', 'K', { x: right + 22, y: labelY }, 'middle'),
    text('hint', 'The ring marks the cathode.', { x: MIDDLE, y: bodyY + 28 }, 'middle'),
  ]
}
