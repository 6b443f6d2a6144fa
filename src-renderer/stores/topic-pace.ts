import type { TopicName } from '@shared/api/api'

/** How a topic's updates are asked for and shown. */
export interface Pace {
  /** How many updates may be under way. */
  depth: number
  /** Between showing one and asking for the next. */
  pauseMs: number
  /** Whether each waits for a frame of the screen, and so the screen sets the pace. */
  followsScreen?: boolean
}

const USUAL: Pace = { depth: 1, pauseMs: 0 }
/** Asking can take two frames of the screen, so at a depth of 1 most would show nothing new. */
const MOVING: Pace = { depth: 3, pauseMs: 0, followsScreen: true }
const CALM: Pace = { depth: 1, pauseMs: 250, followsScreen: true }

const PACES: Record<string, Pace> = {
  spectrum: MOVING,
  inspection: MOVING,
  // The answer to a control must not wait behind a reading of the level.
  status: { depth: 2, pauseMs: 0 },
  // A busy band has a hundred pages a second.
  heard: { depth: 1, pauseMs: 500 },
} satisfies Partial<Record<TopicName, Pace>>

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)')

export function paceOf(topic: string): Pace {
  const pace = PACES[topic] ?? USUAL
  return pace === MOVING && reducedMotion.matches ? CALM : pace
}
