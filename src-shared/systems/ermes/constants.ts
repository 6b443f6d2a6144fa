// The air interface of ETS 300 133-4.
import type { FskMode } from '../../modem/fsk/mode'

export const CHANNEL_SPACING_HZ = 25_000
export const SYMBOL_RATE_HZ = 3125
export const BIT_RATE_HZ = 6250
/** A symbol is a level from 0 to 3, which counts up in frequency. */
export const LEVEL_OFFSETS_HZ: readonly number[] = [-4687.5, -1562.5, 1562.5, 4687.5]
export const PEAK_DEVIATION_HZ = 4687.5
export const ERMES_MODE: FskMode = {
  name: '6250/4',
  levels: 4,
  symbolRateHz: SYMBOL_RATE_HZ,
  deviationHz: PEAK_DEVIATION_HZ,
  shapingHz: 3900,
}

export const WORD_BITS = 30
export const INFORMATION_BITS = 18
export const WORD_SYMBOLS = 15
export const WORD_SECONDS = WORD_SYMBOLS / SYMBOL_RATE_HZ
export const CODEBLOCK_WORDS = 9

export const SHORT_BATCH_WORDS = 154
export const LONG_BATCH_WORDS = 190
export const SUBSEQUENCE_BATCHES = 16
export const SUBSEQUENCE_SECONDS = 12
export const CYCLE_SUBSEQUENCES = 5
export const CYCLE_SECONDS = CYCLE_SUBSEQUENCES * SUBSEQUENCE_SECONDS
export const SEQUENCE_CYCLES = 60
/** The letter of each batch type. */
export const BATCH_LETTERS = 'ABCDEFGHIJKLMNOP'

// None of these four is a codeword.
export const PREAMBLE_WORD = 0x08888888
export const SYNC_WORD = 0x2288282a
export const ADDRESS_TERMINATOR = 0x24e188e4
export const MESSAGE_DELIMITER = 0x3579fbbb

export const MOST_INITIAL_ADDRESSES = 139
/** The initial address of no pager. It pads a batch that would otherwise have none. */
export const PADDING_ADDRESS = 0x3ffff
/** A group's text goes to this local address plus the group's pointer. */
export const FIRST_GROUP_ADDRESS = 0x3ffff0
export const GROUP_POINTERS = 16
/** At level L a pager listens in one cycle of 2^L. */
export const MOST_BATTERY_SAVING = 5
/** Numbers run from 1 to this; 0 means unnumbered. */
export const LAST_MESSAGE_NUMBER = 31
/** What the link counter of a long message can count. */
export const MOST_MESSAGE_BITS = 65_535
