import type { ReceiverEvent } from '@shared/paging/receiver'
import { findSystem } from '@shared/systems'

/** One line for a person. A call is only a summary of pages, so it is printed as a remark. */
export function describeEvent(event: ReceiverEvent, pagerName?: string): string {
  const { kind, time, system, channel, recipient, text, damaged, snrDb } = event
  const fields = [
    `${time.toFixed(2).padStart(9)} s`,
    [findSystem(system).label, channel].filter(Boolean).join(' '),
    kind === 'call' ? `call to ${recipient}, from its repeats together` : recipient,
    pagerName && `(${pagerName})`,
    `SNR ${snrDb.toFixed(1)} dB`,
    damaged && 'damaged',
    text,
  ]
  return fields.filter(Boolean).join('  ')
}

/** For scripts written for multimon-ng. Undefined for a system that it does not know: print our own line. */
export function multimonLine(event: ReceiverEvent): string | undefined {
  if (event.kind !== 'page') return undefined
  return findSystem(event.system).multimonLine?.(event, Date.now())
}
