import { SeededRandom } from '../dsp/random'

const DEFAULT_MEAN_GAP_SECONDS = 8
/** Six digits without a leading zero are spelled alike in every system. */
const FIRST_RECIPIENT = 100_000
const RECIPIENT_COUNT = 900_000

export interface FillerPage {
  /** After the filler page before it. */
  waitSeconds: number
  recipient: string
}

/** Endless filler traffic that arrives as independent callers would. */
export function* randomTraffic(options: {
  seed: number
  /** Pagers that must stay silent, such as the subscribers. */
  spare?: readonly string[]
  meanGapSeconds?: number
}): Generator<FillerPage, never> {
  const { seed, meanGapSeconds = DEFAULT_MEAN_GAP_SECONDS } = options
  const random = new SeededRandom(seed)
  const spared = new Set(options.spare)
  for (;;) {
    const recipient = String(FIRST_RECIPIENT + random.integer(RECIPIENT_COUNT))
    const waitSeconds = -meanGapSeconds * Math.log(1 - random.uniform())
    if (!spared.has(recipient)) yield { waitSeconds, recipient }
  }
}
