<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { NamedRun, Run } from '@shared/features/lab/run'
import { runSvg } from '@shared/features/lab/run-svg'
import { runTable } from '@shared/features/lab/run-table'
import { tableCsv } from '@shared/base/table'
import ReportButton from '../../components/ReportButton.vue'
import { fileName } from '../../plots/plot-export'
import { saveFile } from '../../stores/files'
import { attempt } from '../../stores/problems'
import { pngOfSvg } from './export-picture'

const { run, overlays } = defineProps<{ run: Run; overlays: NamedRun[] }>()

const FORMATS = {
  CSV: () => tableCsv(runTable(run)),
  PNG: () => pngOfSvg(runSvg(run, overlays)),
  SVG: () => runSvg(run, overlays),
  JSON: () => JSON.stringify(run),
}

function save(format: keyof typeof FORMATS): void {
  const name = fileName(run.experiment.title, format.toLowerCase())
  void attempt(async () => saveFile(name, await FORMATS[format]()))
}
</script>

<template>
  <button
    v-for="(_, format) in FORMATS"
    :key="format"
    type="button"
    :aria-label="`Export the run as ${format}`"
    @click="save(format)"
  >
    <Download />{{ format }}
  </button>
  <ReportButton :subject="{ kind: 'lab', run, overlays }" name="lab" />
</template>
