import { spawnSync } from 'node:child_process'

/** On Linux, maxRSS would include the memory of the process that started it. */
const REPORT_USAGE = `data:text/javascript,import fs from 'node:fs';
  process.on('exit', () => {
    const usage = process.resourceUsage();
    if (process.platform === 'linux') {
      usage.maxRSS = Number(/VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]);
    }
    process.stderr.write('\\n' + JSON.stringify(usage));
  })`

/** Runs the built command line, which must print JSON lines, and measures the whole process. */
export function timeCli(words: string[], home: string, pipedPath?: string) {
  const startMs = performance.now()
  const pipe = pipedPath ? ['sh', '-c', 'cat "$0" | "$@"', pipedPath] : []
  const [program, ...rest] = [
    ...pipe,
    process.execPath,
    '--import',
    REPORT_USAGE,
    'out/main/cli.cjs',
    ...words,
  ]
  const { status, stdout, stderr } = spawnSync(program, rest, {
    env: { ...process.env, FUNKRUF_HOME: home },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const elapsedSeconds = (performance.now() - startMs) / 1000
  if (status !== 0) throw new Error(stderr)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.split('\n').at(-1))
  return {
    elapsedSeconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    peakMegabytes: Math.round(maxRSS / 1024),
    events: stdout.split('\n').flatMap((line) => (line ? JSON.parse(line) : [])),
  }
}
