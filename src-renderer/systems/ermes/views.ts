import type { ErmesInspection } from '@shared/systems/ermes/inspection'
import type { ErmesPage } from '@shared/systems/ermes/receiver/page'
import { markDoubtful, TYPE_LABELS } from '../common/page-text'
import type { SystemViews } from '../common/system-views'
import ErmesComposer from './ErmesComposer.vue'
import ErmesInspector from '../common/fsk/FskInspector.vue'
import ErmesPager from './ErmesPager.vue'
import ChipTab from './ChipTab.vue'
import ChannelSearchForm from './ChannelSearchForm.vue'

export const ermesViews: SystemViews = {
  composer: ErmesComposer,
  pager: ErmesPager,
  searchForm: ChannelSearchForm,
  labTabs: [{ value: 'chip', label: 'Chip', component: ChipTab }],
  inspector: ErmesInspector,
  withHindsight(inspection: ErmesInspection, later: ErmesInspection) {
    const { startSeconds } = inspection.scope
    const known = inspection.batches.at(-1)?.startSeconds ?? -Infinity
    const begun = later.batches.filter(
      (batch) => batch.startSeconds > known && batch.startSeconds < startSeconds,
    )
    return {
      ...inspection,
      shown: begun.length > 0 ? later.shown : inspection.shown,
      batches: [...inspection.batches, ...begun].slice(-later.batches.length),
    }
  },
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
