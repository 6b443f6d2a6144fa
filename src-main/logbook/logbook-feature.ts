import { LOGBOOK_COMMANDS } from '@shared/api/logbook-commands'
import type { FeatureContext } from '../station/feature'

export function addLogbookFeature({ hub }: FeatureContext): void {
  hub.handle(LOGBOOK_COMMANDS, {})
}
