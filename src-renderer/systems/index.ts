import type { SystemViews } from './common/system-views'
import { ermesViews } from './ermes/views'
import { eurosignalViews } from './eurosignal/views'
import { flexViews } from './flex/views'
import { pocsagViews } from './pocsag/views'

const VIEWS_BY_SYSTEM: Record<string, SystemViews> = {
  eurosignal: eurosignalViews,
  ermes: ermesViews,
  pocsag: pocsagViews,
  flex: flexViews,
}

/** The views that serve one system only, each with that system's name. */
export const SYSTEMS_OWN_VIEWS = Object.entries(VIEWS_BY_SYSTEM).flatMap(([system, { ownViews }]) =>
  (ownViews ?? []).map((view) => ({ ...view, system })),
)

export function systemViews(systemName: string): SystemViews {
  return VIEWS_BY_SYSTEM[systemName]
}
