import { completeSettings, patchSettings } from '@main/station/settings-rules'
import { expect, test } from 'vitest'
import { settingsFor } from '../../../src-renderer/stores/device-kinds'
import { PendingSettings } from '../../../src-renderer/stores/pending-settings'

/** A station that answers only when the test lets it. */
function slowStation() {
  let settings = completeSettings({ channel: '1', extraChannels: ['5'] })
  const waiting: (() => Promise<unknown>)[] = []
  const pending = new PendingSettings(
    (patch) =>
      new Promise((resolve, reject) => {
        const take = async () => (settings = patchSettings(settings, patch))
        waiting.push(() => take().then(resolve, reject))
      }),
  )
  pending.confirmed.value = settings
  const tick = (name: string) => {
    const ticked = pending.expected.value!.extraChannels
    const others = ticked.filter((other) => other !== name)
    return pending.change({ extraChannels: ticked.includes(name) ? others : [...others, name] })
  }
  return { pending, tick, answerOne: () => waiting.shift()!(), taken: () => settings }
}

test('changes that are made before the station has answered build on each other', async () => {
  const { pending, tick, answerOne, taken } = slowStation()
  const changes = [tick('2'), tick('5'), tick('3')]
  await answerOne()
  await changes[0]
  expect(pending.expected.value!.extraChannels).toEqual(['2', '3'])
  changes.push(tick('4'))
  for (let count = 0; count < 3; count++) await answerOne()
  await Promise.all(changes)
  expect(taken().extraChannels).toEqual(['2', '3', '4'])
  expect(pending.expected.value).toEqual(taken())
})

test('a change that the station refuses is taken back', async () => {
  const { pending, tick, answerOne } = slowStation()
  const refused = expect(tick('99')).rejects.toThrow('no channel')
  await answerOne()
  await refused
  expect(pending.expected.value!.extraChannels).toEqual(['5'])
})

test("an SDR's rate and gain pass on to another SDR, but not to a sound card", () => {
  const own = { rateHz: 2_400_000, gainDb: 40, ppm: 42 }
  expect(settingsFor('rtltcp://127.0.0.1', 'sdr', own)).toEqual(own)
  expect(settingsFor('sim', 'sdr', own)).toEqual(own)
  expect(settingsFor('audio:USB', 'sdr', own)).toEqual({ ppm: 42 })
})
