import { pathToFileURL } from 'node:url'
import { installAndBuild } from './project.js'

installAndBuild()
// In this process: as a child, the station would die with it on Ctrl+C before it has unkeyed.
await import(pathToFileURL('out/main/cli.cjs').href)
