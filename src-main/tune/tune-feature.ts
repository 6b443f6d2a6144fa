import { TUNE_COMMANDS } from '@shared/api/tune'
import type { FeatureContext } from '../station/feature'

export function addTuneFeature({ hub }: FeatureContext): void {
  hub.handle(TUNE_COMMANDS, {})
}
