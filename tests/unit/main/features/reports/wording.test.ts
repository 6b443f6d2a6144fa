import { recordingReport } from '@main/features/reports/subjects/recording-report'
import { stationFacts } from '@main/features/reports/subjects/station-facts'
import { tuneReport } from '@main/features/reports/subjects/tune-report'
import type { Recording } from '@main/files/formats/recording'
import { completeSettings } from '@main/station/settings-rules'
import type { RecordingInfo } from '@shared/api/recording-formats'
import type { StationStatus } from '@shared/api/station'
import { tunedSystem } from '@shared/features/tune/tuned-system'
import { SYSTEMS } from '@shared/systems'
import { describe, expect, test } from 'vitest'
import { measure } from '../../../../support/tune-bench'

function factsOf(given: object): Record<string, string> {
  const settings = completeSettings(given)
  const link = (address: string) => ({ address, phase: 'closed', overruns: 0, underruns: 0 })
  const status = { input: link(settings.input), output: link(settings.output), testSignal: null }
  const part = stationFacts({ settings, status: status as StationStatus })
  return part.kind === 'facts' ? Object.fromEntries(part.facts) : {}
}

describe('the settings in a report', () => {
  test('have labels and units, and leave out what is as usual', () => {
    const transmitter = { fsi: 12, repeatWindowMinutes: 10, inverted: true }
    const faults = { carrierErrorHz: -300 }
    expect(factsOf({ system: 'ermes', systems: { ermes: { transmitter } }, faults })).toEqual({
      Input: 'sim: closed',
      Output: 'sim: closed',
      Transmitter: 'Frequency subset: 12; Invert audio: on; Repeat window: 10 min',
      'Simulated air': 'Eb/N0: 20 dB',
      'Simulated faults': 'Carrier error: −300 Hz',
    })
  })

  test('name the mode, and say nothing of a transmitter that has no output', () => {
    expect(factsOf({ system: 'pocsag' }).Transmitter).toBe(
      'Bit rate: 1200 bit/s; Deviation: ±4.5 kHz',
    )
    expect(factsOf({ system: 'pocsag', output: 'off' })).not.toHaveProperty('Transmitter')
  })

  test.each(SYSTEMS)('show no name from the code for $label', ({ name }) => {
    const text = Object.values(factsOf({ system: name, air: { simulcastDelayUs: 90 } })).join('\n')
    expect(text).toContain('Simulcast delay: 90 µs')
    expect(text).not.toMatch(/=|false|true|[a-z]{2}[A-Z][a-z]/)
  })
})

describe('the verdicts of a report', () => {
  test('do not make a failure of decoding again', async () => {
    const format = { kind: 'audio', rateHz: 8000 }
    const info = { name: 'a.wav', format, warnings: [], guesses: [], annotations: [] }
    const recording = { info: info as unknown as RecordingInfo } as Recording
    const outcome = '4 pages. Before: 4 pages.'
    const findings = { info: recording.info, pages: [], diagnoses: [], outcome }
    const { verdicts } = await recordingReport(recording, findings)
    expect(verdicts.map(({ tone }) => tone)).toEqual(['neutral', 'neutral'])
  })

  test('count only the meters that the signal can feed', () => {
    const measurement = measure({ system: 'ermes', signal: { kind: 'carrier' }, seconds: 0.4 })
    const source = { kind: 'paragraph', text: '' } as const
    const system = tunedSystem('ermes', {})
    const { verdicts, sections } = tuneReport({
      subject: '',
      method: '',
      source,
      system,
      measurement,
    })
    expect(verdicts).toEqual([{ text: expect.stringContaining('2 of the 2 meters'), tone: 'good' }])
    expect(sections[1].parts[0]).toMatchObject({ rows: { length: 2 } })
  })
})
