import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { findSystem } from '@shared/systems'
import { Pass, type DecodeOptions } from './decode/pass'
import { REASONS } from './read/known'
import type { Recording } from './recording'

/** A second attempt gives up after this many frames without a page. */
const RETRY_FRAMES = 2 ** 27
const ON_CHANNEL_HZ = 2500

export type { DecodeOptions }

export interface DecodeResult {
  pageCount: number
  frameCount: number
  /** Whatever held for most of the recording, and anything named by a receiver. */
  diagnoses: Diagnosis[]
}

/**
 * Decodes all of a recording. Where a guess about its channels proves wrong before any page has
 * been reported, the recording is revised and decoded again.
 */
export async function decodeRecording(
  recording: Recording,
  options: DecodeOptions,
): Promise<DecodeResult> {
  const { reading, rivals } = recording
  const isMirrored = (event: ReceiverEvent, diagnoses: Diagnosis[]) =>
    recording.isGuessed('swapIq') &&
    recording.canRewind &&
    (diagnoses.some(({ code }) => code === 'inverted') || isMirrorOfChannel(event, recording))
  const first = await new Pass(recording, reading, options, { isMisread: isMirrored }).run()
  if (first.wasMisread) {
    const swapped = { kind: 'iq', swapIq: true } as const
    recording.revise(swapped, 'as the spectrum is mirrored')
    return new Pass(recording, swapped, options).run()
  }

  for (const rival of first.eventCount === 0 ? rivals : []) {
    if (!recording.canRewind) break
    const retry = await new Pass(recording, rival, options, {
      patienceFrames: RETRY_FRAMES,
      onFirstEvent: () => recording.revise(rival, REASONS.signal),
    }).run()
    if (retry.eventCount > 0) return retry
  }
  return first
}

/** AM sounds the same when mirrored, but then lies on no channel, and opposite one. */
function isMirrorOfChannel(event: ReceiverEvent, { format: { centerHz } }: Recording): boolean {
  const { channel, offsetHz, system } = event
  if (channel !== undefined || offsetHz === undefined || centerHz === undefined) return false
  return findSystem(system).channels.some(
    ({ frequencyHz }) => Math.abs(centerHz - offsetHz - frequencyHz) < ON_CHANNEL_HZ,
  )
}
