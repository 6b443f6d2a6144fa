import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { freePort } from './ports'
import { scratchFolder } from './scratch'

export const ROUTER_PACKAGES = ['kamailio', 'baresip-core', 'sox']
export const ROUTER_PASSWORD = 'gehäim 4711'

/** Runs until the test ends. Returns a function that gives all it has printed. */
function runPeer(program: string, words: string[]): () => string {
  const peer = spawn(program, words, { stdio: ['ignore', 'pipe', 'pipe'], detached: true })
  let printed = ''
  for (const stream of [peer.stdout, peer.stderr]) stream.on('data', (text) => (printed += text))
  const ended = once(peer, 'close')
  onTestFinished(async () => {
    // Kamailio has children, so the signal goes to its whole group.
    if (peer.exitCode === null) process.kill(-peer.pid!, 'SIGKILL')
    await ended
  })
  return () => printed
}

/** Kamailio on loopback, as registrar and proxy. A registration lasts four seconds. */
export async function startHomeRouter() {
  const [folder, port] = [scratchFolder(), await freePort()]
  const modules = 'tm sl rr pv xlog textops siputils usrloc registrar auth'.split(' ')
  const configuration = `
    listen=udp:127.0.0.1:${port}
    children=1
    disable_tcp=yes
    auto_aliases=no
    ${modules.map((name) => `loadmodule "${name}.so"`).join('\n')}
    modparam("registrar", "min_expires", 1)
    modparam("registrar", "max_expires", 4)
    request_route {
      if (is_method("REGISTER")) {
        if (!pv_www_authenticate("home", "${ROUTER_PASSWORD}", "0")) { www_challenge("home", "1"); exit; }
        save("location");
        xlog("L_ERR", "registered $au for $hdr(Expires)\\n");
        exit;
      }
      if (has_totag()) { loose_route(); t_relay(); exit; }
      if (!lookup("location")) { sl_send_reply("404", "Not Found"); exit; }
      record_route();
      t_relay();
    }\n`
  const path = join(folder, 'kamailio.cfg')
  writeFileSync(path, configuration)
  const log = runPeer('/usr/sbin/kamailio', ['-f', path, '-DD', '-E', '-Y', folder, '-m', '16'])
  await expect.poll(log).toContain('Listening')
  return { port, log }
}

/** baresip calls, and plays keys as tones that sox has made. */
export function callWithTones(uri: string, keys: string): () => string {
  const folder = scratchFolder()
  const tones = [...keys].flatMap((key) => {
    const index = '123456789*0#'.indexOf(key)
    const pair = [[697, 770, 852, 941][Math.floor(index / 3)], [1209, 1336, 1477][index % 3]]
    return `: synth 0.08 sine ${pair[0]} synth 0.08 sine mix ${pair[1]} vol 0.3 pad 0 0.06`.split(
      ' ',
    )
  })
  const sound = join(folder, 'keys.wav')
  const silence = (seconds: number) => ['synth', String(seconds), 'sine', '1', 'vol', '0']
  const effects = [...silence(1), ...tones, ':', ...silence(30)]
  execFileSync('sox', ['-r', '8000', '-c', '1', '-n', '-b', '16', sound, ...effects])
  const configuration = [
    'sip_listen 127.0.0.1:0',
    'net_interface 127.0.0.1',
    'module_path /usr/lib/baresip/modules',
    ...['g711', 'aufile'].map((name) => `module ${name}.so`),
    ...['account', 'menu'].map((name) => `module_app ${name}.so`),
    `audio_source aufile,${sound}`,
  ]
  writeFileSync(join(folder, 'config'), `${configuration.join('\n')}\n`)
  writeFileSync(join(folder, 'accounts'), '<sip:collector@127.0.0.1>;regint=0\n')
  return runPeer('baresip', ['-4', '-f', folder, '-e', `/dial ${uri}`])
}
