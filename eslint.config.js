import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig, globalIgnores } from 'eslint/config'
import globals from 'globals'
import { builtinModules } from 'node:module'
import typescript from 'typescript-eslint'
import { layoutRule } from './scripts/layout-rule.js'

const forbid = (regex, message) => ({ regex, message })
const NODE = forbid(`^(node:|(${builtinModules.join('|')})$)`, 'Node belongs in src-main.')
const ELECTRON = forbid('^electron(/|$)', 'Only src-main/doors/desktop may import Electron.')
const MAIN = forbid('^@main/|src-main', 'Talk to the station through src-shared/api.')
const RENDERER = forbid('^(vue|uplot)(/|$)|src-renderer', 'Drawing belongs in src-renderer.')
const HARDWARE = forbid('^(serialport|koffi|node-web-audio-api)$', 'Hardware belongs in src-main.')
const KERNELS = forbid('/kernels/', 'The renderer only draws: DSP runs in a worker.')
const PURE = [NODE, ELECTRON, MAIN, RENDERER, HARDWARE]

const layer = (files, patterns) => ({
  files: [files],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results', '**/generated']),
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { rules: { eqeqeq: 'error', 'max-depth': ['error', 4] } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['**/*.vue'],
    languageOptions: { globals: globals.browser, parserOptions: { parser: typescript.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    files: ['src-main/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  { files: ['tests/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },

  {
    files: ['src-*/**'],
    plugins: { funkruf: { rules: { layout: layoutRule } } },
    rules: { 'funkruf/layout': 'error' },
  },
  layer('src-shared/**', PURE),
  layer('src-main/**', [ELECTRON, RENDERER]),
  layer('src-main/doors/desktop/**', [RENDERER]),
  layer('src-renderer/**', [NODE, ELECTRON, MAIN, HARDWARE, KERNELS]),
  {
    files: ['src-shared/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'Time is a sample index or an argument.' },
        { object: 'Math', property: 'random', message: 'Use SeededRandom.' },
      ],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'NewExpression[callee.name="Date"][arguments.length=0]',
          message: 'Time is a sample index or an argument.',
        },
      ],
    },
  },
)
