import { spawn } from 'node:child_process'
import { resolve } from 'node:path'
import { onTestFinished } from 'vitest'
import { scratchFolder } from './scratch'

/** Starts the built command line with a home of its own. It is ended with the test. */
export function startCli(
  words: string[],
  env: NodeJS.ProcessEnv = {},
  program = resolve('out/main/cli.cjs'),
) {
  const child = spawn(process.execPath, [program, ...words], {
    env: { ...process.env, FUNKRUF_HOME: scratchFolder(), ...env },
  })
  const exited = new Promise<number | null>((done) => child.on('close', done))
  const cli = { child, exited, stdout: '', stderr: '', json: () => jsonLines(cli.stdout) }
  child.stdout.setEncoding('utf8').on('data', (text) => (cli.stdout += text))
  child.stderr.setEncoding('utf8').on('data', (text) => (cli.stderr += text))
  // A command may well end before it has read its input.
  child.stdin.on('error', () => {})
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await exited
  })
  return cli
}

/** Runs the built command line to its end. */
export async function runCli(
  words: string[],
  options: { input?: Uint8Array | string; env?: NodeJS.ProcessEnv; program?: string } = {},
) {
  const cli = startCli(words, options.env, options.program)
  cli.child.stdin.end(options.input)
  const status = await cli.exited
  return { status, stdout: cli.stdout, stderr: cli.stderr, json: cli.json }
}

function jsonLines(text: string) {
  const wholeLines = text.split('\n').slice(0, -1)
  return wholeLines.map((line) => JSON.parse(line))
}
