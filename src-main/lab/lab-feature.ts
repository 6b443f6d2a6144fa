import { LAB_COMMANDS } from '@shared/api/lab'
import type { FeatureContext } from '../station/feature'

export function addLabFeature({ hub }: FeatureContext): void {
  hub.handle(LAB_COMMANDS, {})
}
