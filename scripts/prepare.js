// npm runs this after installing in a checkout, before packing, and when installing from git.
import { existsSync } from 'node:fs'
import { buildIfStale } from './project.js'

if (existsSync('node_modules/electron-vite')) buildIfStale()
else console.error('Not built, because the development dependencies are not installed')
