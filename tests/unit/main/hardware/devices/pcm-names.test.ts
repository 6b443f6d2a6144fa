import { cardsAmong, pcmNameOf } from '@main/hardware/devices/sound-card/alsa/pcm-names'
import { describe, expect, it } from 'vitest'

const usbCard = (id: string) =>
  [
    'hw:CARD=?,DEV=0',
    'plughw:CARD=?,DEV=0',
    'sysdefault:CARD=?',
    'surround40:CARD=?,DEV=0',
    'dmix:CARD=?,DEV=0',
  ].map((name) => ({
    name: name.replace('?', id),
    description: 'USB Audio CODEC, USB Audio\nSome way to it',
  }))
const DESKTOP = [
  { name: 'null', description: 'Discard all samples' },
  { name: 'pulse', description: 'PulseAudio Sound Server' },
  { name: 'hdmi:CARD=PCH,DEV=0', description: 'HDA Intel PCH, HDMI 0', direction: 'Output' },
  ...usbCard('CODEC'),
]

describe("ALSA's names", () => {
  it('become one entry for each card', () => {
    expect(cardsAmong(DESKTOP).map(({ name, input }) => [name, input])).toEqual([
      ['plughw:CARD=CODEC,DEV=0', true],
      ['hdmi:CARD=PCH,DEV=0', false],
      ['pulse', true],
    ])
  })

  it.each([
    ['audio', 'default'],
    ['audio:USB', 'plughw:CARD=CODEC,DEV=0'],
    ['audio:sysdefault:CARD=CODEC', 'sysdefault:CARD=CODEC'],
    ['audio:hw:1,0', 'hw:1,0'],
  ])('%s is %s', (address, name) => {
    expect(pcmNameOf(address, 'output', DESKTOP)).toBe(name)
  })

  it('tell two cards of one make apart', () => {
    const hints = [...DESKTOP, ...usbCard('CODEC_1')]
    expect(() => pcmNameOf('audio:USB', 'input', hints)).toThrow(/CARD=CODEC,.*CARD=CODEC_1,/)
    expect(pcmNameOf('audio:CODEC_1', 'input', hints)).toBe('plughw:CARD=CODEC_1,DEV=0')
  })
})
