import { readdirSync, readFileSync } from 'node:fs'
import { extname } from 'node:path'
import { builtPath } from '../../platform/paths'

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

export interface Asset {
  contentType: string
  body: Buffer
}

/** The built window by URL path. Requests are looked up here and never reach the disk. */
export function loadAssets(): Map<string, Asset> {
  const load = (...parts: string[]): Asset => {
    const path = builtPath('renderer', ...parts)
    const contentType = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream'
    return { contentType, body: readFileSync(path) }
  }
  const assets = new Map([['/', load('index.html')]])
  for (const name of readdirSync(builtPath('renderer', 'assets'))) {
    assets.set(`/assets/${name}`, load('assets', name))
  }
  return assets
}
