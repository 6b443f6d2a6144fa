import { installAndBuild, npm, run } from './project.js'

run(process.execPath, ['scripts/install-system-packages.js'])
installAndBuild()
npm(['exec', '--', 'vitest', 'run'])
npm(['exec', '--', 'playwright', 'test'])
