import { frequencyPlanOf } from '@main/station/frequency-plan'
import { completeSettings, patchSettings } from '@main/station/settings-rules'
import { expect, it, vi } from 'vitest'

vi.mock('@shared/systems', async (original) => {
  const registry = await original<typeof import('@shared/systems')>()
  const systems = registry.SYSTEMS as unknown[]
  systems.push({ ...registry.findSystem('eurosignal'), name: 'copy', label: 'Copy' })
  return registry
})

it.each([
  [{}, { system: 'eurosignal', channel: 'A' }],
  [{ channel: '9' }, { system: 'ermes', channel: '9' }],
  [{ system: 'ERMES' }, { system: 'ermes', channel: '1' }],
  [{ system: 'ermes', frequencyHz: 169_650_000 }, { channel: '10' }],
  [
    { system: 'copy', channel: 'b', extraChannels: ['C'] },
    { system: 'copy', channel: 'B' },
  ],
])('completes %j', (given, expected) => expect(completeSettings(given)).toMatchObject(expected))

it("refuses another system's channel", () => {
  expect(() => completeSettings({ system: 'ermes', channel: 'A' })).toThrow('use 1–16')
})

it("looks a channel up in the station's own system first", () => {
  const copy = patchSettings(completeSettings({ frequencyHz: 29e6 }), { system: 'copy' })
  expect(copy).toMatchObject({ system: 'copy', channel: 'A', frequencyHz: null })
  expect(patchSettings(copy, { channel: 'D' }).system).toBe('copy')
  expect(patchSettings(copy, { channel: '4' }).system).toBe('ermes')
})

it('moves a channel plan with the frequency, and merely replaces a preset', () => {
  const planOf = (system: string) =>
    frequencyPlanOf(completeSettings({ system, frequencyHz: 145e6 }))
  expect(planOf('eurosignal')).toMatchObject({
    shiftHz: 57_660_000,
    channels: [{ isReplaced: false }],
  })
  expect(planOf('pocsag')).toMatchObject({
    shiftHz: 0,
    channels: [{ frequencyHz: 145e6, isReplaced: true }],
  })
})
