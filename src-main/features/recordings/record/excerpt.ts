// The signal of one page that was heard, cut out of the look-back for Inspect.
import type { HeardPlace } from '@shared/api/recordings'
import { DownConverter } from '@shared/dsp/down-converter'
import type { SignalFormat } from '@shared/dsp/signal'
import { ONE_CHANNEL } from '@shared/features/recordings/tuning'
import { writeWhole } from '../inspect/write-whole'

export interface ExcerptOrder {
  page: HeardPlace
  path: string
}

/** Of wide I/Q it keeps only the page's channel, so that the file is small and opens at once. */
export async function writeExcerpt(
  { page, path }: ExcerptOrder,
  stream: { format: SignalFormat; startUtcMs: number; blocks: Iterable<Float32Array> },
): Promise<void> {
  const { kind, rateHz: inputRateHz, centerHz } = stream.format
  const { frequencyHz } = page
  const offsetHz = frequencyHz && centerHz ? frequencyHz - centerHz : (page.offsetHz ?? 0)
  const isWide = kind === 'iq' && inputRateHz > ONE_CHANNEL.outputRateHz
  const channel = isWide ? new DownConverter({ ...ONE_CHANNEL, inputRateHz, offsetHz }) : undefined
  const format = isWide
    ? { kind, rateHz: ONE_CHANNEL.outputRateHz, centerHz: centerHz && centerHz + offsetHz }
    : stream.format
  await writeWhole(path, { format, startUtcMs: stream.startUtcMs }, async (writer) => {
    for (const samples of stream.blocks) await writer.write(channel?.process(samples) ?? samples)
  })
}
