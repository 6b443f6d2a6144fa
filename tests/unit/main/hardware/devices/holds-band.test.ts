import { holdsBand } from '@main/hardware/devices/sdr-tuning'
import { expect, test } from 'vitest'

const FORMAT = { kind: 'iq', rateHz: 1_000_000, centerHz: 440e6 } as const

test.each([
  ['beside the spike', 440.1e6, {}, true],
  ['on the spike', 440.01e6, {}, false],
  ['on the slope of the filter', 439.6e6, {}, false],
  ['where the user has fixed the centre', 440.1e6, { tuningOffsetHz: 100_000 }, false],
])(
  'an open SDR is left as it is only for a good channel: %s',
  (_, frequencyHz, settings, holds) => {
    expect(holdsBand(FORMAT, { frequencyHz, spanHz: 25_000, settings })).toBe(holds)
  },
)
