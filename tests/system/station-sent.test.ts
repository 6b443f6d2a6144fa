import { startScan } from '@main/station/traffic'
import { recipientRange } from '@shared/paging/offers/finder/candidates'
import { Decoder } from '@shared/systems/decoder'
import { MESSAGE_SECONDS } from '@shared/systems/eurosignal/tone-plan'
import fc from 'fast-check'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { BufferedOutput } from '../support/buffered-output'
import { runCli, startCli } from '../support/cli'
import { scratchFolder } from '../support/scratch'
import { startStation } from '../support/station'

const QUICKLY = { interval: 5 }

async function benchStation() {
  const card = new BufferedOutput(15)
  card.firstUntilSeconds = 0
  const bench = await startStation({ input: 'off', output: 'buffered:' }, { drivers: [card] })
  const playTo = async (seconds: number) => {
    card.playback.untilSeconds = seconds
    await expect.poll(() => card.playedSeconds, QUICKLY).toBeGreaterThanOrEqual(seconds)
  }
  return { ...bench, card, playTo }
}

/** By the receiver, which also reads a call whose last tone is cut short. That one is left out. */
function wholePages({ playbacks, format }: BufferedOutput): string[] {
  return playbacks.flatMap(({ samples }) => {
    const recipients: string[] = []
    const decoder = new Decoder({
      format,
      system: 'eurosignal',
      emit({ kind, time, recipient }) {
        const endSeconds = (Math.round(time / MESSAGE_SECONDS) + 1) * MESSAGE_SECONDS
        const isWhole = Math.round(endSeconds * format.rateHz) <= samples.length
        if (kind === 'page' && isWhole) recipients.push(recipient)
      },
    })
    decoder.process(Float32Array.from(samples))
    decoder.finish()
    return recipients
  })
}

it('reports as sent exactly what the output holds whole, however it is interrupted', async () => {
  const interruption = fc.record({
    // Mostly near a page's end, where it is rendered but has not left.
    pages: fc.integer({ min: 1, max: 3 }),
    earlyMs: fc.oneof(fc.integer({ min: -20, max: 20 }), fc.integer({ min: 0, max: 700 })),
    how: fc.constantFrom('stop', 'disarm', 'lose', 'kill'),
  })
  const history = fc.array(interruption, { minLength: 7, maxLength: 7 })
  const property = fc.asyncProperty(history, async (interruptions) => {
    const { station, card, sent, playTo } = await benchStation()
    const ids = recipientRange('246810', '246829', (id) => id)
    let doneCount = 0
    startScan(station, ids, (count) => (doneCount = count))
    const interrupt = {
      stop: () => station.stop(),
      lose: () => card.playback.lose(),
      kill: () => station.engine.client.worker.terminate(),
      disarm() {
        card.playback.untilSeconds = Infinity
        return station.disarm()
      },
    }
    let kills = 0
    for (const { pages, earlyMs, how } of interruptions) {
      await station.arm()
      await playTo(pages * MESSAGE_SECONDS - earlyMs / 1000)
      // Only the first restart of the engine comes at once.
      await interrupt[how === 'kill' && kills++ > 0 ? 'stop' : how]()
      expect(station.status.armed).toBe(false)
    }
    card.firstUntilSeconds = Infinity
    await station.arm()
    await expect.poll(() => doneCount, QUICKLY).toBe(ids.count)
    await station.close()
    const all = Array.from({ length: ids.count }, (_, index) => ids.at(index))
    expect(sent.map(({ recipient }) => recipient)).toEqual(wholePages(card))
    expect(wholePages(card).sort()).toEqual(all)
  })
  await fc.assert(property, { seed: 13, numRuns: 3, endOnFailure: true })
})

it('plays out on Disarm what Stop cuts off, and sends only the repeats that are left', async () => {
  const { station, card, sent, playTo } = await benchStation()
  station.page({ recipient: '123456', repeats: 3 })
  await station.arm()
  await playTo(2 * MESSAGE_SECONDS - 0.1)
  await station.stop()
  expect([sent.length, station.queue.length]).toEqual([1, 1])

  await station.arm()
  await playTo(2 * MESSAGE_SECONDS - 0.1)
  const disarming = station.disarm()
  card.playback.untilSeconds = Infinity
  await disarming
  expect([sent.length, station.queue.length]).toEqual([3, 0])
  expect(wholePages(card)).toHaveLength(3)
})

it('sends a page again that a gap in the output has torn', async () => {
  const { station, card, sent, playTo } = await benchStation()
  station.page({ recipient: '123456', repeats: 1 })
  await station.arm()
  await playTo(0.05)
  card.playback.starve?.()
  await playTo(3 * MESSAGE_SECONDS)
  await expect.poll(() => sent).toHaveLength(1)
  expect(sent[0].time).toBeGreaterThan(0.25)
})

it('has written the page when the console says "Sent" and is quit at once', async () => {
  const path = join(scratchFolder(), 'x.wav')
  const cli = startCli(['station', '-k', 'A', '--output', `file:${path}`, '--repeat', '1'])
  cli.child.stdin?.write('930886\n')
  await expect.poll(() => cli.stderr, QUICKLY).toContain('Sent 930886')
  cli.child.stdin?.write('q\n')
  expect(await cli.exited).toBe(0)
  expect((await runCli(['decode', path])).stdout).toContain('930886')
})
