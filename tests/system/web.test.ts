import { once } from 'node:events'
import { get } from 'node:http'
import { describe, expect, it } from 'vitest'
import { runCli } from '../support/cli'
import { startServer } from '../support/web'

async function statusOf(address: URL, path: string, headers = {}) {
  const request = get({ host: address.hostname, port: address.port, path, headers })
  const [response] = await once(request, 'response')
  response.resume()
  return response.statusCode
}

describe('funkruf serve', () => {
  it('shows the window only with its token, to its own host name', async () => {
    const { address } = await startServer()
    const page = `/${address.search}`
    expect(address.hostname).toBe('127.0.0.1')
    expect(await statusOf(address, page)).toBe(200)
    expect(await statusOf(address, '/')).toBe(403)
    expect(await statusOf(address, `${page}x`)).toBe(403)
    expect(await statusOf(address, page, { Host: `other.example:${address.port}` })).toBe(403)
    expect(await statusOf(address, `/../package.json${address.search}`)).toBe(404)
  })

  it('takes commands only with its token and its own origin', async () => {
    const { address, connect } = await startServer()
    const opens = (...how) => once(connect(...how), 'open').then(Boolean, () => false)
    expect(await opens()).toBe(true)
    expect(await opens('?token=wrong')).toBe(false)
    expect(await opens(address.search, {})).toBe(false)
    expect(await opens(address.search, { origin: 'http://other.example' })).toBe(false)
  })

  it('hangs up on what is no message, and goes on serving', async () => {
    const { connect } = await startServer()
    const socket = connect()
    await once(socket, 'open')
    socket.send('Hello')
    expect((await once(socket, 'close'))[0]).toBe(1007)
    await once(connect(), 'open')
  })

  it('says when its port is taken', async () => {
    const { address } = await startServer()
    const { status, stderr } = await runCli(['serve', '--port', address.port])
    expect(status).toBe(1)
    expect(stderr).toContain('it is in use')
  })
})
