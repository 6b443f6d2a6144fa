import { DEVICE_OFF } from '@shared/api/settings'
import type { LinkState } from '@shared/api/station'

/** Why there is nothing to show of the input at `address`. Undefined while it runs. */
export function inputRemark(address: string, { phase, problem }: LinkState): string | undefined {
  if (address === DEVICE_OFF) return 'The input is off. Choose one in the top bar.'
  if (phase === 'failed') return `The input has failed, and is tried again. ${problem ?? ''}`.trim()
  return phase === 'running' ? undefined : 'Opening the input…'
}
