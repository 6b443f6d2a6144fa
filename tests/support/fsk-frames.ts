// A made-up protocol for the shared modem: frames of a sync word and BCH words, in any mode.
import { SeededRandom } from '@shared/dsp/random'
import type { SignalFormat } from '@shared/dsp/signal'
import { BCH_32_21 } from '@shared/modem/fsk/block-code'
import { detectorSettingsSchema } from '@shared/modem/fsk/detectors/settings'
import { isTrustedWord } from '@shared/modem/fsk/frame-reader'
import { bitsPerSymbol, type FskMode } from '@shared/modem/fsk/mode'
import { SoftWord } from '@shared/modem/fsk/soft-word'
import { FrameReceiver, type Frame } from '@shared/paging/fsk/frame-receiver'

const SYNC = 0x832dea27
const FRAME_WORDS = 16
const GRAY_LEVELS = [0, 1, 3, 2]

export const modeOf = (symbolRateHz: number, levels: 2 | 4 = 2, deviationHz = 4500): FskMode => ({
  name: `${symbolRateHz}/${levels}`,
  levels,
  symbolRateHz,
  deviationHz,
  shapingHz: levels === 4 ? 3900 : Math.max(1800, 1.5 * symbolRateHz),
})

const bitsOf = (word: number) => Array.from({ length: 32 }, (_, at) => (word >>> (31 - at)) & 1)
const syncOf = (mode: FskMode) => bitsOf(SYNC).map((bit) => bit * (mode.levels - 1))

/** One transmission, with 64 symbols of 1010 before it. */
export function transmission(mode: FskMode, frameCount: number, seed = 1) {
  const random = new SeededRandom(seed)
  const frames = Array.from({ length: frameCount }, () =>
    Array.from({ length: FRAME_WORDS }, () => BCH_32_21.encode(1 + random.integer(2 ** 21 - 2))),
  )
  const levelsOf = (bits: number[]) =>
    mode.levels === 2
      ? bits
      : bits.flatMap((bit, at) => (at % 2 ? [] : GRAY_LEVELS[2 * bit + bits[at + 1]]))
  const preamble = Array.from({ length: 64 }, (_, n) => (n % 2) * (mode.levels - 1))
  const body = frames.flatMap((words) => [...syncOf(mode), ...levelsOf(words.flatMap(bitsOf))])
  return { words: frames.flat(), symbols: [...preamble, ...body] }
}

export function listenForFrames(format: SignalFormat, modes: FskMode[], settings = {}) {
  const frames: Frame[] = []
  const receiver = new FrameReceiver(
    { format, settings: detectorSettingsSchema.parse(settings) },
    {
      label: 'Test',
      syncWords: modes.map((mode) => ({ mode, levels: syncOf(mode) })),
      deviationRangeHz: [2000, 5500],
      *read(word) {
        const bits = bitsPerSymbol(word.mode)
        const decode = (ratios: Float32Array) =>
          Array.from(
            { length: FRAME_WORDS },
            (_, n) => new SoftWord(BCH_32_21, ratios, 32 * (bits + n)),
          )
        for (;;) {
          const frame = yield { word, symbolCount: 32 + (32 * FRAME_WORDS) / bits, decode }
          if (frame.syncMatch < 0.5) return
          frames.push(frame)
        }
      },
    },
  )
  const words = () =>
    frames.flatMap((frame) => frame.words.filter(isTrustedWord).map((word) => word.codeword))
  return { receiver, frames, words }
}
