import { frameLabel } from '@shared/systems/flex/protocol/time-grid'
import type { FlexPage } from '@shared/systems/flex/receiver/page'
import { fskViews } from '../common/fsk/fsk-views'
import { markDoubtful, TYPE_LABELS } from '../common/page-text'
import type { SystemViews } from '../common/system-views'
import FlexComposer from './FlexComposer.vue'
import FlexPager from './FlexPager.vue'
import { FRAME_LAYOUT } from './frame-layout'

export const flexViews: SystemViews = {
  composer: FlexComposer,
  pager: FlexPager,
  ...fskViews({ system: 'flex', layout: FRAME_LAYOUT }),
  snrRangeDb: [0, 30],
  describe(heard) {
    const page = heard as FlexPage
    return {
      text: markDoubtful(page, '‹›'),
      remarks: [
        !page.text && `${TYPE_LABELS[page.type]} page`,
        page.group && 'group call',
        `${page.mode} ${frameLabel(page)} ${page.phase}`,
      ],
    }
  },
}
