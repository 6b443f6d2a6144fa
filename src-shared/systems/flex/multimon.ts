// The lines of `multimon-ng -a FLEX`, but with fragments joined and one line for each member of a
// group, which is what the programs that read them can use.
import { multimonText } from '../../paging/multimon-text'
import { MODES } from './protocol/modes'
import { frameLabel } from './protocol/time-grid'
import type { FlexPage } from './receiver/page'

const TYPE_NAMES = { tone: 'TON', numeric: 'NUM', transparent: 'UNK' }

export function multimonLine(page: FlexPage, nowUtcMs: number): string {
  const { cycle = 0, frame = 0, phase, type } = page
  const { symbolRateHz, levels } = MODES[page.mode]
  const time = new Date(nowUtcMs).toISOString().slice(0, 19).replace('T', ' ')
  // It names a mode by its symbol rate, and the second phase of 3200/4 B.
  const mode = `${symbolRateHz}/${levels}`
  const letter = page.mode === '3200/4' && phase === 'C' ? 'B' : phase
  const place = frameLabel({ cycle, frame })
  const capcode = page.recipient.padStart(9, '0')
  const text = multimonText(page.text)
  if (type === 'alpha') return `FLEX|${time}|${mode}/K/${letter}|${place}|${capcode}|ALN|${text}`
  return `FLEX: ${time} ${mode}/${letter} ${place} [${capcode}] ${TYPE_NAMES[type]} ${text}`
}
