import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { endProcess } from './processes'

/** Hamlib's dummy radio on loopback. `ask` goes over a connection of its own. */
export async function launchRigctld(options = ['-P', 'RIG']) {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await new Promise((done) => probe.close(done))
  let server: ChildProcess | undefined
  let line: Socket
  const connects = () => once((line = connect(port, '127.0.0.1')), 'connect').catch(() => false)
  const rigctld = {
    address: `rigctld://127.0.0.1:${port}`,
    async start() {
      const words = ['-m', '1', '-T', '127.0.0.1', '-t', String(port), ...options]
      server = spawn('rigctld', words, { stdio: 'ignore' })
      while (!(await connects())) {
        if (server.exitCode !== null) throw new Error('rigctld has ended')
        await sleep(10)
      }
      line.on('error', () => {})
    },
    stop: () => endProcess(server, 'SIGKILL'),
    async ask(command: string): Promise<string> {
      line.write(`${command}\n`)
      return String((await once(line, 'data'))[0]).trim()
    },
  }
  await rigctld.start()
  return rigctld
}
