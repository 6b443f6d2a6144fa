// What the tests of installed copies share. Everything happens in folders of their own.
import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { promisify } from 'node:util'

/** As in a user's shell: without what `npm test` tells its children about this project. */
export function userEnvironment(home: string): NodeJS.ProcessEnv {
  const ofThisRun = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|FUNKRUF_)/
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ofThisRun.test(name))),
    FUNKRUF_HOME: join(home, 'settings'),
    BROWSER: 'true',
    NO_UPDATE_NOTIFIER: '1',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
  }
}

/** Resolves to the standard output, and rejects unless the program succeeds. */
export async function output(command: string[], cwd: string, env: NodeJS.ProcessEnv) {
  const { stdout } = await promisify(execFile)(command[0], command.slice(1), { cwd, env })
  return stdout.trim()
}

/** A program that runs until it is stopped, together with all that it has started. */
export function startProgram(command: string[], cwd: string, env: NodeJS.ProcessEnv) {
  const child = spawn(command[0], command.slice(1), { cwd, env, detached: true })
  const closed = once(child, 'close')
  const program = {
    stdout: '',
    stderr: '',
    async stop() {
      if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!)
      await closed
    },
  }
  child.stdout.on('data', (text) => (program.stdout += text))
  child.stderr.on('data', (text) => (program.stderr += text))
  return program
}

/** The files of the working tree that git would commit. */
export function copySources(target: string): void {
  const words = ['ls-files', '-z', '--cached', '--others', '--exclude-standard']
  for (const path of execFileSync('git', words, { encoding: 'utf8' }).split('\0')) {
    if (existsSync(path)) cpSync(path, join(target, path))
  }
}

/** With its `env`, Electron's installer asks only this server, which has nothing. */
export async function startEmptyMirror(home: string) {
  const requests: string[] = []
  const server = createServer((request, response) => {
    requests.push(request.url!)
    response.writeHead(404, { connection: 'close' }).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const address = `http://127.0.0.1:${server.address().port}/`
  const env = {
    ELECTRON_MIRROR: address,
    npm_config_electron_mirror: address,
    electron_config_cache: join(home, 'electron-cache'),
  }
  return { env, requests, close: () => server.close() }
}
