// An ESLint rule for the layout of docs/architecture.md: folders use only those above them.
import { posix, relative, sep } from 'node:path'

/**
 * For each folder whose subfolders use each other, those from the bottom up. No cycle can keep to an
 * order. A star stands for any system.
 * @type {Record<string, string | undefined>}
 */
const ORDERS = {
  'src-shared': 'base dsp charts modem air paging systems features api library',
  'src-shared/modem/fsk': 'detectors coherent audio iq',
  'src-shared/paging': 'band diagnoses',
  'src-shared/systems/*': 'protocol transmitter receiver lab finder',
  'src-shared/features': 'tune lab finder telephone logbook recordings listen',
  'src-main': 'platform files hardware engine station features systems instrument doors',
  'src-main/files': 'store formats',
  'src-main/files/formats': 'read write decode',
  'src-main/hardware': 'devices radio',
  'src-main/features': 'tune lab finder telephone logbook recordings reports',
  'src-main/features/recordings': 'inspect record',
  'src-main/features/reports': 'charts subjects render',
  'src-main/doors': 'web cli desktop',
  'src-main/doors/cli': 'lab logbook recordings station commands',
  'src-renderer': 'styles stores components plots systems features shell',
  'src-renderer/systems/common': 'words fsk',
  'src-renderer/features': 'heard recordings page logbook tune lab finder telephone inspect listen',
  'src-renderer/shell': 'equipment top-bar',
}
/** What the systems' folders share in one layer. It is no system. */
const COMMON = 'common'
const MAY_NAME_SYSTEMS = /^src-\w+\/systems\/index$|^src-shared\/library\//

/** @param {string} path */
function systemOf(path) {
  const name = /^src-\w+\/systems\/([^/]+)\//.exec(path)?.[1]
  return name === COMMON ? undefined : name
}

/**
 * What is wrong with an import, if anything. Both paths start at the root and have no ending.
 * @param {string} from
 * @param {string} to
 */
export function layoutProblem(from, to) {
  const system = systemOf(to)
  if (system && system !== systemOf(from) && !MAY_NAME_SYSTEMS.test(from)) {
    return `Only a registry imports from ${system}'s folder. Ask the system's description.`
  }
  const registry = /^(src-\w+\/systems)(\/index|\/decoder)?$/.exec(to)?.[1]
  if (registry && posix.dirname(from).startsWith(`${registry}/`)) {
    return 'A system does not know the registry that lists it.'
  }
  if (systemOf(from) && to.includes(`/systems/${COMMON}/`)) return undefined
  return orderProblem(from.split('/'), to.split('/'))
}

/**
 * @param {string[]} from
 * @param {string[]} to
 */
function orderProblem(from, to) {
  const depth = from.findIndex((part, index) => part !== to[index])
  if (depth < 1) return undefined
  const folder = from.slice(0, depth).join('/')
  const order = (ORDERS[folder] ?? ORDERS[`${posix.dirname(folder)}/*`])?.split(' ') ?? []
  const [own, other] = [from[depth], to[depth]]
  const unlisted = [own, other].find((name) => !order.includes(name))
  if (unlisted === undefined) {
    const isUpward = order.indexOf(other) > order.indexOf(own)
    return isUpward ? `In ${folder}, ${own} may not use ${other}.` : undefined
  }
  const areFolders = Math.min(from.length, to.length) > depth + 1
  return areFolders ? `Give ${folder}/${unlisted} its place in scripts/layout-rule.js.` : undefined
}

/**
 * @param {string} from
 * @param {string} specifier
 */
function targetOf(from, specifier) {
  if (specifier.startsWith('.')) return posix.join(posix.dirname(from), specifier)
  if (/^@(shared|main)\//.test(specifier)) return `src-${specifier.slice(1)}`
}

/** @type {import('eslint').Rule.RuleModule} */
export const layoutRule = {
  create(context) {
    const from = relative(context.cwd, context.filename)
      .replaceAll(sep, '/')
      .replace(/\.\w+$/, '')
    /** @param {import('estree').Node & { source?: import('estree').Node | null }} node */
    const check = (node) => {
      if (node.source?.type !== 'Literal') return
      const to = targetOf(from, String(node.source.value))
      const message = to && layoutProblem(from, to)
      if (message) context.report({ node, message })
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}
