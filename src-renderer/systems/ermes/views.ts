import EmptyState from '../../components/EmptyState.vue'
import type { SystemViews } from '../system-views'

export const ermesViews: SystemViews = {
  composer: EmptyState,
  pager: EmptyState,
  inspector: EmptyState,
  snrRangeDb: [-2, 30],
  describe: (event) => event.text ?? '',
}
