import { expect, test } from 'vitest'
import { paneSizes, withSizes } from '../../../src-renderer/components/pane-sizes'

const percents = (...given: Parameters<typeof paneSizes>) =>
  paneSizes(...given).map(({ percent }) => Math.round(percent))

test('a pane that was hidden while the others were resized comes back as large as before', () => {
  const all = { left: 1, middle: 2, right: 1 }
  const remembered = withSizes({ ...all, middle: 0 }, {}, [80, 20])
  expect(percents({ ...all, middle: 0 }, remembered)).toEqual([80, 20])
  expect(percents(all, remembered)).toEqual([40, 50, 10])
})

test('a stored size that would hide a pane is passed over', () => {
  expect(percents({ left: 1, right: 3 }, { left: -5, gone: 9 })).toEqual([25, 75])
})
