import type { SystemViews } from './common/system-views'
import { ermesViews } from './ermes/views'
import { eurosignalViews } from './eurosignal/views'

const VIEWS_BY_SYSTEM: Record<string, SystemViews> = {
  eurosignal: eurosignalViews,
  ermes: ermesViews,
}

export function systemViews(systemName: string): SystemViews {
  return VIEWS_BY_SYSTEM[systemName]
}
