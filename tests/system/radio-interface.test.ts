import { describe, expect, it } from 'vitest'
import { driverFor, openDevice, useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { ALSA_PACKAGES, INTERFACE_RATE_HZ, plugInRadioInterface } from '../support/radio-interface'
import { realTone } from '../support/signals'

/** The median period, which a gap on a busy computer does not change. */
function toneHz(samples: Float32Array, rateHz: number): number {
  const rises: number[] = []
  for (let at = 1; at < samples.length; at++) {
    const [before, after] = [samples[at - 1], samples[at]]
    if (before < 0 && after >= 0) rises.push(at - after / (after - before))
  }
  const periods = rises.slice(1).map((rise, index) => rise - rises[index])
  return rateHz / periods.sort((a, b) => a - b)[periods.length >> 1]
}

describe.skipIf(lacks(...ALSA_PACKAGES))('a card with one opener, at 44.1 kHz only', () => {
  it('is listed in both directions by its description, also while in use', async () => {
    plugInRadioInterface()
    await openDevice('Output', 'audio:USB')
    expect(await driverFor('audio').list()).toContainEqual({
      address: 'audio:radio',
      label: 'USB Audio CODEC, USB Audio',
      input: true,
      output: true,
    })
    await expect(openDevice('Output', 'audio:radio')).rejects.toThrow('is in use')
    await expect(openDevice('Output', 'audio:a')).rejects.toThrow('could be any of')
  })

  it('sends and hears the right pitch, both at once', async () => {
    const card = plugInRadioInterface()
    const input = await openDevice('Input', 'audio:usb audio codec')
    await input.start()
    const output = await openDevice('Output', 'audio:USB')
    const { rateHz } = output.device.format
    output.ring.write(realTone(1153.1, rateHz, rateHz / 2, 0.5))
    await output.start()
    await expect.poll(() => output.ring.totalPlayed).toBe(rateHz / 2)
    expect(toneHz(card.played(), INTERFACE_RATE_HZ)).toBeCloseTo(1153.1, 0)
    await expect.poll(() => input.ring.available).toBeGreaterThan(4000)
    expect(toneHz(input.drain(), input.device.format.rateHz)).toBeCloseTo(1000, 0)
  })

  it('marks as played only what has left the card', async () => {
    const card = plugInRadioInterface()
    const { device, ring, start } = await openDevice('Output', 'audio:USB')
    ring.write(new Float32Array(ring.room).fill(0.5))
    await start()
    await expect.poll(() => ring.totalPlayed).toBeGreaterThan(INTERFACE_RATE_HZ / 4)
    await device.close()
    const left = card.played().filter(Boolean).length
    expect(ring.totalPlayed).toBeLessThanOrEqual(left)
    expect(ring.totalPlayed).toBeGreaterThanOrEqual(left - INTERFACE_RATE_HZ / 5)
    expect(ring.totalRead).toBeGreaterThan(left)
  })

  it('keeps a monitor off the transmitter, however the card is named', async () => {
    plugInRadioInterface()
    for (const address of ['audio:USB Audio CODEC', 'audio:radio', 'audio']) {
      const monitor = openDevice('Output', address, { apartFrom: 'audio:USB' })
      await expect(monitor).rejects.toThrow('the same sound card')
    }
    await openDevice('Output', 'audio:Intel', { apartFrom: 'audio' })
    await openDevice('Output', 'audio:USB', { apartFrom: 'sim' })
  })

  it('gets the right pitch from the library of macOS and Windows too', async () => {
    const card = plugInRadioInterface({ playsOnly: true })
    useEnvironment({ FUNKRUF_SOUND: 'portable' })
    const { device, ring, start } = await openDevice('Output', 'audio')
    expect(device.format.rateHz).toBe(INTERFACE_RATE_HZ)
    ring.write(realTone(1153.1, INTERFACE_RATE_HZ, ring.room, 0.5))
    await start()
    await expect.poll(() => ring.totalPlayed).toBeGreaterThan(INTERFACE_RATE_HZ / 2)
    await device.close()
    expect(toneHz(card.played(), INTERFACE_RATE_HZ)).toBeCloseTo(1153.1, 0)
  })
})
