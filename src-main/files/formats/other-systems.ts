import type { PagingSystem } from '@shared/paging/paging-system'
import { SYSTEMS } from '@shared/systems'
import { decodeRecording, type DecodeOptions } from './decode-recording'
import type { Recording } from './recording'

const SEARCHED_SECONDS = 60

/** For when the chosen system found nothing: the others that have pages near the start. */
export async function otherSystemsIn(
  recording: Recording,
  chosen: string,
  options: Pick<DecodeOptions, 'firstFrame' | 'onProgress'> = {},
): Promise<PagingSystem[]> {
  const search = {
    ...options,
    mostFrames: SEARCHED_SECONDS * recording.format.rateHz,
    emit: () => {},
  }
  const found: PagingSystem[] = []
  for (const system of SYSTEMS.filter(({ name }) => name !== chosen)) {
    const { pageCount } = await decodeRecording(recording, { ...search, system: system.name })
    if (pageCount > 0) found.push(system)
  }
  return found
}
