import { REPORTS_COMMANDS } from '@shared/api/reports'
import type { FeatureContext } from '../station/feature'

export function addReportsFeature({ hub }: FeatureContext): void {
  hub.handle(REPORTS_COMMANDS, {})
}
