import { installAndBuild, run } from './project.js'

installAndBuild()
run(process.execPath, ['out/main/cli.cjs', ...process.argv.slice(2)])
