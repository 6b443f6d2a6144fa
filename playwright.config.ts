import { defineConfig } from '@playwright/test'

// A test runs in Chromium. Tagged @both it also runs in Electron, and tagged @electron only there.
export default defineConfig({
  testDir: 'tests/e2e',
  // Generous, because no test is about speed.
  timeout: 150_000,
  expect: { timeout: 45_000 },
  use: { actionTimeout: 45_000 },
  workers: 2,
  reporter: 'list',
  forbidOnly: true,
  projects: [
    { name: 'chromium', grepInvert: /@electron/ },
    { name: 'electron', grep: /@electron|@both/ },
  ],
})
