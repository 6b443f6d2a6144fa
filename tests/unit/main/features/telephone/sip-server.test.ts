import { startSipServer } from '@main/features/telephone/sip/server'
import { SeededRandom } from '@shared/dsp/random'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { openInbox, openPhone, sdpOf, startExchange } from '../../../../support/sip-phone'
import { notingStation } from '../../../../support/telephone'

// The sockets are real and the clock is not, so every timer can be checked exactly.
beforeEach(() => {
  vi.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'],
  })
})
afterEach(() => void vi.useRealTimers())

type Phone = Awaited<ReturnType<typeof openPhone>>

async function wait(phone: Phone, ms: number) {
  await phone.settle()
  vi.advanceTimersByTime(ms)
  await phone.settle()
}

async function ring(phone: Phone, options: Parameters<Phone['send']>[1] = {}) {
  await phone.send('INVITE', { body: sdpOf(phone.rtp.port), ...options })
  await phone.receive('180')
}

async function connect(phone: Phone, options?: Parameters<Phone['send']>[1], answer = '') {
  await ring(phone, options)
  await wait(phone, 1000)
  const response = await phone.receive('200', '1 INVITE')
  await phone.send('ACK', { body: answer })
  await phone.settle()
  return response
}

async function setUp(number?: string, ...options: Parameters<typeof startExchange>) {
  const exchange = await startExchange(...options)
  return { exchange, pages: exchange.pages, phone: await openPhone(exchange.port, number) }
}

describe('a call', () => {
  it('pages once, however often the INVITE comes', async () => {
    const { phone, pages } = await setUp('%2B49279123456;npdi')
    const again = () => phone.send('INVITE', { body: sdpOf(phone.rtp.port) })
    await again()
    await connect(phone)
    await again()
    await phone.send('INVITE', { edit: (text) => text.replace('z9hG4bK', 'z9hG4bKforked') })
    await phone.receive('482')
    await phone.send('BYE', { sequence: 2 })
    await phone.send('BYE', { sequence: 2 })
    await wait(phone, 30_000)
    await again()
    await wait(phone, 2000)
    expect(pages).toEqual([{ channel: 'A', recipient: '123456' }])
    expect(phone.matching('200', '2 BYE')).toHaveLength(2)
    expect(phone.matching('BYE')).toEqual([])
  })

  it('pages nothing after CANCEL, and repeats its 487 until the ACK', async () => {
    const { phone, pages, exchange } = await setUp()
    await ring(phone)
    await phone.send('CANCEL')
    await phone.receive('200', '1 CANCEL')
    await wait(phone, 1500)
    await phone.send('ACK')
    await wait(phone, 70_000)
    expect(phone.matching('487')).toHaveLength(3)
    expect(pages).toEqual([])
    expect(exchange.reports.map(({ state }) => state.phase)).toEqual(['ringing', 'ended'])
    expect(vi.getTimerCount()).toBe(0)
  })

  it('is cleared with a BYE that is repeated until answered', async () => {
    const { phone } = await setUp()
    const route = (text: string) => text.replace('CSeq', 'Record-Route: <sip:127.0.0.1;lr>\r\nCSeq')
    expect(await connect(phone, { edit: route })).toContain('Record-Route: <sip:127.0.0.1;lr>')
    await wait(phone, 5600)
    const bye = await phone.receive('BYE')
    expect(bye).toContain('\r\nRoute: <sip:127.0.0.1;lr>')
    await phone.sip.send(bye.replace(/.*/, 'SIP/2.0 200 OK'), Number(/1:(\d+);br/.exec(bye)![1]))
    await wait(phone, 40_000)
    expect(phone.matching('BYE')).toHaveLength(2)
  })

  it('without an ACK gets eleven answers, no audio, and then a BYE', async () => {
    const { phone } = await setUp()
    await ring(phone)
    await wait(phone, 32_999)
    expect(phone.matching('200', '1 INVITE')).toHaveLength(11)
    expect(phone.matching('BYE')).toEqual([])
    await wait(phone, 1)
    expect(phone.matching('BYE')).toHaveLength(1)
    expect(phone.rtp.packets).toEqual([])
  })

  it('takes compact and folded headers, and a late offer', async () => {
    const { phone, pages } = await setUp()
    const compact = (text: string) =>
      text
        .replace('Via:', 'v:')
        .replace('From: ', 'f :\r\n\t')
        .replace('To:', 't:')
        .replace('Call-ID:', 'I:')
        .replace('Content-Length:', 'l:')
    const offer = await connect(phone, { body: '', edit: compact }, sdpOf(phone.rtp.port, '0'))
    expect(offer).toMatch(/m=audio \d+ RTP\/AVP 8 0 101/)
    const packet = await phone.rtp.until(() => phone.rtp.packets.at(0))
    expect([packet[1] & 0x7f, packet.length]).toEqual([0, 172])
    expect(pages).toHaveLength(1)
  })

  it('follows a re-INVITE to another port and codec, and pages no second time', async () => {
    const { phone, pages } = await setUp()
    await connect(phone)
    const moved = await openInbox()
    await phone.send('INVITE', { sequence: 2, body: sdpOf(moved.port, '18') })
    await phone.receive('488', '2 INVITE')
    await phone.send('INVITE', { sequence: 3, body: `${sdpOf(moved.port)}a=sendonly\r\n` })
    expect(await phone.receive('200', '3 INVITE')).toContain('a=recvonly')
    await wait(phone, 400)
    await phone.send('INVITE', { sequence: 4, body: sdpOf(moved.port, '0') })
    await phone.send('ACK', { sequence: 4 })
    await phone.send('INVITE', { sequence: 2, body: sdpOf(moved.port) })
    await phone.receive('500')
    await wait(phone, 100)
    await moved.until(() => moved.packets.length >= 5)
    expect(moved.packets.map((packet) => packet[1])).toEqual([0, 0, 0, 0, 0])
    expect(pages).toHaveLength(1)
  })

  it('takes address and message from the keys, each counted once', async () => {
    const { phone, pages } = await setUp('pager', { onAir: ['9'] })
    await connect(phone)
    await phone.press('99#', await openInbox('127.0.0.2'))
    await phone.press('3247680#1100*2#')
    while (pages.length === 0) await phone.settle()
    expect(pages).toEqual([{ channel: '9', recipient: '3247680', type: 'numeric', text: '1100-2' }])
  })

  it('is answered only at its own address, whatever it claims', async () => {
    const { phone } = await setUp()
    const claimed = [
      await openInbox('127.0.0.2', phone.sip.port),
      await openInbox('127.0.0.2', phone.rtp.port),
    ]
    const response = await connect(phone, {
      edit: (text) => text.replaceAll('127.0.0.1', '127.0.0.2'),
    })
    expect(response).toContain(`;rport=${phone.sip.port};received=127.0.0.1`)
    await wait(phone, 500)
    await phone.rtp.until(() => phone.rtp.packets.length > 10)
    await wait(phone, 5000)
    await phone.receive('BYE')
    expect(claimed.flatMap((inbox) => inbox.packets)).toEqual([])
  })
})

describe('the server', () => {
  it.each([
    ['OPTIONS', '200', '', ''],
    ['REGISTER', '405', '', ''],
    ['DANCE', '501', '', ''],
    ['BYE', '481', '', ''],
    ['CANCEL', '481', '', ''],
    ['INVITE', '488', 'RTP/AVP', 'RTP/SAVP'],
    ['INVITE', '415', 'application/sdp', 'text/plain'],
    ['INVITE', '416', 'INVITE sip:', 'INVITE http:'],
    ['INVITE', '420', 'CSeq', 'Require: 100rel\r\nCSeq'],
    ['INVITE', '400', 'Content-Length: ', 'Content-Length: 9'],
    ['INVITE', '400', '1 INVITE', '1 BYE'],
    ['INVITE', '505', 'SIP/2.0\r', 'SIP/3.0\r'],
  ])('answers %s with %s (%s → %j)', async (method, status, before, after) => {
    const { phone, pages } = await setUp()
    const edit = (text: string) => text.replace(before, after)
    await phone.send(method, { body: sdpOf(phone.rtp.port), edit })
    await wait(phone, 2000)
    expect(String(phone.sip.packets[0])).toMatch(`SIP/2.0 ${status} `)
    expect(pages).toEqual([])
  })

  it('limits the calls at once, their rate and their length', async () => {
    const limits = { calls: 2, burst: 3, callsPerSecond: 0.1, callSeconds: 8 }
    const { phone, exchange } = await setUp('123456', { list: ['654321'] }, { limits })
    const invite = (callId: string) => phone.send('INVITE', { callId })
    await connect(phone)
    await invite('second')
    await invite('third')
    await phone.receive('486', 'third')
    await phone.send('CANCEL', { callId: 'second' })
    await invite('fourth')
    await phone.send('CANCEL', { callId: 'fourth' })
    await invite('fifth')
    expect(await phone.receive('503', 'fifth')).toContain('Retry-After')
    await wait(phone, 6999)
    expect(phone.matching('BYE')).toEqual([])
    await wait(phone, 3001)
    await phone.receive('BYE')
    await invite('sixth')
    await phone.receive('180', 'sixth')
    expect(exchange.warnings.join()).toMatch(/lines are busy.*too fast/)
  })

  it('ignores callers that the list lacks', async () => {
    const exchange = await startExchange({}, { allowedCallers: ['127.0.1.0/24'] })
    const stranger = await openPhone(exchange.port, '111111', '127.0.2.1')
    await stranger.send('INVITE')
    await connect(await openPhone(exchange.port, '222222', '127.0.1.7'))
    expect(stranger.sip.packets).toEqual([])
    expect(exchange.pages).toEqual([{ channel: 'A', recipient: '222222' }])
    expect(exchange.warnings[0]).toMatch(/127.0.2.1.*not among the allowed/)
  })

  it('clears its calls on closing, without paging or leaving a timer', async () => {
    const { phone, pages, exchange } = await setUp('3247680', { onAir: ['9'] })
    await connect(phone)
    const ringing = await openPhone(exchange.port)
    await ring(ringing)
    await exchange.close()
    await phone.receive('BYE')
    await ringing.receive('503')
    expect([pages, vi.getTimerCount()]).toEqual([[], 0])
  })

  it('names a port that is taken', async () => {
    const { port } = await openInbox()
    const started = startSipServer({ station: notingStation(), language: 'de', port })
    await expect(started).rejects.toThrow(`Cannot listen for SIP on 127.0.0.1:${port}`)
  })

  it('still serves after thousands of damaged packets', async () => {
    const { phone, exchange } = await setUp('123456', { list: ['654321'] })
    await connect(phone)
    const random = new SeededRandom(7)
    const methods = ['INVITE', 'INVITE', 'ACK', 'CANCEL', 'OPTIONS']
    for (let round = 0; round < 2000; round++) {
      const options = { sequence: 1 + random.integer(3), body: sdpOf(phone.rtp.port) }
      const bytes = Buffer.from(phone.text(methods[round % methods.length], options))
      // The media line stays whole, so that audio can only go to this test's own socket.
      for (let n = random.integer(5); n > 0; n--) {
        bytes[random.integer(bytes.length - 75)] = random.integer(256)
      }
      await phone.sip.send(round % 7 ? bytes : bytes.subarray(0, round % 300), exchange.port)
      await phone.rtp.send(
        bytes.subarray(round % 200).fill(0x80 + (round % 64), 0, 1),
        phone.mediaPort,
      )
      if (round % 20 > 0) continue
      await phone.settle()
      phone.sip.packets.length = 0
    }
    await phone.settle()
    vi.advanceTimersByTime(40_000)
    await connect(await openPhone(exchange.port, '654321'))
    expect(exchange.pages).toEqual([{ channel: 'A', recipient: '654321' }])
  })
})
