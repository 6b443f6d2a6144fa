import { describe, expect, it } from 'vitest'
import { runCli } from '../support/cli'
import { lacksSamples, samplePath } from '../support/needs'

const FOX = [`3247683 ${'The quick brown fox '.repeat(10)}`]
const TWO_CALLS = ['150853', '413116'].flatMap((id) => Array(4).fill(id))
const NO_ADVICE = /pages? in [\d.]+ s\n$/

async function decode(words: string) {
  const [name, ...flags] = words.split(' ')
  const { json, stderr } = await runCli([
    'decode',
    samplePath(`faults/${name}`),
    '--json',
    ...flags,
  ])
  const pages = json().filter(({ kind, damaged }) => kind === 'page' && !damaged)
  const heard = pages.map(({ recipient, text }) => (text ? `${recipient} ${text}` : recipient))
  return { heard, stderr }
}

describe.skipIf(lacksSamples())('recordings with a fault', () => {
  it.each([
    ['air/ermes-offset.sigmf-meta', FOX, /848\d Hz \(50\.0 ppm\) below channel 9/],
    ['air/ermes-impulse.sigmf-meta', FOX, NO_ADVICE],
    ['air/ermes-birdie.sigmf-meta', FOX, NO_ADVICE],
    ['air/ermes-simulcast.sigmf-meta', FOX, NO_ADVICE],
    ['air/ermes-fast.wav', FOX, NO_ADVICE],
    ['air/ermes-wow.wav', FOX, NO_ADVICE],
    ['air/ermes-hp300.wav', FOX, /lacks its low frequencies.*\n$/],
    ['air/ermes-rtl-fm-12000.s16 --rate 12000', [], /s\nThe receiver is off tune.*\n$/],
    ['air/eurosignal-whistle.wav', TWO_CALLS, NO_ADVICE],
    ['air/eurosignal-clicks.wav', TWO_CALLS, NO_ADVICE],
    ['air/eurosignal-fast.wav', TWO_CALLS, /6\.0 % too high/],
    ['files/hello-48000.s16 --rate 44100', [], /Set the sample rate to 48000 Hz\.\n$/],
    ['files/hello-48000.s16 --rate 22050', [], /Set the sample rate to 48000 Hz\.\n$/],
  ])('%s', async (words, sent, advice) => {
    const { heard, stderr } = await decode(words)
    expect(heard).toEqual(sent)
    expect(stderr).toMatch(advice)
  })

  it.each([
    ['air/ermes-coupled.wav', 20],
    ['files/cut.cs8 --rate 50k', 24],
  ])('%s gives %i pages and no advice', async (words, count) => {
    const { heard, stderr } = await decode(words)
    expect(heard).toHaveLength(count)
    expect(stderr).toMatch(NO_ADVICE)
  })

  it.each([
    ['air/ermes-preemph.wav', FOX, /pre-emphasis/],
    ['air/eurosignal-wet.wav', TWO_CALLS, /an echo/],
  ])('%s gives no wrong page, and its cause', async (words, sent, advice) => {
    const { heard, stderr } = await decode(words)
    expect(sent).toEqual(expect.arrayContaining(heard))
    expect(stderr).toMatch(advice)
  })
})
