// How fast stored samples become floats, and the memory of the command line on a file of 10 GB.
import { openRecording } from '@main/files/formats/open-recording'
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const READ_FRAMES = 2 ** 26
const BLOCK_FRAMES = 32_768
const DECODE_MS = 8000
const STOPWATCH = `setTimeout(() => {
  console.log(process.resourceUsage().maxRSS / 1024)
  process.exit()
}, ${DECODE_MS})`

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
const [path, stopwatch] = [join(folder, 'sparse.bin'), join(folder, 'stopwatch.cjs')]
try {
  writeFileSync(stopwatch, STOPWATCH)
  writeFileSync(path, '')
  truncateSync(path, 1e10)
  for (const encoding of ['s16', 'cu8', 'cs16', 'cf32']) {
    const recording = await openRecording(path, { encoding, rateHz: 48_000 })
    const before = process.cpuUsage()
    for (let frame = 0; frame < READ_FRAMES; frame += BLOCK_FRAMES) {
      await recording.read(frame, BLOCK_FRAMES)
    }
    const { user, system } = process.cpuUsage(before)
    await recording.close()
    console.log(
      `Reading ${encoding}: ${(READ_FRAMES / (user + system)).toFixed(0)} MS per CPU second`,
    )
  }
  for (const tuning of ['--rate 2.4M --center 169.6M', '--rate 20M', '--rate 61.44M']) {
    const words = ['out/main/cli.cjs', 'decode', path, '--format', 'cu8', ...tuning.split(' ')]
    const { stdout } = spawnSync(process.execPath, ['--require', stopwatch, ...words])
    const memory = `${Number(stdout).toFixed(0)} MB at most in the first ${DECODE_MS / 1000} s`
    console.log(`Decoding 10 GB, ${tuning}: ${memory}`)
  }
} finally {
  rmSync(folder, { recursive: true })
}
