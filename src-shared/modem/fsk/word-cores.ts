// A clock that is 1 % off slips by a symbol within a hundred, which spoils the correlation with a long
// sync word. So the search looks for the word's core, and the whole is then tried at several clocks.
import { symbolsLater, type Match, type Sync } from './modem'
import { ANY_LEVEL, type SyncWord } from './sync-word'

const CORE_SYMBOLS = 32
const CLOCK_ERRORS = [0, 0.007, -0.007, 0.014, -0.014, 0.021, -0.021]
/** With the whole word. After a `clear` match no other clock is tried. */
const LEAST_CORRELATION = { found: 0.7, clear: 0.9 }
/** A clock that is off must match this much better than the nominal one. */
const OFF_CLOCK_PENALTY = 0.03

export class WordCores {
  /** What to search for. A short word is its own core. */
  readonly cores: SyncWord[]
  private readonly wholes = new Map<SyncWord, { word: SyncWord; first: number }>()
  private decoyEnd = -Infinity

  constructor(words: readonly SyncWord[]) {
    this.cores = words.map((word) => {
      const levels = Array.from(word.levels)
      const first = levels.findIndex((_, at) => isKnown(levels.slice(at, at + CORE_SYMBOLS)))
      if (levels.length <= CORE_SYMBOLS || first < 0) return word
      const core = { mode: word.mode, levels: levels.slice(first, first + CORE_SYMBOLS) }
      this.wholes.set(core, { word, first })
      return core
    })
  }

  /** Such a core, however roughly placed, needs no closer look. */
  isInDecoy(core: Sync): boolean {
    return this.wholes.has(core.word) && core.start < this.decoyEnd
  }

  /** The whole word about a core that was found, if it is there, or else its decoy. Cores come in order. */
  complete(core: Sync, locate: (expected: Sync) => Match): Sync | undefined {
    const whole = this.wholes.get(core.word)
    if (!whole) return core
    if (this.isInDecoy(core)) return undefined
    const { decoy } = whole.word
    const asDecoy = decoy && locate(symbolsLater({ ...core, word: decoy }, -whole.first))
    if (asDecoy && asDecoy.correlation >= LEAST_CORRELATION.clear) {
      this.decoyEnd = symbolsLater(asDecoy.sync, decoy.levels.length).start
      return asDecoy.sync
    }
    const middle = symbolsLater(core, CORE_SYMBOLS / 2)
    let best: Match | undefined
    for (const clockError of CLOCK_ERRORS) {
      const samplesPerSymbol = core.samplesPerSymbol * (1 + clockError)
      const paced = { ...middle, word: whole.word, samplesPerSymbol }
      const match = locate(symbolsLater(paced, -whole.first - CORE_SYMBOLS / 2))
      const correlation = match.correlation - (clockError === 0 ? 0 : OFF_CLOCK_PENALTY)
      if (!best || correlation > best.correlation) best = { ...match, correlation }
      if (correlation >= LEAST_CORRELATION.clear) break
    }
    return best && best.correlation >= LEAST_CORRELATION.found ? best.sync : undefined
  }
}

const isKnown = (levels: number[]) => levels.length === CORE_SYMBOLS && !levels.includes(ANY_LEVEL)
