// The air interface of ETS 300 133-4. The standard's text was not at hand, so each group of constants
// names the open implementations that it rests on: the ERMES code of osmocom-analog (Vasyl Samoilov's
// fork, after the 1997 edition and tried with a pager), Revenant (after the 1992 edition) and PDW.
import { levelOffsetsHz, type FskMode } from '../../modem/fsk/mode'

// Channels and modulation, 4-PAM/FM. At least two implementations agree on each.
export const CHANNEL_SPACING_HZ = 25_000
export const SYMBOL_RATE_HZ = 3125
export const BIT_RATE_HZ = 6250
export const PEAK_DEVIATION_HZ = 4687.5
export const ERMES_MODE: FskMode = {
  name: '6250/4',
  levels: 4,
  symbolRateHz: SYMBOL_RATE_HZ,
  deviationHz: PEAK_DEVIATION_HZ,
  shapingHz: 3900,
}
/** A symbol is a level from 0 to 3, which counts up in frequency. */
export const LEVEL_OFFSETS_HZ: readonly number[] = levelOffsetsHz(ERMES_MODE)

// The (30,18) code and its interleaving. At least two agree, and the standard's two examples come out.
export const WORD_BITS = 30
export const INFORMATION_BITS = 18
export const WORD_SYMBOLS = 15
export const WORD_SECONDS = WORD_SYMBOLS / SYMBOL_RATE_HZ
export const CODEBLOCK_WORDS = 9

// The time structure. At least two agree on the lengths, but not on which batch is the long one:
// osmocom-analog takes the last of a subsequence, Revenant and PDW type P.
export const SHORT_BATCH_WORDS = 154
export const LONG_BATCH_WORDS = 190
export const SUBSEQUENCE_BATCHES = 16
export const SUBSEQUENCE_SECONDS = 12
export const CYCLE_SUBSEQUENCES = 5
export const CYCLE_SECONDS = CYCLE_SUBSEQUENCES * SUBSEQUENCE_SECONDS
export const SEQUENCE_CYCLES = 60
/** The letter of each batch type. */
export const BATCH_LETTERS = 'ABCDEFGHIJKLMNOP'

// The fixed words and the address partition. At least two agree. None of the four is a codeword.
export const PREAMBLE_WORD = 0x08888888
export const SYNC_WORD = 0x2288282a
export const ADDRESS_TERMINATOR = 0x24e188e4
export const MESSAGE_DELIMITER = 0x3579fbbb
export const MOST_INITIAL_ADDRESSES = 139

// Padding, group calls, battery saving and numbering. Each rests on one implementation alone.
/** The initial address of no pager. It pads a batch that would otherwise have none. */
export const PADDING_ADDRESS = 0x3ffff
/** A group's text goes to this local address plus the group's pointer. */
export const FIRST_GROUP_ADDRESS = 0x3ffff0
export const GROUP_POINTERS = 16
/** At level L a pager listens in one cycle of 2^L. */
export const MOST_BATTERY_SAVING = 5
/** Numbers run from 1 to this; 0 means unnumbered. */
export const LAST_MESSAGE_NUMBER = 31

/** Inferred: what the 16-bit link counter of a long message can count. */
export const MOST_MESSAGE_BITS = 65_535
