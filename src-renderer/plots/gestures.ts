import type { Range } from './plot-types'
import { panned, zoomedAbout } from './zoom'

export const LEAST_DRAG_PX = 6
/** The wheel's travel that doubles the shown range. */
const DOUBLING_PX = 300

interface Zoomable {
  whole: Range
  shown: () => Range
  onZoom: (range: Range | undefined) => void
}

export function zoomByWheel(area: HTMLElement, { whole, shown, onZoom }: Zoomable): void {
  const onWheel = (event: WheelEvent) => {
    event.preventDefault()
    const [least, most] = shown()
    const at = least + ((most - least) * event.offsetX) / area.clientWidth
    onZoom(zoomedAbout(shown(), whole, at, 2 ** (event.deltaY / DOUBLING_PX)))
  }
  area.addEventListener('wheel', onWheel, { passive: false })
}

/** `onDrag` is called once the pointer has gone too far for a click. */
export function panByDrag(area: HTMLElement, zoomable: Zoomable, onDrag: () => void): void {
  let start: { left: number; shown: Range; isDrag: boolean } | undefined
  area.addEventListener('pointerdown', ({ button, clientX, pointerId }) => {
    if (button !== 0) return
    start = { left: clientX, shown: zoomable.shown(), isDrag: false }
    area.setPointerCapture(pointerId)
  })
  area.addEventListener('pointermove', ({ clientX }) => {
    if (!start) return
    const { left, shown } = start
    start.isDrag ||= Math.abs(clientX - left) >= LEAST_DRAG_PX
    if (!start.isDrag) return
    onDrag()
    const by = ((left - clientX) * (shown[1] - shown[0])) / area.clientWidth
    zoomable.onZoom(panned(shown, zoomable.whole, by))
  })
  area.addEventListener('lostpointercapture', () => (start = undefined))
}
