import { spawnSync } from 'node:child_process'

const REPORT_USAGE = `data:text/javascript,process.on('exit', () =>
  process.stderr.write('\\n' + JSON.stringify(process.resourceUsage())))`

/** Runs the built command line, which must print JSON lines, and measures the whole process. */
export function timeCli(words: string[], home: string) {
  const startMs = performance.now()
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, 'out/main/cli.cjs', ...words],
    { env: { ...process.env, FUNKRUF_HOME: home }, encoding: 'utf8', maxBuffer: 2 ** 28 },
  )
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
