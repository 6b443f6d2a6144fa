import type { TopicName } from '@shared/api/api'
import type { Pace } from './topic-flow'

const USUAL: Pace = { depth: 1, pauseMs: 0 }
/** Asking can take two frames of the screen, so at a depth of 1 most would show nothing new. */
const MOVING: Pace = { depth: 3, pauseMs: 0, followsScreen: true }
const CALM: Pace = { depth: 1, pauseMs: 250, followsScreen: true }
/** Enough for a waterfall to have no hole where the user looked at another view. */
const BACKGROUND: Pace = { depth: 1, pauseMs: 120 }

const PACES: Record<string, Pace> = {
  spectrum: MOVING,
  inspection: MOVING,
  // The answer to a control must not wait behind a reading of the level.
  status: { depth: 2, pauseMs: 0 },
  // A busy band has a hundred pages a second.
  heard: { depth: 1, pauseMs: 500 },
} satisfies Partial<Record<TopicName, Pace>>

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)')

export function paceOf(topic: string, isShown: boolean): Pace {
  if (!isShown) return BACKGROUND
  const pace = PACES[topic] ?? USUAL
  return pace === MOVING && reducedMotion.matches ? CALM : pace
}
