import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import {
  callWithTones,
  ROUTER_PACKAGES,
  ROUTER_PASSWORD,
  startHomeRouter,
} from '../support/home-router'
import { lacks } from '../support/needs'
import { scratchFolder } from '../support/scratch'
import { startExchange } from '../support/sip-phone'

describe.skipIf(lacks(...ROUTER_PACKAGES))('a telephone on a home router', () => {
  it('pages through a station that has registered and renewed, with tones as keys', async () => {
    const router = await startHomeRouter()
    const [home, passwordFile] = [scratchFolder(), join(scratchFolder(), 'password')]
    writeFileSync(passwordFile, `${ROUTER_PASSWORD}\r\n`)
    const account = `620@127.0.0.1:${router.port}`
    const words = [
      '--system',
      'pocsag',
      '--sip-register',
      account,
      '--sip-password-file',
      passwordFile,
    ]
    const station = spawn(process.execPath, ['out/main/cli.cjs', 'station', '--json', ...words], {
      env: { ...process.env, FUNKRUF_HOME: home },
    })
    onTestFinished(() => void station.kill('SIGKILL'))
    let printed = ''
    for (const stream of [station.stdout, station.stderr])
      stream.on('data', (text) => (printed += text))

    await expect.poll(() => router.log().split('registered 620 for 600').length).toBeGreaterThan(2)
    const phone = callWithTones(`sip:${account}`, '1234567#030*11#')
    await expect.poll(() => printed + phone()).toMatch(/"kind":"sent".*"1234567".*"030-11"/)

    station.stdin.write('q\n')
    await once(station, 'close')
    await expect.poll(router.log).toContain('registered 620 for 0')
    const files = readdirSync(home, { recursive: true, encoding: 'utf8' }).map((name) =>
      join(home, name),
    )
    const stored = files.filter((path) => statSync(path).isFile()).map((path) => readFileSync(path))
    expect([printed, ...stored].join()).not.toContain(ROUTER_PASSWORD)
  })

  it('says when the password is wrong', async () => {
    const { port } = await startHomeRouter()
    const texts: string[] = []
    const account = { user: '620', host: '127.0.0.1', port, password: 'wrong' }
    await startExchange({}, { account, onRegistration: ({ text }) => texts.push(text) })
    await expect.poll(() => texts.at(-1)).toContain('Check the user name and the password')
  })
})
