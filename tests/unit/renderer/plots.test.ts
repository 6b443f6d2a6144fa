import type { SpectrumFrame } from '@shared/api/station'
import { expect, test } from 'vitest'
import { patchForClick, landmarksOf } from '../../../src-renderer/features/listen/landmarks'
import { ticksFrom } from '../../../src-renderer/plots/axis-values'
import {
  colourRange,
  rowSecondsOf,
  withSpectra,
  type WaterfallRow,
} from '../../../src-renderer/plots/waterfall-rows'
import { panned, zoomedAbout } from '../../../src-renderer/plots/zoom'
import { parseFrequency } from '../../../src-renderer/shell/top-bar/frequency-digits'

function spectrum(time: number, noiseDb: number, more: Partial<SpectrumFrame> = {}): SpectrumFrame {
  const levelsDb = new Float32Array(100).fill(noiseDb).fill(-10, 50, 51)
  return { time, firstHz: -500, binHz: 10, levelsDb, format: { kind: 'iq', rateHz: 1000 }, ...more }
}

test('the colours of a clean signal start well above the noise, unless weak ones are wanted', () => {
  const rows = withSpectra([], [spectrum(0, -110)], 8)
  expect(colourRange(rows, [-500, 500])).toEqual({ floorDb: -52, spanDb: 42 })
  expect(colourRange(rows, [-500, 500], 45)).toEqual({ floorDb: -114, spanDb: 45 })
})

test('a live waterfall outlasts a retuned input, and places a page by the samples', () => {
  const live = (time: number, seconds: number, centerHz: number) =>
    spectrum(time, -90, { utcMs: 1000 * seconds, format: { kind: 'iq', rateHz: 1000, centerHz } })
  // The input stalls for three seconds, and is then opened anew.
  const rows = withSpectra([], [live(50, 100, 1e6), live(51, 104, 1e6), live(0, 105, 2e6)], 30)
  expect(rows.map(({ firstHz }) => firstHz)).toEqual([999_500, 999_500, 1_999_500])
  expect(rowSecondsOf(rows, 50.25, 103_250)).toBe(100.25)
})

test('a page belongs to the opening of the input in which it was heard', () => {
  const rowAt = (seconds: number, time: number) => ({ seconds, time }) as WaterfallRow
  expect(rowSecondsOf([rowAt(100, 0.5), rowAt(106, 0.52)], 0.5, 106_000)).toBeCloseTo(105.98)
})

test("a recording's ticks are round on its own clock, and none lies before its start", () => {
  expect(ticksFrom([-4, 0], 1, 2.5).map((value) => value + 2.5)).toEqual([0, 1, 2])
})

test('zoom keeps the value under the pointer, and neither it nor panning leaves the axis', () => {
  expect(zoomedAbout([0, 100], [0, 100], 20, 0.5)).toEqual([10, 60])
  expect(zoomedAbout([10, 60], [0, 100], 20, 3)).toBeUndefined()
  expect(panned([10, 60], [0, 100], 70)).toEqual([50, 100])
})

test('a click snaps to a preset and its system, or else to a round frequency', () => {
  const channels = [{ name: 'X', frequencyHz: 439_987_500 }]
  const marks = landmarksOf([{ name: 'one', label: 'One', channels }], [])
  expect(patchForClick(marks, 439_990_123, 5000)).toMatchObject({ system: 'one', channel: 'X' })
  expect(patchForClick(marks, 440_100_123, 5000)).toEqual({ frequencyHz: 440_100_000 })
})

test.each([
  ['439.9875', 439_987_500],
  ['439,99375 MHz', 439_993_750],
  ['87340 kHz', 87_340_000],
  ['169650000', 169_650_000],
  ['0', undefined],
  ['12.3.4', undefined],
])('the dial reads %s', (typed, frequencyHz) => {
  expect(parseFrequency(typed)).toBe(frequencyHz)
})
