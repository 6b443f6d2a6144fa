// Iterative demapping and decoding of a batch. The two bits of a symbol belong to different words, so a
// word that is sure leaves its symbols two levels instead of four, and serves as a pilot of the phase.
import {
  ADDRESS_TERMINATOR,
  CODEBLOCK_WORDS,
  MESSAGE_DELIMITER,
  PREAMBLE_WORD,
  SYNC_WORD,
  WORD_BITS,
  WORD_SYMBOLS,
} from '../constants'
import { ERMES_CODE } from '../protocol/code'
import { ALL_LEVELS, LEVELS, likeliestLevel } from '../../../modem/fsk/detectors/detector'
import { FIRST_ADDRESS_WORD, FIRST_SYSTEM_WORD, firstMessageWord } from '../protocol/batch-layout'
import { interleavedPosition } from '../protocol/interleaving'
import { isTrusted, type Word } from './batch'
import { bitRatios, LEVELS_WITH_BIT } from '../../../modem/fsk/bit-ratios'
import type { Demodulation } from '../../../modem/fsk/modem'
import { SoftWord } from '../../../modem/fsk/soft-word'

/** A word this sure serves as a pilot, and tells each of its symbols' other bit apart. */
const PILOT_ERROR_PROBABILITY = 1e-3
const PLACES_IN_CODEBLOCK = Array.from({ length: CODEBLOCK_WORDS }, (_, place) => place)
const MOST_ROUNDS = 3
/** The log of the odds for a fixed word, before it is heard, where it may stand. */
const PRIOR_FOR_FIXED_WORD = -1.5
/** Noise yields a trusted word now and then, but rarely two in a codeblock. */
const LEAST_LIVE_WORDS = 2

export interface DecodedWords {
  words: Word[]
  firstMessageWord: number
  liveWords: number
  /** The decisions for the live words' symbols. */
  levels: Uint8Array
}

/** The words of a batch. Those that are sure help to read the others, in up to three more rounds. */
export function decodeWords(demodulation: Demodulation): DecodedWords {
  return new WordDecoder(demodulation).decode()
}

const countTrusted = (words: Word[]) => words.filter(isTrusted).length

class WordDecoder {
  private metrics: Float32Array
  private ratios: Float32Array
  private readonly wordCount: number
  private readonly possibleLevels: Uint8Array
  private readonly words: Word[] = []
  private readonly pilots = new Set<number>()

  constructor(private readonly demodulation: Demodulation) {
    this.metrics = demodulation.metrics
    this.possibleLevels = new Uint8Array(this.metrics.length / LEVELS).fill(ALL_LEVELS)
    this.ratios = bitRatios(this.metrics, this.possibleLevels)
    this.wordCount = this.possibleLevels.length / WORD_SYMBOLS
  }

  decode(): DecodedWords {
    const { words, demodulation } = this
    const firstMessageWord = this.readHead()
    while (words.length < this.wordCount) words.push(...this.readCodeblock(words.length))

    for (let round = 0; round < MOST_ROUNDS; round++) {
      const live = words.slice(0, this.countLiveWords(firstMessageWord))
      if (
        live.every((word) => word.errorProbability < PILOT_ERROR_PROBABILITY) ||
        !this.adoptPilots()
      )
        break
      this.metrics = demodulation.reconsider(this.possibleLevels)
      this.ratios = bitRatios(this.metrics, this.possibleLevels)
      words.forEach((_, index) => {
        if (!this.pilots.has(index)) words[index] = this.read(index, index >= firstMessageWord)
      })
    }

    const liveWords = this.countLiveWords(firstMessageWord)
    this.settleTerminators(firstMessageWord)
    for (const word of words.slice(liveWords)) word.role = 'silent'
    const levels = new Uint8Array(liveWords * WORD_SYMBOLS)
    for (let n = 0; n < levels.length; n++) levels[n] = likeliestLevel(this.metrics, n)
    return { words, firstMessageWord, liveWords, levels }
  }

  /** Reads up to the message partition, and returns where that begins. */
  private readHead(): number {
    const { words } = this
    while (words.length < firstMessageWord(0)) words.push(this.read(words.length, false))
    while (words.length < this.wordCount) {
      const isEnd = (word: Word) => word.role === 'terminator' && isTrusted(word)
      if (words.slice(-CODEBLOCK_WORDS).some(isEnd)) break
      // The terminators may have faded: then the next nine words make sense only one way.
      const next = words.length
      const plain = PLACES_IN_CODEBLOCK.map((place) => this.read(next + place, false))
      const plainCount = countTrusted(plain)
      const mayBeMessages = plainCount < CODEBLOCK_WORDS && !plain.some(isEnd)
      const least = Math.max(LEAST_LIVE_WORDS, plainCount + 1)
      if (mayBeMessages && countTrusted(this.readCodeblock(next)) >= least) break
      words.push(...plain)
    }
    return words.length
  }

  /** The last word before the messages is a terminator, and so is each one after the first. */
  private settleTerminators(firstMessageWord: number): void {
    const head = this.words.slice(0, firstMessageWord)
    const first = head.findIndex((word) => word.role === 'terminator' && isTrusted(word))
    for (const word of head.slice(first)) {
      if (word.role === 'terminator') continue
      Object.assign(word, { role: 'terminator', value: ADDRESS_TERMINATOR, errorProbability: 1 })
    }
  }

  private readCodeblock(first: number): Word[] {
    return PLACES_IN_CODEBLOCK.map((place) => this.read(first + place, true))
  }

  private countLiveWords(firstMessageWord: number): number {
    let end = this.wordCount
    const isLive = () =>
      countTrusted(this.words.slice(end - CODEBLOCK_WORDS, end)) >= LEAST_LIVE_WORDS
    while (end > firstMessageWord && !isLive()) end -= CODEBLOCK_WORDS
    return end
  }

  /** Returns whether there were new ones. */
  private adoptPilots(): boolean {
    const before = this.pilots.size
    this.words.forEach((word, index) => {
      if (word.errorProbability >= PILOT_ERROR_PROBABILITY || this.pilots.has(index)) return
      this.pilots.add(index)
      for (let bit = 0; bit < WORD_BITS; bit++) {
        const position = positionOf(index, word.firstOnAir, word.lengthOnAir > 1, bit)
        const value = (word.value >> (WORD_BITS - 1 - bit)) & 1
        this.possibleLevels[position >> 1] &= LEVELS_WITH_BIT[position & 1][value]
      }
    })
    return this.pilots.size > before
  }

  private read(index: number, isInterleaved: boolean): Word {
    const firstOnAir = isInterleaved ? index - ((index - 1) % CODEBLOCK_WORDS) : index
    const first = positionOf(index, firstOnAir, isInterleaved, 0)
    const soft = new SoftWord(ERMES_CODE, this.ratios, first, isInterleaved ? CODEBLOCK_WORDS : 1)
    const { role, value, errorProbability } = interpret(soft, index, isInterleaved)
    return {
      role,
      soft,
      value,
      errorProbability,
      firstOnAir,
      lengthOnAir: isInterleaved ? CODEBLOCK_WORDS : 1,
      // Present from the start, so that all words have one shape.
      header: undefined,
      data: undefined,
    }
  }
}

function positionOf(index: number, firstOnAir: number, isInterleaved: boolean, bit: number) {
  const within = isInterleaved ? interleavedPosition(index - firstOnAir, bit) : bit
  return firstOnAir * WORD_BITS + within
}

const ADDRESS_PARTITION = {
  fixedWord: ADDRESS_TERMINATOR,
  fixedRole: 'terminator',
  codedRole: 'address',
} as const
const MESSAGE_PARTITION = {
  fixedWord: MESSAGE_DELIMITER,
  fixedRole: 'delimiter',
  codedRole: 'filler',
} as const

type Reading = Pick<Word, 'role' | 'value' | 'errorProbability'>

function interpret(soft: SoftWord, index: number, isInterleaved: boolean): Reading {
  if (index === 0) return { role: 'preamble', value: PREAMBLE_WORD, errorProbability: 0 }
  if (index < FIRST_SYSTEM_WORD) return { role: 'sync', value: SYNC_WORD, errorProbability: 0 }
  if (index < FIRST_ADDRESS_WORD)
    return { role: 'system', value: soft.codeword, errorProbability: soft.errorProbability }
  const { fixedWord, fixedRole, codedRole } = isInterleaved ? MESSAGE_PARTITION : ADDRESS_PARTITION
  const isCoded = 1 / (1 + Math.exp(soft.evidenceFor(fixedWord) + PRIOR_FOR_FIXED_WORD))
  if (isCoded < 0.5) return { role: fixedRole, value: fixedWord, errorProbability: isCoded }
  return {
    role: codedRole,
    value: soft.codeword,
    errorProbability: 1 - isCoded * (1 - soft.errorProbability),
  }
}
