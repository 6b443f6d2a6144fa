import type { ErmesInspection } from '@shared/systems/ermes/inspection'
import type { ErmesPage } from '@shared/systems/ermes/receiver/page'
import { fskViews } from '../common/fsk/fsk-views'
import { markDoubtful, TYPE_LABELS } from '../common/page-text'
import type { SystemViews } from '../common/system-views'
import ErmesComposer from './ErmesComposer.vue'
import { BATCH_LAYOUT } from './word-roles'
import ErmesPager from './ErmesPager.vue'
import ChipTab from './ChipTab.vue'
import ChannelSearchForm from './ChannelSearchForm.vue'

export const ermesViews: SystemViews = {
  composer: ErmesComposer,
  pager: ErmesPager,
  searchForm: ChannelSearchForm,
  labTabs: [{ value: 'chip', label: 'Chip', component: ChipTab }],
  ...fskViews({
    system: 'ermes',
    layout: BATCH_LAYOUT,
    networkOf: ({ shown }: ErmesInspection) => shown.network?.identity,
  }),
  snrRangeDb: [-2, 30],
  describe(heard) {
    const page = heard as ErmesPage
    return {
      text: markDoubtful(page),
      remarks: [
        !page.text && `${TYPE_LABELS[page.type]} page`,
        page.urgent && 'urgent',
        page.number > 0 && `no. ${page.number}`,
        page.group && 'group call',
        page.parts && `${page.parts.count} parts`,
      ],
    }
  },
}
