// The forward-backward algorithm on a hidden Markov model, whose states are the kinds of word:
//   P(kind of word i | all words) ∝ α_i(kind) · β_i(kind).
// Soft decoding turns any noise into some codeword, and a message has no checksum. So a word is
// believed only as far as it, and its neighbours, are likelier from a transmitter than from noise.
import { bitDistance } from '../../../modem/fsk/block-code'
import type { SoftWord } from '../../../modem/fsk/soft-word'
import { IDLE_WORD, PREAMBLE_WORD, SYNC_WORD, WORD_BITS } from '../constants'
import { isMessageWord } from '../protocol/words'

const KINDS = ['idle', 'address', 'message', 'noise'] as const
type WordKind = (typeof KINDS)[number]
/** A probability or a likelihood for each kind. */
export type Belief = Record<WordKind, number>
type Matrix = Record<WordKind, Belief>

/**
 * What follows each kind, estimated from how transmitters behave: they may stop after any idle
 * word, whereas only a fade cuts a page short.
 */
const TRANSITIONS: Matrix = {
  idle: { idle: 0.8, address: 0.15, message: 1e-3, noise: 0.05 },
  address: { idle: 0.1, address: 0.1, message: 0.8, noise: 1e-4 },
  message: { idle: 0.08, address: 0.04, message: 0.88, noise: 1e-4 },
  noise: { idle: 3e-4, address: 1e-4, message: 3e-4, noise: 1 },
}
/** The same, by the kind that follows. */
const ORIGINS: Matrix = byKind((to) => byKind((from) => TRANSITIONS[from][to]))
/** Before a sync word that the search has found: it tries millions of places a minute. */
export const UNANNOUNCED: Belief = { idle: 1e-7, address: 0, message: 1e-8, noise: 1 }
/** How often a transmission ends with its batch. */
const END_SHARE = 0.2
/** A click may wipe out a sync word, however clear its wrong bits seem. */
const LEAST_SYNC_LIKELIHOOD = 1e-3

const rotated = (word: number, bits: number) => (word << bits) | (word >>> (WORD_BITS - bits))
/** A steady tone, a preamble, and idle words that have slipped: the code is cyclic and takes them. */
const LOOKALIKES = [0, ~0, PREAMBLE_WORD, ~PREAMBLE_WORD].concat(
  [1, 2, 3, 29, 30, 31].map((bits) => rotated(IDLE_WORD, bits)),
)
const LOOKALIKE_BITS = 2

export interface Word {
  kind: WordKind
  /** Before and after correction. */
  heard: number
  value: number
  belief: Belief
  /** The probability that `kind` or `value` is wrong. */
  doubt: number
}

function byKind<Value>(weigh: (kind: WordKind) => Value): Record<WordKind, Value> {
  return {
    idle: weigh('idle'),
    address: weigh('address'),
    message: weigh('message'),
    noise: weigh('noise'),
  }
}

function times(a: Belief, b: Belief): Belief {
  return {
    idle: a.idle * b.idle,
    address: a.address * b.address,
    message: a.message * b.message,
    noise: a.noise * b.noise,
  }
}

function dot(a: Belief, b: Belief): number {
  return a.idle * b.idle + a.address * b.address + a.message * b.message + a.noise * b.noise
}

function through(matrix: Matrix, belief: Belief): Belief {
  return {
    idle: dot(matrix.idle, belief),
    address: dot(matrix.address, belief),
    message: dot(matrix.message, belief),
    noise: dot(matrix.noise, belief),
  }
}

function normalised({ idle, address, message, noise }: Belief): Belief {
  const total = idle + address + message + noise
  return {
    idle: idle / total,
    address: address / total,
    message: message / total,
    noise: noise / total,
  }
}

/** How much likelier a known word makes what was heard than random bits do. */
function likelihoodOf(known: number, word: SoftWord): number {
  return Math.exp(word.evidenceForCode + word.evidenceFor(known))
}

/** The same for each kind. Half of the codewords that rival the best one have the other flag. */
function likelihoods(word: SoftWord): Belief {
  const anyCodeword = Math.exp(word.evidenceForCode)
  const otherFlag = anyCodeword * word.errorProbability
  const ownFlag = 2 * anyCodeword - otherFlag
  const isMessage = isMessageWord(word.codeword)
  return {
    idle: likelihoodOf(IDLE_WORD, word),
    address: isMessage || word.codeword === IDLE_WORD ? otherFlag : ownFlag,
    message: isMessage ? ownFlag : otherFlag,
    noise: 1,
  }
}

/** One such word alone may be meant: all zeros call RIC 0. */
function isInRunOfLookalikes(words: SoftWord[], index: number): boolean {
  const isAlike = (pattern: number, at: number) =>
    at in words && bitDistance(words[at].heard, pattern) <= LOOKALIKE_BITS
  return LOOKALIKES.some(
    (each) => isAlike(each, index) && (isAlike(each, index - 1) || isAlike(each, index + 1)),
  )
}

function afterSync(before: Belief, sync: SoftWord): Belief {
  const likelihood = Math.max(LEAST_SYNC_LIKELIHOOD, likelihoodOf(SYNC_WORD, sync))
  return normalised(
    byKind((kind) =>
      kind === 'noise'
        ? before.noise + END_SHARE * (1 - before.noise)
        : before[kind] * (1 - END_SHARE) * likelihood,
    ),
  )
}

function decide(word: SoftWord, belief: Belief): Word {
  const kind = KINDS.reduce((best, each) => (belief[each] > belief[best] ? each : best))
  const { heard, codeword, errorProbability } = word
  if (kind === 'idle') return { kind, heard, value: IDLE_WORD, belief, doubt: 1 - belief.idle }
  const hasItsFlag = kind === (isMessageWord(codeword) ? 'message' : 'address')
  const rightIfOfKind = hasItsFlag ? (1 - errorProbability) / (1 - errorProbability / 2) : 0
  return { kind, heard, value: codeword, belief, doubt: 1 - belief[kind] * rightIfOfKind }
}

/** The words of a batch after its sync word. `before` is the belief of the word before the batch. */
export function classifyWords([sync, ...words]: SoftWord[], before: Belief): Word[] {
  const seen = words.map((word, index) =>
    isInRunOfLookalikes(words, index)
      ? byKind((kind) => Number(kind === 'noise'))
      : likelihoods(word),
  )
  let alpha = afterSync(before, sync)
  const alphas = seen.map(
    (likelihood) => (alpha = normalised(times(through(ORIGINS, alpha), likelihood))),
  )
  const decided: Word[] = []
  let beta = byKind(() => 1)
  for (let index = words.length - 1; index >= 0; index--) {
    decided.unshift(decide(words[index], normalised(times(alphas[index], beta))))
    beta = normalised(through(TRANSITIONS, times(seen[index], beta)))
  }
  return decided
}
