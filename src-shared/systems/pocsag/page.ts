import { multimonText } from '../../paging/multimon-text'
import type { TextPage } from '../../paging/text'
import type { Baud, PocsagType, TextType } from './constants'
import type { Rubric } from './protocol/special-pages'

/** `time` is the start of the address word. */
export interface PocsagPage extends TextPage {
  system: 'pocsag'
  function: number
  baud: Baud
  type: PocsagType
  /** What was stripped from the end of `text`. */
  fill: string
  /** The same words read as the other type, since the type is not sent. */
  otherReading?: { type: TextType; text: string }
  /** What a Skyper makes of the text. */
  rubric?: Rubric
  /** Whether a 1 was heard on the higher frequency. */
  inverted: boolean
  /** Only I/Q tells it. */
  deviationHz?: number
  /** How much faster than `baud` the bits came. */
  clockPpm: number
}

const ADDRESS_COLUMNS = 7
const MULTIMON_LABELS = { numeric: 'Numeric: ', alpha: 'Alpha:   ' }

/** Scripts read this by its columns, so every space counts. */
export function multimonLine(page: PocsagPage): string {
  const { baud, recipient, type, text, fill } = page
  const address = recipient.padStart(ADDRESS_COLUMNS)
  const head = `POCSAG${baud}: Address: ${address}  Function: ${page.function} `
  return type === 'tone' ? head : `${head} ${MULTIMON_LABELS[type]}${multimonText(text + fill)}`
}
