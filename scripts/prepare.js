// npm runs this after installing in a checkout, before packing, and when installing from git.
import { existsSync } from 'node:fs'
import { buildIfStale, installAndBuild } from './project.js'

const { npm_config_global, npm_config_omit, NODE_ENV, _PACOTE_NO_PREPARE_ } = process.env
const isInstallingFromGit = _PACOTE_NO_PREPARE_ !== undefined

if (isInstallingFromGit && npm_config_global === 'true') {
  // npm would link to its temporary clone, delete that, and fail with a baffling ENOENT.
  console.error(
    'npm cannot build a git URL globally. Use: npm install --global "./$(npm pack URL)"',
  )
  process.exit(1)
}

if (existsSync('node_modules/electron-vite')) buildIfStale()
else if (npm_config_omit?.includes('dev') || NODE_ENV === 'production') {
  console.error('Not built, because the development dependencies were left out')
} else installAndBuild()
