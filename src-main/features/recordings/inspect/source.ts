import type { RecordingOverrides } from '@shared/api/recording-formats'
import type { Span } from '@shared/api/recordings'
import { UsageError } from '@shared/base/errors'
import type { Recording } from '../../../files/formats/recording'

/** All that a thread needs to open a recording. */
export interface Source {
  path: string
  overrides: RecordingOverrides
}

const BLOCK_FRAMES = 32_768

/** The first frame of a span and the one after its last, as far as the recording has them. */
export function framesOf(
  { format, frameCount = 0 }: Recording['info'],
  span: Span,
): [first: number, end: number] {
  const [first, end] = span.map((seconds) =>
    Math.min(Math.round(seconds * format.rateHz), frameCount),
  )
  if (end <= first) throw new UsageError('The selection holds no samples')
  return [first, end]
}

/** Each block is valid until the next. */
export async function* readBlocks(recording: Recording, first: number, end: number) {
  for (let frame = first; frame < end; frame += BLOCK_FRAMES) {
    const samples = await recording.read(frame, Math.min(BLOCK_FRAMES, end - frame))
    if (samples.length === 0) return
    yield samples
  }
}
