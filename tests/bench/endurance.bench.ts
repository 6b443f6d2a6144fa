// A day of traffic on each system, through midnight and the change to summer time.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { endure, NETWORKS, SUMMER_TIME_UTC_MS, TIME_ZONE } from '../support/endurance'

const HOUR_MS = 3_600_000
const HOURS = Number(process.env.HOURS ?? 24)
const SYSTEMS = process.env.SYSTEMS?.split(',') ?? Object.keys(NETWORKS)

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

function memoryMegabytes(): number {
  collectGarbage()
  const { heapUsed, external } = process.memoryUsage()
  return Number(((heapUsed + external) / 1e6).toFixed(1))
}

const home = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
Object.assign(process.env, { TZ: TIME_ZONE, FUNKRUF_HOME: home })
for (const system of SYSTEMS) {
  const megabytes = {}
  const result = await endure({
    system,
    startUtcMs: SUMMER_TIME_UTC_MS - Math.ceil(HOURS / 2) * HOUR_MS,
    minutes: HOURS * 60,
    onMinute: (minute) => {
      const hour = minute / 60
      if ([1, HOURS / 2, HOURS].includes(hour)) megabytes[`${hour} h`] = memoryMegabytes()
    },
  })
  console.log(system, { ...result, megabytes })
}
rmSync(home, { recursive: true })
