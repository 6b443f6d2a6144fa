import { fixed } from '@shared/base/number-text'

export const CLIPPING_DB = -0.1

interface Level {
  /** Undefined without a signal. */
  peakDb?: number
  /** A recent peak that clipped, while it is held. */
  clippedDb?: number
  /** Floating-point samples of the simulation pass full scale unharmed. */
  cannotClip?: boolean
}

/** A level meter's figure and lamp, from one source, so that they cannot disagree. */
export function levelReading({ peakDb, clippedDb = -Infinity, cannotClip }: Level) {
  if (peakDb === undefined) return { figure: 'no signal', lamp: '–', clips: false }
  const shownDb = Math.max(peakDb, clippedDb)
  const figure = `peak ${fixed(shownDb, 1)} dBFS`
  if (cannotClip) return { figure, lamp: 'No limit', clips: false }
  const clips = shownDb >= CLIPPING_DB
  return { figure, lamp: clips ? 'Clips' : 'No clip', clips }
}
