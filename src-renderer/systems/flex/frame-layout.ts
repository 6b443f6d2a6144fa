import { bitsPerSymbol } from '@shared/modem/fsk/mode'
import type { FrameView, WordRole } from '@shared/systems/flex/inspection'
import { PHASE_WORDS, WORD_BITS } from '@shared/systems/flex/protocol/frame'
import { MODES } from '@shared/systems/flex/protocol/modes'
import { frameLabel } from '@shared/systems/flex/protocol/time-grid'
import { INFORMATION_BITS } from '@shared/systems/flex/protocol/words'
import type { BatchLayout, RoleStyle } from '../common/words/batch-layout'

const PHASE_ROWS = 4

const ROLES: Record<WordRole, RoleStyle> = {
  frame: { name: 'Frame information', mark: 'FIW', colour: '--series-5' },
  block: { name: 'Block information', mark: 'BIW', colour: '--series-1' },
  address: { name: 'Address', mark: 'A', colour: '--series-4' },
  vector: { name: 'Vector', mark: 'V', colour: '--series-2' },
  message: { name: 'Message', mark: 'M', colour: '--series-3' },
  idle: { name: 'Idle', mark: '·', colour: '--line' },
  unclaimed: { name: 'Unclaimed', mark: '?', colour: '--line-strong' },
  silent: { name: 'No signal', mark: '', colour: '--panel' },
}

export const FRAME_LAYOUT: BatchLayout<FrameView> = {
  noun: 'Frame',
  roles: ROLES,
  legend: ['frame', 'block', 'address', 'vector', 'message', 'idle'],
  columns: PHASE_WORDS / PHASE_ROWS,
  wordBits: WORD_BITS,
  informationBits: INFORMATION_BITS,
  nameOf: frameLabel,
  carriesPages: ({ words }) => words.some(({ role }) => role === 'address'),
  markOf: ({ fields }) => fields.find(([name]) => name === 'Text')?.[1],
  keyingOf: ({ mode }) => ({
    bitsPerSymbol: bitsPerSymbol(MODES[mode]),
    deviationHz: MODES[mode].deviationHz,
  }),
}
