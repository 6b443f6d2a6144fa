import type { Hub } from './hub'
import type { Station } from './station'

export interface FeatureContext {
  station: Station
  hub: Hub
  /** The recording that was named on the command line. */
  file?: string
  /** Runs when the instrument closes, after the station has. */
  onClose(cleanUp: () => unknown): void
}

/** A part of the instrument that a window can use: it handles commands and publishes topics. */
export type Feature = (context: FeatureContext) => void
