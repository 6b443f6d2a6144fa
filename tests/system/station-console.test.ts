import { describe, expect, it } from 'vitest'
import { runCli, startCli } from '../support/cli'
import { lacks } from '../support/needs'
import { sipp } from '../support/sipp'

/** The built `funkruf station`, hearing itself on the simulated air. */
function station(flags: string) {
  const cli = startCli(['station', '-T', '-R', '--json', ...flags.split(' ')])
  const ofKind = (wanted: string) => cli.json().filter(({ kind }) => kind === wanted)
  return {
    cli,
    pages: () => ofKind('page'),
    heard: () => ofKind('page').map(({ channel, recipient }) => `${channel} ${recipient}`),
    sent: () => ofKind('sent').map(({ recipient }) => recipient),
    type: (...lines: string[]) => cli.child.stdin.write(lines.map((line) => `${line}\n`).join('')),
    says: (text: string) => expect.poll(() => cli.stderr).toContain(text),
    async sipPort() {
      await this.says('station on')
      return Number(/SIP calls on 127\.0\.0\.1:(\d+)/.exec(cli.stderr)![1])
    },
  }
}

it('dials from a pipe, by prefix on several channels, and only its subscribers', async () => {
  const { cli, heard, sent, type, says } = station('-k A -k B -I 123456 -I 22-33-44 --repeat 1')
  type('d', '12345', '654321', 'C*123456', '123456', 'd', 'h', '0509 223344')
  await says('Type an ID first')
  await says('"12345" has 5 digits')
  await says('"C*123456" is not this station\'s')
  await says('No such number')
  await expect.poll(() => heard().sort()).toEqual(['A 123456', 'B 223344'])

  type('h', 'd')
  await expect.poll(() => sent().sort()).toEqual(['123456', '223344', '223344'])
  type('stop', '123456')
  await says('Out of order')
  type('q')
  expect(await cli.exited).toBe(0)
})

it('warns when degraded, and pages only for a caller who stays', async () => {
  const { cli, sent, type, says } = station('-k A -D --repeat 1')
  type('111222', 'h', '333444')
  cli.child.stdin.end()
  await says('The station is degraded')
  await says('Call ended, no page')
  await expect.poll(sent).toEqual(['333444'])
})

it('scans a range once by FM, beside the ID at the end of the command', async () => {
  const { pages, heard, says } = station('-k C -F --repeat 1 -S 099999 100001 777777')
  await says('The scan is done')
  await expect.poll(() => heard().sort()).toEqual(['C 099999', 'C 100000', 'C 100001', 'C 777777'])
  expect(pages()[0].modulation).toMatch(/^fm/)
})

it('fills idle time with random pages', async () => {
  const { heard, sent } = station('-k D --random')
  await expect.poll(() => heard().length).toBeGreaterThan(0)
  expect(heard()[0]).toBe(`D ${sent()[0]}`)
})

it('lists the channels', async () => {
  const { status, stdout } = await runCli(['station', '-k', 'list'])
  expect(status).toBe(0)
  expect(stdout.match(/ (Eurosignal|ERMES)/g)).toHaveLength(20)
  expect(stdout).toMatch(/439\.9875 MHz +POCSAG/)
  expect(stdout).toMatch(/^B +87\.365 MHz +Eurosignal/m)
  expect(stdout).toMatch(/^16 +169\.800 MHz +ERMES/m)
})

it.each([
  ['-k E', 'no channel "E"'],
  ['-k A,9', 'different systems'],
  ['-k A -I 12', '2 digits'],
  ['-k A -S 123456', 'two IDs'],
  ['-k A -S 200000 100000', 'backwards'],
  ['-k A B*123456', "not this station's"],
  ['-k 9 -F', '-F is for Eurosignal, not for ERMES'],
  ['-k A --sip 127.0.0.1:0 --sip-allow everyone', 'cannot be an allowed caller'],
])('refuses station %s in one line', async (flags, cause) => {
  const { status, stderr } = await runCli(['station', ...flags.split(' ')])
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(cause)])
  expect(status).toBe(2)
})

describe.skipIf(lacks('sip-tester'))('called by sipp', () => {
  it('pages on Eurosignal', async () => {
    const running = station('-k A,B --sip 127.0.0.1:0 --repeat 1')
    await sipp(await running.sipPort(), '-sn uac -s 0709987654 -m 1'.split(' '))
    await running.says('SIP call 1 from 127.0.0.1: Call ended, 987654 paged')
    await expect.poll(running.heard).toEqual(['B 987654'])
  })

  it('sends a tone page on ERMES, beside digits and a text from the console', async () => {
    const running = station('-k 9 --sip 127.0.0.1:0')
    running.type('3247681 030*555#', '3247682 Hello there')
    await sipp(await running.sipPort(), '-sn uac -s 3247680 -m 1'.split(' '))
    const byAddress = () => running.pages().sort((a, b) => a.address - b.address)
    await expect.poll(byAddress).toMatchObject([
      { address: 3247680, type: 'tone' },
      { address: 3247681, type: 'numeric', text: '030-555' },
      { address: 3247682, type: 'alpha', text: 'Hello there' },
    ])
  })
})
