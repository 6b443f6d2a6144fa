// Runs every benchmark, or those whose name contains one of the words given.
import { readdirSync } from 'node:fs'
import { installAndBuild, run } from './project.js'

const words = process.argv.slice(2)
const all = readdirSync('tests/bench').filter((name) => name.endsWith('.bench.ts'))
const chosen = all.filter((name) => words.length === 0 || words.some((word) => name.includes(word)))
if (chosen.length === 0) {
  console.error(`No benchmark matches. There are: ${all.join(', ')}`)
  process.exit(2)
}

installAndBuild()
for (const name of chosen) run(process.execPath, ['--import', 'tsx', `tests/bench/${name}`])
