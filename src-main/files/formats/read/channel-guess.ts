// Nothing in a plain file of several channels says where its signal is, or whether it is I/Q.
import type { SignalFormat } from '@shared/dsp/signal'
import { Decoder } from '@shared/systems/decoder'
import { ReusedBuffer } from '@shared/dsp/reused-buffer'
import type { Track } from './container'
import { applyReading, singleChannels, type Reading } from './reading'

const EXCERPT_COUNT = 12
const EXCERPT_FRAMES = 8192
/** Each trial holds a few messages or batches of any system. */
const TRIAL_SECONDS = 4
const TRIAL_COUNT = 3
const ALIKE_CORRELATION = 0.98
const MOST_IQ_CORRELATION = 0.3
const MOST_IQ_IMBALANCE = 1.5

export interface ChannelGuess {
  reading: Reading
  reason: string
  /** Less likely readings, if no page has confirmed this one. */
  rivals: Reading[]
}

interface Statistics {
  /** Of each channel, without its constant part. */
  powers: number[]
  /** Of the first two channels. */
  correlation: number
  constantPower: number
}

/** Looks at the statistics of a few excerpts, then lets the receivers try what is left open. */
export async function guessChannels(
  track: Track,
  tuning: Omit<SignalFormat, 'kind'>,
  mayBeIq: boolean,
): Promise<ChannelGuess> {
  const { powers, correlation, constantPower } = await measure(track)
  const hasCarrier = mayBeIq && constantPower > Math.max(powers[0] + powers[1], 1e-3)
  if (track.channelCount === 2 && correlation > ALIKE_CORRELATION && !hasCarrier) {
    const reading = { kind: 'audio', audioChannel: 'both' } as const
    return { reading, reason: 'as its two channels are alike', rivals: [] }
  }

  const loudestFirst = singleChannels(track.channelCount)
    .map((audioChannel, index) => ({ audioChannel, power: powers[index] }))
    .sort((a, b) => b.power - a.power)
    .map(({ audioChannel }): Reading => ({ kind: 'audio', audioChannel }))
  const iq: Reading[] = mayBeIq ? [{ kind: 'iq', swapIq: false }] : []
  const isBalanced = Math.max(...powers) < MOST_IQ_IMBALANCE * Math.min(...powers)
  const looksLikeIq =
    hasCarrier || (mayBeIq && isBalanced && Math.abs(correlation) < MOST_IQ_CORRELATION)
  const candidates = looksLikeIq ? [...iq, ...loudestFirst] : [...loudestFirst, ...iq]

  const heard = await bestByTrial(track, tuning, candidates)
  if (heard) return { reading: heard, reason: 'as pages decode that way', rivals: [] }
  const [reading] = candidates
  const reason = looksLikeIq
    ? 'as its two channels behave like I and Q'
    : 'going by the levels of its channels'
  const otherKind = candidates.find(({ kind }) => kind !== reading.kind)
  return { reading, reason, rivals: otherKind ? [otherKind] : [] }
}

/** Spread over a file, or one after another in a pipe. */
function excerptStarts(track: Track, count: number, frames: number): number[] {
  const total = track.frameCount ?? count * frames
  const step = Math.max(frames, Math.floor(total / count))
  return Array.from(
    { length: Math.min(count, Math.ceil(total / step)) },
    (_, index) => index * step,
  )
}

/** Each is valid until the next. */
export async function* excerptsOf(track: Track): AsyncGenerator<Float32Array> {
  for (const start of excerptStarts(track, EXCERPT_COUNT, EXCERPT_FRAMES)) {
    const stored = await track.read(start, EXCERPT_FRAMES)
    if (stored.length === 0) return
    yield stored
  }
}

async function measure(track: Track): Promise<Statistics> {
  const { channelCount } = track
  const sums = new Array<number>(channelCount).fill(0)
  const squares = new Array<number>(channelCount).fill(0)
  let products = 0
  let frames = 0
  for await (const stored of excerptsOf(track)) {
    for (let at = 0; at < stored.length; at += channelCount) {
      if (!Number.isFinite(stored[at] + stored[at + 1])) continue
      for (let channel = 0; channel < channelCount; channel++) {
        sums[channel] += stored[at + channel]
        squares[channel] += stored[at + channel] ** 2
      }
      products += stored[at] * stored[at + 1]
      frames++
    }
  }
  const means = sums.map((sum) => sum / frames)
  const powers = squares.map((sum, channel) => sum / frames - means[channel] ** 2 || 0)
  const covariance = products / frames - means[0] * means[1]
  return {
    powers,
    correlation: covariance / Math.sqrt(powers[0] * powers[1]) || 0,
    constantPower: means[0] ** 2 + means[1] ** 2,
  }
}

/** The reading that gives most whole pages; among equals, the likelier. */
export async function bestByTrial(
  track: Track,
  tuning: Omit<SignalFormat, 'kind'>,
  candidates: Reading[],
): Promise<Reading | undefined> {
  const frames = Math.ceil(TRIAL_SECONDS * tuning.rateHz)
  const room = new ReusedBuffer()
  for (const start of excerptStarts(track, TRIAL_COUNT, frames)) {
    const pages = candidates.map(() => 0)
    const decoders = candidates.map(
      ({ kind }, index) =>
        new Decoder({
          format: { ...tuning, kind },
          emit: (event) => (pages[index] += event.kind === 'page' && !event.damaged ? 1 : 0),
        }),
    )
    for (let at = start; at < start + frames;) {
      const stored = await track.read(at, EXCERPT_FRAMES)
      if (stored.length === 0) break
      at += stored.length / track.channelCount
      decoders.forEach((decoder, index) =>
        decoder.process(applyReading(stored, track.channelCount, candidates[index], room)),
      )
    }
    for (const decoder of decoders) decoder.finish()
    const most = Math.max(...pages)
    if (most > 0) return candidates[pages.indexOf(most)]
  }
  return undefined
}
