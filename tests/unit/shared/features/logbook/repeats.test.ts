import { foldedRows, foldRepeats } from '@shared/features/logbook/repeats'
import { expect, test } from 'vitest'

const page = (time: number, more = {}) => ({ kind: 'page' as const, recipient: '1', time, ...more })
const fold = (entries: ReturnType<typeof page>[]) => foldRepeats(entries, ({ time }) => time)

test('four repeats and their call are one row of four, also between those of another page', () => {
  const repeats = [0, 2, 4, 6].flatMap((time) => [page(time), page(time + 1, { recipient: '2' })])
  const groups = fold([...repeats, page(0, { kind: 'call' })])
  expect(foldedRows(groups, () => false).map(({ group }) => group?.transmissions)).toEqual([4, 4])
  expect(foldedRows(groups, ({ recipient }) => recipient === '1')).toHaveLength(2 + 5)
})

test.each([{ text: 'other' }, { function: 2 }, { number: 7 }, { direction: 'sent' }, { time: 60 }])(
  'a page that differs by %o has a row of its own',
  (difference) => expect(fold([page(0), page(1, difference)])).toHaveLength(2),
)
