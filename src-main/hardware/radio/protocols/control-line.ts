import type { ControlLines, Link } from '../link'
import type { Protocol } from './protocol'

/** PTT by RTS or DTR. The port cannot read its own outputs back. */
export function controlLineProtocol(link: Link, line: keyof ControlLines): Protocol {
  return {
    identify: async () => ({ ptt: true, pttReadBack: false }),
    // Both are named, because a line that is left out goes high.
    setPtt: (keyed) => link.setLines({ rts: false, dtr: false, [line]: keyed }),
  }
}
