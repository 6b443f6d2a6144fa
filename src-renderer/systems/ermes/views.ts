import type { ErmesPage } from '@shared/ermes/receiver/page'
import type { SystemViews } from '../system-views'
import ErmesComposer from './ErmesComposer.vue'
import ErmesInspector from './ErmesInspector.vue'
import ErmesPager from './ErmesPager.vue'
import { markDoubtful, TYPE_LABELS } from './page-text'

export const ermesViews: SystemViews = {
  composer: ErmesComposer,
  pager: ErmesPager,
  inspector: ErmesInspector,
  snrRangeDb: [-2, 30],
  describe(heard) {
    const page = heard as ErmesPage
    return [
      page.damaged && 'damaged',
      page.urgent && 'urgent',
      markDoubtful(page) || `${TYPE_LABELS[page.type]} page`,
      page.number > 0 && `no. ${page.number}`,
      page.group && 'group call',
      page.parts && `${page.parts.count} parts`,
    ]
      .filter(Boolean)
      .join(' · ')
  },
}
