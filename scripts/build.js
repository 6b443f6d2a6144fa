import { digestOfSources, stampBuild } from './build-stamp.js'
import { run } from './project.js'

const ELECTRON_VITE = 'node_modules/electron-vite/bin/electron-vite.js'

const digest = digestOfSources()
run(process.execPath, ['scripts/build-kernels.js'])
run(process.execPath, [ELECTRON_VITE, 'build', '--logLevel', 'warn'])
run(process.execPath, ['scripts/build-licences.js'])
run(process.execPath, ['scripts/build-library.js'])
stampBuild(digest)
