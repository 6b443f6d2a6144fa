import { parseAccount } from '@main/features/telephone/sip/account'
import { answerChallenge, parseChallenge } from '@main/features/telephone/sip/digest'
import { parseMessage, type SipResponse } from '@main/features/telephone/sip/message'
import { Registration } from '@main/features/telephone/sip/registration'
import { describe, expect, it, onTestFinished, vi } from 'vitest'

const CHALLENGE = 'WWW-Authenticate: Digest realm="home", nonce="n1", qop="auth"'

function register() {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const requests: string[] = []
  const phases: string[] = []
  const registration = new Registration({
    account: { user: 'pager', host: 'router', port: 5060, password: 'secret' },
    local: { address: '127.0.0.1', port: 5070 },
    send: (datagram) => requests.push(String(datagram)),
    onChange: ({ phase }) => phases.push(phase),
  })
  const answer = (status: number, ...headers: string[]) => {
    const echoed = requests.at(-1)!.match(/^(Via|From|To|Call-ID|CSeq):.*/gm)!
    const text = [`SIP/2.0 ${status} X`, ...echoed, ...headers, '', ''].join('\r\n')
    registration.receive(parseMessage(Buffer.from(text)) as SipResponse)
    return vi.advanceTimersByTimeAsync(0)
  }
  return { registration, requests, phases, answer }
}

describe('registration', () => {
  it('answers the example of RFC 2617', () => {
    const challenge = parseChallenge(
      'Digest realm="testrealm@host.com", qop="auth,auth-int", nonce="dcd98b7102dd2f0e8b11d0f600bfb0c093", opaque="5ccc069c"',
    )!
    const request = { user: 'Mufasa', password: 'Circle Of Life', clientNonce: '0a4f113b' }
    expect(
      answerChallenge(challenge, { ...request, method: 'GET', uri: '/dir/index.html' }),
    ).toContain('response="6629fae49393a05397450978507c4ef1", opaque="5ccc069c"')
  })

  it('meets too short a time and a stale nonce, and renews within its own time', async () => {
    const { requests, phases, answer } = register()
    await answer(423, 'Min-Expires: 900')
    await answer(401, CHALLENGE)
    await answer(401, `${CHALLENGE.replace('n1', 'n2')}, stale=TRUE`)
    expect(requests.at(-1)).toMatch(/Expires: 900[^]*nonce="n2"/)
    await answer(200, 'Contact: <sip:a@b>;expires=800, <sip:funkruf@127.0.0.1:5070>;expires=60')
    expect(phases).toEqual(['registering', 'registered'])
    await vi.advanceTimersByTimeAsync(30_000)
    expect(requests).toHaveLength(5)
    expect(requests.join()).not.toContain('secret')
  })

  it('tries a wrong password only once', async () => {
    const { requests, phases, answer } = register()
    await answer(401, CHALLENGE)
    await answer(401, CHALLENGE)
    await vi.advanceTimersByTimeAsync(3_600_000)
    expect([requests.length, phases.at(-1)]).toEqual([2, 'failed'])
  })

  it('keeps trying a router that is away, and leaves no timer when closed', async () => {
    const { registration, phases, answer } = register()
    await vi.advanceTimersByTimeAsync(38_000)
    await answer(200)
    expect(phases).toEqual(['registering', 'failed', 'registered'])
    await Promise.all([registration.close(), vi.advanceTimersByTimeAsync(2000)])
    expect(vi.getTimerCount()).toBe(0)
  })

  it.each(['pager:secret@router', 'secret', 'pager secret@router', 'secret@5060'])(
    'refuses the account %s without repeating it',
    (text) => expect(() => parseAccount(text)).toThrow(/^(?!.*secret).*SIP account/),
  )
})
