import { FUNCTION_LETTERS } from '@shared/systems/pocsag/constants'
import type { PocsagPage } from '@shared/systems/pocsag/page'
import { fskViews } from '../common/fsk/fsk-views'
import { markDoubtful, TYPE_LABELS } from '../common/page-text'
import type { SystemViews } from '../common/system-views'
import { BATCH_LAYOUT } from './batch-layout'
import PocsagComposer from './PocsagComposer.vue'
import PocsagPager from './PocsagPager.vue'
import ReadingControls from './ReadingControls.vue'
import RicSearchForm from './RicSearchForm.vue'

function describeText(page: PocsagPage): string {
  const { rubric, damaged } = page
  if (!rubric || damaged) return markDoubtful(page, '‹›')
  const what = rubric.item === undefined ? 'is named' : `item ${rubric.item}:`
  return `Rubric ${rubric.number} ${what} ${rubric.text}`
}

export const pocsagViews: SystemViews = {
  composer: PocsagComposer,
  pager: PocsagPager,
  ...fskViews({ system: 'pocsag', layout: BATCH_LAYOUT, controls: ReadingControls }),
  searchForm: RicSearchForm,
  snrRangeDb: [2, 30],
  describe(heard) {
    const page = heard as PocsagPage
    return {
      text: describeText(page),
      remarks: [
        !page.text && `${TYPE_LABELS[page.type]} page`,
        `function ${FUNCTION_LETTERS[page.function]}`,
        `${page.baud} bit/s`,
      ],
    }
  },
}
