import type { LogLines } from '@shared/api/logbook'
import type { LogFilter } from '@shared/features/logbook/filter'
import { shallowRef, watch, type Ref } from 'vue'
import { useTopic } from '../../stores/connection'
import { latestOnly } from '../../stores/latest-only'
import { request } from '../../stores/problems'

/** Rows are fetched in blocks: the one in view, and enough around it to scroll into. */
const BLOCK_ROWS = 50
const FETCHED_ROWS = 4 * BLOCK_ROWS

/** The matches around `firstRow`, kept up to date. */
export function useLogSearch(
  filter: Readonly<Ref<LogFilter>>,
  firstRow: Readonly<Ref<number>>,
  unfolded: Readonly<Ref<string[]>>,
) {
  const excerpt = shallowRef<LogLines>()
  const start = () => BLOCK_ROWS * Math.max(0, Math.floor(firstRow.value / BLOCK_ROWS) - 1)
  const ask = latestOnly(async () => {
    const question = {
      filter: filter.value,
      unfolded: unfolded.value,
      start: start(),
      count: FETCHED_ROWS,
    }
    excerpt.value = (await request('listLogbook', question)) ?? excerpt.value
  })
  watch([filter, start, unfolded, useTopic('logbookRevision')], ask, { immediate: true })
  return excerpt
}
