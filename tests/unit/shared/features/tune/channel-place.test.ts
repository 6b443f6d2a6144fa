import { channelPlaceOf } from '@shared/features/tune/channel-place'
import { findSystem } from '@shared/systems'
import { expect, test } from 'vitest'

const wide = (centerHz?: number) => ({ kind: 'iq', rateHz: 240_000, centerHz }) as const

test.each([
  ['a preset', 439.95e6, 38_100, { channelOffsetHz: 37_500 }],
  ['the centre', 466e6, -900, { channelOffsetHz: 0 }],
  ['no known frequency', 466e6, 31_250, { channelOffsetHz: 31_250, isChannelUnknown: true }],
  ['no raster', undefined, 24_000, { channelOffsetHz: 24_000, isChannelUnknown: true }],
])('without a channel plan, a carrier is held against %s', (_, centerHz, offsetHz, place) => {
  const system = findSystem('pocsag')
  expect(channelPlaceOf(wide(centerHz), system, undefined, { offsetHz })).toEqual(place)
})

test('a channel plan gives a raster, and a given frequency wins', () => {
  const [system, page] = [findSystem('ermes'), { offsetHz: 24_000 }]
  expect(channelPlaceOf(wide(), system, undefined, page).channelOffsetHz).toBe(25_000)
  expect(channelPlaceOf(wide(145e6), system, 145.02e6, page).channelOffsetHz).toBe(20_000)
})
