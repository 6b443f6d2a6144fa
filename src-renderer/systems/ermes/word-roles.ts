import {
  CODEBLOCK_WORDS,
  INFORMATION_BITS,
  PEAK_DEVIATION_HZ,
  WORD_BITS,
} from '@shared/systems/ermes/constants'
import { carriesPages, type BatchView, type WordRole } from '@shared/systems/ermes/inspection'
import type { BatchLayout, RoleStyle } from '../common/words/batch-layout'

const ROLES: Record<WordRole, RoleStyle> = {
  preamble: { name: 'Preamble', mark: 'P', colour: '--series-5' },
  sync: { name: 'Sync', mark: 'S', colour: '--series-5' },
  system: { name: 'System information', mark: 'SI', colour: '--series-1' },
  address: { name: 'Address', mark: 'A', colour: '--series-4' },
  terminator: { name: 'Terminator', mark: 'T', colour: '--muted' },
  delimiter: { name: 'Delimiter', mark: '·', colour: '--line' },
  header: { name: 'Header', mark: 'H', colour: '--series-2' },
  data: { name: 'Message', mark: 'M', colour: '--series-3' },
  filler: { name: 'Unclaimed', mark: '?', colour: '--line-strong' },
  silent: { name: 'Carrier off', mark: '', colour: '--panel' },
}

export const BATCH_LAYOUT: BatchLayout<BatchView> = {
  noun: 'Batch',
  roles: ROLES,
  legend: ['sync', 'system', 'address', 'terminator', 'header', 'data', 'delimiter'],
  columns: 2 * CODEBLOCK_WORDS,
  wordBits: WORD_BITS,
  informationBits: INFORMATION_BITS,
  nameOf: ({ batch }) => batch ?? '?',
  carriesPages,
  markOf: ({ fields }) => fields.find(([name]) => name === 'Text')?.[1].slice(0, 3),
  keyingOf: () => ({ bitsPerSymbol: 2, deviationHz: PEAK_DEVIATION_HZ }),
}
