import { headerOf, type SipRequest } from './message'
import { EVENT_KEYS } from './rtp'

/** RFC 4733 events, SIP INFO requests, or tones in the audio. */
export type KeyWay = 'event' | 'info' | 'tone'

export const INFO_TYPES = ['application/dtmf-relay', 'application/dtmf']
/** An INFO is sent when the key is let go, which may be long after its tone began. */
const SAME_PRESS_MS = 3000

/**
 * Gateways may pass one press on in several ways. Tones count until a key is signalled, and from
 * then on only that way of signalling does.
 */
export class Keypad {
  private way: KeyWay = 'tone'
  private lastTone?: { key: string; atMs: number }

  constructor(private readonly onKey: (key: string) => void) {}

  press(key: string, way: KeyWay): void {
    const nowMs = performance.now()
    if (way === 'tone') this.lastTone = { key, atMs: nowMs }
    else if (this.way === 'tone') {
      this.way = way
      if (this.lastTone?.key === key && nowMs - this.lastTone.atMs < SAME_PRESS_MS) return
    }
    if (way === this.way) this.onKey(key)
  }
}

export function isKeyInfo(request: SipRequest): boolean {
  const type = headerOf(request, 'content-type')?.split(';')[0].trim().toLowerCase()
  return INFO_TYPES.includes(type ?? '')
}

/** `Signal=5` or a bare `5`. Some telephones write `*` and `#` as the events 10 and 11. */
export function keyOfInfo({ body }: SipRequest): string | undefined {
  const [, signal] = /^\s*(?:Signal\s*=\s*)?(\d{1,2}|[*#A-D])\s*$/im.exec(body) ?? []
  return /^\d/.test(signal ?? '') ? EVENT_KEYS.at(Number(signal)) : signal?.toUpperCase()
}
