import { ESLint } from 'eslint'
import { expect, it } from 'vitest'
import { layoutProblem } from '../../scripts/layout-rule.js'

it.each([
  ['src-shared/features/tune/a', 'src-shared/systems/ermes/system', /Only a registry/],
  ['src-shared/systems/flex/a', 'src-shared/systems/pocsag/protocol/words', /Only a registry/],
  ['src-renderer/shell/App', 'src-shared/systems/flex/system', /Only a registry/],
  ['src-shared/systems/flex/a', 'src-shared/systems/index', /does not know the registry/],
  ['src-main/station/a', 'src-main/instrument', /station may not use instrument/],
  ['src-shared/systems/flex/protocol/a', 'src-shared/systems/flex/receiver/b', /may not use/],
  ['src-main/engine/one/a', 'src-main/engine/other/b', /its place/],
])('forbids %s to import %s', (from, to, message) => {
  expect(layoutProblem(from, to)).toMatch(message)
})

it.each([
  ['src-shared/systems/index', 'src-shared/systems/ermes/system'],
  ['src-renderer/systems/flex/views', 'src-shared/systems/flex/system'],
  ['src-renderer/systems/flex/views', 'src-renderer/systems/common/marks'],
  ['src-main/station/a', 'src-main/engine/b'],
])('lets %s import %s', (from, to) => {
  expect(layoutProblem(from, to)).toBeUndefined()
})

it('is a rule of the linter', async () => {
  const code = "export { ermes } from '../systems/ermes/system'\n"
  const [{ messages }] = await new ESLint().lintText(code, { filePath: 'src-shared/dsp/a.ts' })
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(['funkruf/layout'])
})
