import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { useEnvironment } from './devices'
import { scratchFolder } from './scratch'
import { compile } from './stand-ins/compile'

export const ALSA_PACKAGES = ['libasound2-dev', 'g++']
export const INTERFACE_RATE_HZ = 44_100

/**
 * For the running test, ALSA has two cards of the kind in stand-ins/alsa-card.cpp: `radio`, which
 * is also the default, and `speakers`. With `playsOnly` there is just the default's output.
 */
export function plugInRadioInterface({ playsOnly = false } = {}) {
  const [radio, speakers] = [scratchFolder(), scratchFolder()]
  const card = (name: string, folder: string, description: string) =>
    `pcm.${name} { type interface; folder "${folder}"; hint.description "${description}" }`
  const cards = playsOnly
    ? [
        `pcm.default { type asym; playback.pcm { type interface; folder "${radio}" } hint.description "" }`,
      ]
    : [
        card('radio', radio, 'USB Audio CODEC, USB Audio\nDirect hardware device'),
        card('speakers', speakers, 'HDA Intel PCH, Analog'),
        'pcm.default { type asym; playback.pcm "radio"; capture.pcm "radio" }',
      ]
  const plugIn = `pcm_type.interface.lib "${compile('alsa-card', ['-DPIC', '-lasound'])}"`
  const path = join(radio, 'alsa.conf')
  writeFileSync(path, [plugIn, ...cards].join('\n'))
  useEnvironment({ ALSA_CONFIG_PATH: path })
  return {
    /** The left channel of all that has left the radio interface. */
    played(): Float32Array {
      const { buffer } = new Uint8Array(readFileSync(join(radio, 'played')))
      const frames = new Int16Array(buffer, 0, 2 * (buffer.byteLength >> 2))
      return Float32Array.from({ length: frames.length / 2 }, (_, at) => frames[2 * at] / 32_767)
    },
  }
}
