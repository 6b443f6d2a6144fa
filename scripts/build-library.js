// Builds out/library: one ES module, and the declarations of what it exports.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { run } from './project.js'

const TYPES = 'out/library/types'
const RELATIVE_IMPORT = /((?:from |import\()(['"])\.\.?\/[^'"]+)\2/g

await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    outDir: 'out/library',
    target: 'es2022',
    minify: false,
    lib: { entry: 'src-shared/library/index.ts', formats: ['es'], fileName: 'index' },
    // The declarations name zod's types, so users have it anyway.
    rolldownOptions: { external: ['zod'] },
  },
})

run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'src-shared/library'])

// Our imports have no file ending, which TypeScript demands when it resolves them as Node does.
for (const file of readdirSync(TYPES, { recursive: true, encoding: 'utf8' })) {
  if (!file.endsWith('.d.ts')) continue
  const path = join(TYPES, file)
  writeFileSync(path, readFileSync(path, 'utf8').replace(RELATIVE_IMPORT, '$1.js$2'))
}
