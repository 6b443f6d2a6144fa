// Compiles each NAME.as.ts to WebAssembly SIMD, wrapped in a typed module generated/NAME.ts.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'

const SOURCES = 'src-shared/dsp/kernels'
const GENERATED = join(SOURCES, 'generated')
/** What several kernels import. */
const PARTS = join(SOURCES, 'parts')
/** Imported by a variable, since its type declarations would replace those of Node's globals. */
const COMPILER = 'assemblyscript/asc'
const OPTIONS = '-O3 --noAssert --enable simd --runtime stub --initialMemory 2'.split(' ')
/** That a vector cannot be handed to JavaScript. The parts export theirs to kernels only. */
const KNOWN_WARNING = ['--disableWarning', '112']

/** @param {string} path */
async function compile(path) {
  // It takes a second to load, so only when a kernel has changed.
  const { main } = await import(COMPILER)
  const binary = join(GENERATED, `${basename(path, '.as.ts')}.wasm`)
  const words = [path, '--outFile', binary, ...OPTIONS, ...KNOWN_WARNING]
  const { error } = await main(words, { stderr: process.stderr })
  if (error) process.exit(1)
  return readFileSync(binary)
}

/**
 * Kernels take and return only numbers, so their TypeScript signatures follow from the source.
 * @param {string} source
 */
function signatures(source) {
  const functions = source.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm)
  return [...functions].map(([, name, parameters, result]) => {
    const numbers = parameters.replace(/: \w+/g, ': number')
    return `  ${name}(${numbers}): ${result === 'void' ? 'void' : 'number'}`
  })
}

/** @param {string} path */
const modifiedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0

const parts = readdirSync(PARTS).map((file) => join(PARTS, file))
const commonMs = Math.max(...['scripts/build-kernels.js', ...parts].map(modifiedMs))

mkdirSync(GENERATED, { recursive: true })
for (const file of readdirSync(SOURCES).filter((name) => name.endsWith('.as.ts'))) {
  const path = join(SOURCES, file)
  const name = basename(file, '.as.ts')
  const target = join(GENERATED, `${name}.ts`)
  if (modifiedMs(target) > Math.max(modifiedMs(path), commonMs)) continue
  const exportName = name.replace(/-(.)/g, (_dash, letter) => letter.toUpperCase()) + 'Kernel'
  const lines = [
    `// Generated from ${file} by npm run build:kernels.`,
    `import { Kernel } from '../kernel'`,
    `export const ${exportName} = new Kernel<{`,
    ...signatures(readFileSync(path, 'utf8')),
    `}>(new Uint8Array([${(await compile(path)).join(',')}]))`,
  ]
  writeFileSync(target, lines.join('\n') + '\n')
}
