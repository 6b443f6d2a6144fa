import type { WordView } from '@shared/paging/batch-view'
import { DATA_BITS, DEVIATIONS_HZ, WORD_BITS } from '@shared/systems/pocsag/constants'
import type { PocsagBatchView, WordRole } from '@shared/systems/pocsag/inspection'
import type { BatchLayout, RoleStyle } from '../common/words/batch-layout'

const ROLES: Record<WordRole, RoleStyle> = {
  sync: { name: 'Sync', mark: 'Sync', colour: '--series-5' },
  idle: { name: 'Idle', mark: '·', colour: '--line' },
  address: { name: 'Address', mark: 'A', colour: '--series-4' },
  message: { name: 'Message', mark: 'M', colour: '--series-3' },
  noise: { name: 'Unreadable', mark: '?', colour: '--line-strong' },
  silent: { name: 'Carrier off', mark: '', colour: '--panel' },
}

function markOf({ fields }: WordView): string | undefined {
  const { RIC: ric, Text: text } = Object.fromEntries(fields)
  return ric === undefined ? text : `RIC ${ric}`
}

/** Two frames stand in each row. */
export const BATCH_LAYOUT: BatchLayout<PocsagBatchView> = {
  noun: 'Batch',
  roles: ROLES,
  legend: ['sync', 'address', 'message', 'idle'],
  columns: 4,
  wordBits: WORD_BITS,
  informationBits: 1 + DATA_BITS,
  nameOf: ({ baud }) => `${baud} bit/s`,
  carriesPages: ({ words }) => words.some(({ role }) => role === 'address' || role === 'message'),
  markOf,
  keyingOf: () => ({ bitsPerSymbol: 1, deviationHz: DEVIATIONS_HZ[0] }),
}
