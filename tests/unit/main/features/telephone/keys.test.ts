import { announcementSamples } from '@main/features/telephone/recordings'
import { Keypad } from '@main/features/telephone/sip/keypad'
import { SeededRandom } from '@shared/dsp/random'
import { ANNOUNCEMENTS, LANGUAGES } from '@shared/features/telephone/announcements'
import { DtmfDetector } from '@shared/features/telephone/dtmf'
import { describe, expect, it } from 'vitest'
import { openPhone, sdpOf, startExchange } from '../../../../support/sip-phone'

const KEYS = '123A456B789C*0#DD'

function keyTones({ toneMs = 40, stretch = 1, level = 4000, twistDb = 0, noise = 0 }) {
  const random = new SeededRandom(1)
  const period = 8 * (toneMs + 41)
  return Int16Array.from({ length: KEYS.length * period }, (_, at) => {
    const index = KEYS.indexOf(KEYS[Math.floor(at / period)])
    const sine = (hz: number) => Math.sin((2 * Math.PI * hz * stretch * at) / 8000)
    const low = sine([697, 770, 852, 941][index >> 2])
    const high = sine([1209, 1336, 1477, 1633][index % 4]) * 10 ** (twistDb / 20)
    return (
      (at % period < 8 * toneMs ? level * (low + high) : 0) + noise * (2 * random.uniform() - 1)
    )
  })
}

function keysIn(samples: Int16Array, pieceLength = 160): string {
  let keys = ''
  const detector = new DtmfDetector((key) => (keys += key))
  for (let at = 0; at < samples.length; at += pieceLength) {
    detector.process(samples.subarray(at, at + pieceLength))
  }
  return keys
}

describe('keys as tones', () => {
  it.each([
    {},
    { toneMs: 700 },
    { stretch: 1.015 },
    { stretch: 0.985 },
    { twistDb: -8 },
    { twistDb: 4 },
    { level: 300 },
    { noise: 1200 },
  ])('are read once each with %j', (faults) => {
    for (const pieceLength of [1, 160]) expect(keysIn(keyTones(faults), pieceLength)).toBe(KEYS)
  })

  it.each([{ toneMs: 15 }, { twistDb: -20 }, { level: 50 }])('are no keys with %j', (faults) =>
    expect(keysIn(keyTones(faults))).toBe(''),
  )

  it('are not heard in speech, such as the echo of an announcement', () => {
    for (const language of LANGUAGES) {
      for (const name of ANNOUNCEMENTS) expect(keysIn(announcementSamples(language, name))).toBe('')
    }
  })

  it('count once when the same press is also signalled', () => {
    let keys = ''
    const keypad = new Keypad((key) => (keys += key))
    for (const key of '112')
      for (const way of ['tone', 'event', 'info'] as const) keypad.press(key, way)
    expect(keys).toBe('112')
  })
})

it('takes keys by SIP INFO, once each however often they are repeated', async () => {
  const exchange = await startExchange({ onAir: ['9'] })
  const phone = await openPhone(exchange.port, '3247680')
  await phone.send('INVITE', { body: sdpOf(phone.rtp.port) })
  await phone.receive('200')
  await phone.send('ACK')
  const infos = [
    ['dtmf-relay', 'Signal=4\r\nDuration=160\r\n'],
    ['dtmf-relay', 'Duration=7\r\nSignal= 10\r\n'],
    ['media_control+xml', '<x/>'],
    ['dtmf', '4'],
    ['dtmf-relay', 'Signal=#\r\nDuration=160\r\n'],
  ]
  for (const [index, [type, body]] of infos.entries()) {
    const edit = (text: string) => text.replace('application/sdp', `application/${type}`)
    for (let copy = 0; copy < 2; copy++)
      await phone.send('INFO', { sequence: 2 + index, body, edit })
  }
  await phone.settle()
  expect(exchange.pages).toMatchObject([{ type: 'numeric', text: '4-4' }])
  expect(phone.matching('415', 'INFO')).toHaveLength(2)
})
