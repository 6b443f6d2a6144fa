import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { readdirSync } from 'node:fs'
import { basename, resolve } from 'node:path'

const alias = { '@shared': resolve('src-shared'), '@main': resolve('src-main') }

/** These load files from their own folder. */
const UNBUNDLED = ['serialport', 'koffi', 'node-web-audio-api', 'pdfkit']
/** Some of these hold LGPL code, which users must be able to replace. */
const AUDIO_DECODERS = [/^@wasm-audio-decoders\//, 'mpg123-decoder', 'opus-decoder']
/** Optional accelerators that `ws` tries to load and does without. */
const OPTIONAL = ['bufferutil', 'utf-8-validate']

/** Every `NAME.worker.ts` becomes `NAME.worker.cjs`, which is where `startWorker` looks. */
const workers = readdirSync('src-main', { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.worker.ts'))
  .map((path) => [basename(path, '.ts'), resolve('src-main', path)])

// CommonJS, node18 and chrome114 let the same build run on the older Electron of the tests.
const commonJs = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunks/[name]-[hash].cjs',
} as const

/** For scripts/build-licences.js. */
const license = { fileName: 'licences.json' }

export default defineConfig({
  main: {
    resolve: { alias },
    build: {
      target: 'node18',
      license,
      externalizeDeps: false,
      rolldownOptions: {
        input: {
          desktop: resolve('src-main/doors/desktop/main.ts'),
          cli: resolve('src-main/doors/cli/main.ts'),
          ...Object.fromEntries(workers),
        },
        external: [...UNBUNDLED, ...AUDIO_DECODERS, ...OPTIONAL],
        output: commonJs,
      },
    },
  },
  preload: {
    resolve: { alias },
    build: {
      target: 'node18',
      externalizeDeps: false,
      rolldownOptions: {
        input: { preload: resolve('src-main/doors/desktop/preload.ts') },
        output: commonJs,
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    resolve: { alias },
    plugins: [vue()],
    build: {
      target: 'chrome114',
      license,
      // The content security policy allows no data: fonts.
      assetsInlineLimit: 0,
      rolldownOptions: { input: resolve('src-renderer/index.html') },
    },
  },
})
