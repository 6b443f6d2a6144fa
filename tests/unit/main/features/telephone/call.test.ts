import { LiveCall } from '@main/features/telephone/live-call'
import { announcementSamples, announcementSeconds } from '@main/features/telephone/recordings'
import { UsageError } from '@shared/base/errors'
import { ANNOUNCEMENTS, LANGUAGES } from '@shared/features/telephone/announcements'
import { Call } from '@shared/features/telephone/call'
import { describeCall } from '@shared/features/telephone/call-state'
import { recipientOf, SYSTEMS } from '@shared/systems'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { notingStation } from '../../../../support/telephone'

function dial(number: string, setUp?: Parameters<typeof notingStation>[0]) {
  const station = notingStation(setUp)
  const heard: string[] = []
  const call = new Call({
    station,
    number,
    announcementSeconds: (name) => (name === 'degraded' ? 5 : 2),
    onChange: ({ announcement }) => {
      if (announcement) heard.push(`${announcement.startSeconds} ${announcement.name}`)
    },
  })
  const key = (keys: string) => [...keys].forEach((one) => call.press(one))
  return { call, station, pages: station.pages, heard, key }
}

describe('the four cases', () => {
  it('pages after a second, acknowledges twice and clears', () => {
    const { call, pages, heard } = dial('123456')
    call.advanceTo(0.99)
    expect(pages).toEqual([])
    call.advanceTo(1)
    expect(pages).toEqual([{ channel: 'A', recipient: '123456' }])
    expect(describeCall(call.state)).toBe('Paging 123456 on channel A')
    call.advanceTo(5)
    expect(heard).toEqual(['1 acknowledgement', '3 acknowledgement'])
    expect(call.state).toMatchObject({ phase: 'ended', outcome: 'paged', endedBy: 'station' })
    expect(call.dueSeconds).toBeUndefined()
  })

  it('repeats "no such number" for an ID that the list lacks, up to the limit', () => {
    const { call, pages, heard } = dial('123456', { list: ['654321'] })
    call.advanceTo(6)
    expect(heard).toEqual(['1 no-such-number', '3 no-such-number', '5 no-such-number'])
    call.advanceTo(120)
    expect(call.state).toMatchObject({ phase: 'ended', outcome: 'no-such-number' })
    expect(pages).toEqual([])
  })

  it('warns when degraded, then goes on as normal', () => {
    const { call, pages, heard } = dial('123456', { degraded: true, list: ['123456'] })
    call.advanceTo(60)
    expect(heard).toEqual(['1 degraded', '6 acknowledgement', '8 acknowledgement'])
    expect(pages).toHaveLength(1)
  })

  it.each(['2-1-3:3247680', '9*2-1-3-202980-A'])('pages the visitor %s as one', (number) => {
    const { call, pages, key } = dial(number, { onAir: ['9'], list: ['3247680'] })
    call.advanceTo(1)
    key('#')
    expect(pages).toEqual([{ channel: '9', recipient: '2-1-3:3247680', type: 'tone' }])
  })

  it('takes a closing # also before a space', () => {
    const { call, pages } = dial('12 34 56# ')
    call.advanceTo(1)
    expect(pages).toEqual([{ channel: 'A', recipient: '123456' }])
  })

  it('is out of order without a transmitter', () => {
    const { call, heard } = dial('123456', { onAir: [] })
    call.advanceTo(3)
    expect(heard).toEqual(['1 out-of-order'])
    expect(call.state).toMatchObject({ phase: 'ended', outcome: 'out-of-order' })
  })

  it.each([
    [false, 0.5, 0],
    [false, 1.1, 1],
    [true, 5.9, 0],
    [true, 6.1, 1],
  ])('degraded %s, hanging up at %f s leaves %i pages', (degraded, seconds, count) => {
    const { call, pages } = dial('123456', { degraded })
    call.advanceTo(seconds)
    call.hangUp()
    call.advanceTo(60)
    expect(pages).toHaveLength(count)
    expect(call.state.endedBy).toBe('caller')
  })

  it('never acknowledges a page that was not taken', () => {
    const refused = dial('123456')
    refused.station.page = () => {
      throw new UsageError('The queue is full')
    }
    refused.call.advanceTo(1)
    expect(describeCall(refused.call.state)).toBe('Out of order: The queue is full')

    const stopped = dial('123456', { degraded: true })
    stopped.call.advanceTo(2)
    stopped.station.onAir = []
    stopped.call.advanceTo(60)
    expect(stopped.heard).toEqual(['1 degraded', '6 out-of-order'])
  })
})

describe('numbers', () => {
  it.each([
    ['0279123456', ['B', 'A'], 'A', '123456'],
    ['0509 123456', ['A', 'B'], 'B', '123456'],
    ['+49709123456', ['A', 'B'], 'B', '123456'],
    ['0049 (0)509/12 34-56', ['A', 'B'], 'B', '123456'],
    ['0509123456', ['9', 'C'], 'C', '123456'],
    ['050912', ['A', 'B'], 'A', '050912'],
    ['d*12345e', ['A', 'D'], 'D', '12345E'],
  ])('%s with %j on the air goes to %s', (number, onAir, channel, recipient) => {
    const { call, pages } = dial(number, { onAir })
    call.advanceTo(1)
    expect(pages).toEqual([{ channel, recipient }])
  })

  it.each([
    ['12345', 'no-such-number'],
    ['1234567', 'no-such-number'],
    ['0123123456', 'no-such-number'],
    ['C*123456', 'out-of-order'],
    ['', 'asking-id'],
    ['service', 'asking-id'],
    ['100', 'asking-id'],
  ])('"%s" leads to %s', (number, phase) => {
    const { call } = dial(number)
    call.advanceTo(1)
    expect(call.state.phase).toBe(phase)
  })

  it.each([
    ['', '123456', 'A', '123456'],
    ['0509', '123456#', 'B', '123456'],
    ['', '0709123456', 'B', '123456'],
    ['', '070912#', 'A', '070912'],
  ])('dialling "%s" and keying %s pages on %s', (number, keys, channel, recipient) => {
    const { call, pages, key } = dial(number, { onAir: ['A', 'B'] })
    call.advanceTo(1)
    key(keys)
    expect(pages).toEqual([{ channel, recipient }])
  })

  it.each(['0279 12', '(0279) 12', '+4927912', '02791', '0279123'])(
    '%s is incomplete',
    (number) => {
      const { call, pages } = dial(number)
      call.advanceTo(1)
      expect(describeCall(call.state)).toMatch(/incomplete: .*279 is followed by 6 digits/)
      expect(() => recipientOf('A', number)).toThrow('six digits')
      expect(pages).toEqual([])
    },
  )

  it.each([
    ['0509 123456', ''],
    ['0509', '123456'],
    ['', '0509123456'],
  ])('says so when "%s" and the keys "%s" go out on another channel', (number, keys) => {
    const { call, key } = dial(number, { onAir: ['A'] })
    call.advanceTo(1)
    key(keys)
    const detour = 'on channel A (0509 names Eurosignal channel B, which is not on the air)'
    expect(describeCall(call.state)).toBe(`Paging 123456 ${detour}`)
    call.hangUp()
    expect(describeCall(call.state)).toContain(detour)
  })

  it.each(SYSTEMS)('reaches a pager of $label by what its description says', (system) => {
    const [channel, { example }] = [system.channels[0].name, system.addressing]
    const { call, station, pages, key } = dial(`${channel.toLowerCase()}*${example}`, {
      onAir: [channel],
    })
    Object.assign(station, { systemName: () => system.name })
    call.advanceTo(1)
    key('030*12#')
    const message = system.messageTypes.includes('numeric') && { type: 'numeric', text: '030-12' }
    expect(pages).toEqual([{ channel, recipient: example, ...message }])
    expect(
      system.transmitter.requestSchema.safeParse({ recipient: example, ...message }).success,
    ).toBe(true)
  })

  it('does not take the start of an address for the prefix of another system', () => {
    const { call, pages, key } = dial('0279123', { onAir: ['DAPNET'] })
    call.advanceTo(1)
    key('#')
    expect(Number(pages[0].recipient)).toBe(279_123)
  })

  it('clears a caller who keys nothing', () => {
    const { call } = dial('')
    call.advanceTo(8)
    expect(call.state).toMatchObject({ phase: 'ended', outcome: 'abandoned' })
  })
})

describe('on an ERMES channel', () => {
  const tone = { channel: '9', recipient: '3247680', type: 'tone' }
  const numeric = (text: string) => ({ ...tone, type: 'numeric', text })

  it.each([
    ['#', 'waits', [tone]],
    ['', 'waits', [tone]],
    ['', 'hangs up', [tone]],
    ['030*12A34#99', 'waits', [numeric('030-1234')]],
    ['42', 'waits', [numeric('42')]],
    ['42', 'hangs up', [numeric('42')]],
    ['42', 'is cleared', []],
    ['7'.repeat(99), 'waits', [numeric('7'.repeat(40))]],
  ])('a caller keys "%s" and %s', (keys, then, expected) => {
    const { call, pages, key } = dial('3247680', { onAir: ['9'] })
    call.advanceTo(1)
    key(keys)
    if (then === 'hangs up') call.hangUp()
    if (then === 'is cleared') call.clear()
    call.advanceTo(60)
    expect(pages).toEqual(expected)
  })

  it('takes channel, address and message from the keys', () => {
    const { call, pages, key } = dial('', { onAir: ['A', '9'] })
    call.advanceTo(1)
    key('9*3247680#112#')
    expect(pages).toEqual([numeric('112')])
  })
})

describe.each(LANGUAGES)('in real time, in %s', (language) => {
  it('has audible announcements, and a warning of about 5 s', () => {
    for (const name of ANNOUNCEMENTS) {
      expect(Math.max(...announcementSamples(language, name))).toBeGreaterThan(8000)
    }
    expect(Math.abs(announcementSeconds(language, 'degraded') - 5)).toBeLessThan(0.6)
  })

  it('follows the length of the recordings and leaves no timer', () => {
    vi.useFakeTimers()
    onTestFinished(() => void vi.useRealTimers())
    const station = notingStation()
    const call = new LiveCall({ station, language, number: '123456' })
    vi.advanceTimersByTime(990 + 2000 * announcementSeconds(language, 'acknowledgement'))
    expect(call.state.phase).toBe('acknowledging')
    vi.advanceTimersByTime(20)
    expect(call.state).toMatchObject({ phase: 'ended', outcome: 'paged' })
    expect(vi.getTimerCount()).toBe(0)
  })
})
