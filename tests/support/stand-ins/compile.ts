import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs'
import { dirname, resolve } from 'node:path'

/** Compiles a source in this folder into a shared library, once for each version of it. */
export function compile(name: string, flags: string[], fileName = `${name}.so`): string {
  const source = resolve('tests/support/stand-ins', `${name}.cpp`)
  const version = createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 12)
  const library = resolve('node_modules/.cache/funkruf', version, fileName)
  if (!existsSync(library)) {
    mkdirSync(dirname(library), { recursive: true })
    const unfinished = `${library}.${process.pid}`
    execFileSync('g++', ['-shared', '-fPIC', source, ...flags, '-o', unfinished])
    renameSync(unfinished, library)
  }
  return library
}

/** A library that takes the place of a vendor's, under the real modules and programs. */
export const compileInPlaceOf = (name: string, soname: string) =>
  compile(name, [`-Wl,-soname,${soname}`, '-Wl,-z,nodelete'], soname)

export const linesOf = (file: string) =>
  existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n') : []
