import { parseListenAddress, planAccess } from '@main/features/telephone/sip/admission'
import { calledNumber, parseAddress, parseMessage } from '@main/features/telephone/sip/message'
import { formatResponse } from '@main/features/telephone/sip/response'
import { KeyReader, parseRtp } from '@main/features/telephone/sip/rtp'
import { formatSdp, parseSdp } from '@main/features/telephone/sip/sdp'
import { UsageError } from '@shared/base/errors'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

const SDP = [
  'v=0',
  'c=IN IP4 127.0.0.1',
  'm=video 5002 RTP/AVP 31',
  'm=audio 5000 RTP/AVP 111 0 8 110 126',
  'a=rtpmap:111 opus/48000/2',
  'a=rtpmap:110 telephone-event/48000',
  'a=rtpmap:126 telephone-event/8000',
].join('\n')
const INVITE = [
  'INVITE sip:123456@127.0.0.1 SIP/2.0',
  'Via: SIP/2.0/UDP 127.0.0.1;rport;branch=z9hG4bK1',
  'From: "A" <sip:a@127.0.0.1>;tag=1',
  'To: sip:654321@127.0.0.1',
  'Call-ID: x',
  'CSeq: 1 INVITE',
  '',
  SDP,
].join('\r\n')
const LOCAL = { address: '127.0.0.1', port: 4000, id: 1, version: 1 }
const FUZZING = { seed: 3261, numRuns: 3000 }

/** The text with a few pieces cut out or put in. */
function damaged(text: string) {
  const piece = fc.oneof(fc.constantFrom(...'\r\n\0 :;<>"%=\\', 'm=', '99999'), fc.string())
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(8), piece), { maxLength: 4 })
  return edits.map((list) =>
    list.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text),
  )
}

describe('SIP messages', () => {
  it.each([
    ['tel:+49-279-123456;phone-context=x', '+49-279-123456'],
    ['sip:9%2A55%23:secret@host;user=phone', '9*55#'],
    ['sip:host', '654321'],
    ['sip:%1b%zz@host', '%1b%zz'],
  ])('%s dials %s', (uri, number) => {
    const request = parseMessage(Buffer.from(INVITE.replace(/sip:\S+/, uri)))
    expect(request?.kind === 'request' && calledNumber(request)).toBe(number)
  })

  it('is not misled by a display name', () => {
    const address = parseAddress('"a \\" <b>;tag=no" <sip:c@d;tag=no> ; TAG = yes')
    expect(address).toEqual({ uri: 'sip:c@d;tag=no', tag: 'yes' })
  })

  it('drops a damaged request, or gives it a well-formed response', () => {
    const property = fc.property(damaged(INVITE), (text) => {
      const request = parseMessage(Buffer.from(text))
      if (request?.kind !== 'request') return
      expect(calledNumber(request)).toMatch(/^[ -~]{0,64}$/)
      const response = formatResponse({ request, source: LOCAL, send() {} }, { status: 400 }, 't')
      expect(String(response)).toMatch(/^SIP\/2.0 400 .*\r\n([\w-]+: [^\r\n\0]*\r\n){6,}\r\n$/)
    })
    fc.assert(property, FUZZING)
  })
})

describe('SDP', () => {
  it("answers with the caller's first G.711 codec and declines other streams", () => {
    const answer = formatSdp(LOCAL, parseSdp(SDP))
    expect(answer.match(/^m=.*/gm)).toEqual(['m=video 0 RTP/AVP 31', 'm=audio 4000 RTP/AVP 0 126'])
  })

  it('finds nothing or something usable in a damaged offer', () => {
    const property = fc.property(damaged(SDP), (text) => {
      const audio = parseSdp(text)
      return !audio || (audio.port >= 1024 && audio.port < 65536 && audio.payloadType < 128)
    })
    fc.assert(property, FUZZING)
  })
})

describe('RTP', () => {
  it('skips contributors, extension and padding', () => {
    const hex = 'b1e5 0001 00000002 00000003 00000004 bede0001 00000000 0b8a0140 0002'
    const packet = parseRtp(Buffer.from(hex.replaceAll(' ', ''), 'hex'))!
    expect(packet).toMatchObject({ marker: true, payloadType: 101, timestamp: 2, source: 3 })
    expect([packet.payload.length, new KeyReader().read(packet)]).toEqual([4, '#'])
  })

  it('counts a key once, also when packets are late or the key is held long', () => {
    const reader = new KeyReader()
    const base = parseRtp(Buffer.from('80650000000000000000000105000000', 'hex'))!
    const timestamps = [100, 100, 900, 100, 900 + 0xffff, 900 + 2 * 0xffff]
    expect(timestamps.map((timestamp) => reader.read({ ...base, timestamp })).join('')).toBe('55')
  })

  it('reads only inside any packet', () => {
    const property = fc.property(fc.nat(63), fc.uint8Array({ size: 'medium' }), (flags, rest) => {
      const packet = parseRtp(Buffer.from([0x80 | flags, ...rest]))
      return !packet || packet.payload.length <= rest.length - 11
    })
    fc.assert(property, FUZZING)
  })
})

describe('access', () => {
  it.each([
    ['', '127.0.0.1', 5060],
    ['5070', '127.0.0.1', 5070],
    ['localhost:0', 'localhost', 0],
    ['[::1]:5062', '::1', 5062],
    ['::1', '::1', 5060],
  ])('reads the address "%s"', (text, host, port) => {
    expect(parseListenAddress(text)).toEqual({ host, port })
  })

  it.each(['host:99999', 'host:port', 'a:1:2'])('refuses the address %s', (text) => {
    expect(() => parseListenAddress(text)).toThrow(UsageError)
  })

  it.each(['0.0.0.0', '::', '192.0.2.1'])('demands a list of callers on %s', (host) => {
    expect(() => planAccess({ host })).toThrow(/list of allowed callers/)
    const { allows } = planAccess({ host, allowedCallers: ['192.0.2.8/30', '2001:db8::1'] })
    const callers = ['192.0.2.11', '2001:db8:0::1', '192.0.2.12', '127.0.0.1']
    expect(callers.map(allows)).toEqual([true, true, false, false])
  })

  it.each(['', 'phone', '0.0.0.0/0', '192.0.2.1/33'])('refuses the caller "%s"', (caller) => {
    expect(() => planAccess({ allowedCallers: [caller] })).toThrow(UsageError)
  })
})
