import { RECORDINGS_COMMANDS } from '@shared/api/recordings'
import type { FeatureContext } from '../station/feature'

export function addRecordingsFeature({ hub }: FeatureContext): void {
  hub.handle(RECORDINGS_COMMANDS, {})
}
