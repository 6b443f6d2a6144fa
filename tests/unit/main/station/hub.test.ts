import { Hub } from '@main/station/hub'
import { STATION_COMMANDS } from '@shared/api/station'
import { pack, unpack } from '@shared/api/wire'
import { describe, expect, it } from 'vitest'

function connected() {
  const hub = new Hub()
  const received: unknown[] = []
  const connection = hub.connect((bytes) => received.push(unpack(bytes)))
  return { hub, received, send: (message) => connection.receive(pack(message)) }
}

describe('the hub', () => {
  it('checks parameters before a handler sees them', async () => {
    const { hub, received, send } = connected()
    hub.handle({ cancelPage: STATION_COMMANDS.cancelPage }, { cancelPage: expect.unreachable })
    send({ type: 'call', id: 1, name: 'cancelPage', parameters: { ticket: 'one' } })
    send({ type: 'call', id: 2, name: 'constructor' })
    expect(received).toEqual([
      { type: 'failure', id: 1, message: expect.stringContaining('ticket') },
      { type: 'failure', id: 2, message: 'There is no command "constructor"' },
    ])
  })

  it('lets a slow window skip to the latest value', () => {
    const { hub, received, send } = connected()
    send({ type: 'watch', topic: 'queue' })
    for (let length = 1; length <= 100; length++) hub.publish('queue', { length, entries: [] })
    expect(hub.isAwaited('queue')).toBe(false)
    send({ type: 'watch', topic: 'queue' })
    expect(received).toMatchObject([{ value: { length: 1 } }, { value: { length: 100 } }])
  })

  it('keeps as many updates under way as the window asks for, and no more', () => {
    const { hub, received, send } = connected()
    const watch = () => send({ type: 'watch', topic: 'queue', depth: 3 })
    const lengths = () => received.map(({ value }) => value.length)
    for (let count = 0; count < 5; count++) watch()
    for (let length = 1; length <= 100; length++) hub.publish('queue', { length, entries: [] })
    expect(lengths()).toEqual([1, 2, 3])
    watch()
    hub.publish('queue', { length: 101, entries: [] })
    expect(lengths()).toEqual([1, 2, 3, 100])
  })
})
