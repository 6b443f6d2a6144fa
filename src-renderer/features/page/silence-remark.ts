import { DEVICE_SIMULATED } from '@shared/api/settings'

interface Situation {
  input: string
  output: string
  /** Whether a page is in the queue, and whether one has been. */
  isSending: boolean
  hasSent: boolean
}

/** What an empty list of heard pages says while the input runs. */
export function silenceRemark({ input, output, isSending, hasSent }: Situation): string {
  const isApart = (input === DEVICE_SIMULATED) !== (output === DEVICE_SIMULATED)
  if (isApart) return 'Nothing is heard yet. Your own pages do not reach this input.'
  if (isSending) return 'A page is in the queue. It appears here once it is decoded.'
  if (hasSent) return 'The page has left the queue, and has not been decoded so far.'
  return 'Pages that the receiver decodes appear here. Send one to try it.'
}
