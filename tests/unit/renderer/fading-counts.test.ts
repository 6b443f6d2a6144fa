import { SeededRandom } from '@shared/dsp/random'
import { expect, it } from 'vitest'
import { FadingCounts } from '../../../src-renderer/systems/common/fsk/fading-counts'

it('has the ratios of counts that are faded cell by cell, however long it runs', () => {
  const random = new SeededRandom(1)
  const counts = new FadingCounts(8)
  let plain = new Array(8).fill(0)
  for (let frame = 0; frame < 5000; frame++) {
    counts.fade(0.9)
    plain = plain.map((count) => 0.9 * count)
    const cell = random.integer(8)
    counts.count(cell)
    plain[cell]++
  }
  const usual = plain.reduce((sum, each) => sum + each ** 2, 0) / plain.reduce((a, b) => a + b)
  plain.forEach((count, cell) =>
    expect(counts.cells[cell] / counts.usualCount).toBeCloseTo(count / usual, 4),
  )
})
