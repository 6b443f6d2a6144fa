import { DIAL_COMMANDS } from '@shared/api/dial'
import type { FeatureContext } from '../station/feature'

export function addDialFeature({ hub }: FeatureContext): void {
  hub.handle(DIAL_COMMANDS, {})
}
