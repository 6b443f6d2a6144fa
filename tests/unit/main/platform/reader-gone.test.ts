import { isReaderGone } from '@main/platform/reader-gone'
import { expect, it } from 'vitest'

it('tells a closed terminal from a failing disk', () => {
  expect(isReaderGone({ code: 'EIO' }, { isTTY: true })).toBe(true)
  expect(isReaderGone({ code: 'EIO' }, {})).toBe(false)
})
