<script setup lang="ts">
import { Download, Printer } from '@lucide/vue'
import { drawRom } from '@shared/systems/eurosignal/rom/drawing'
import { romSvg } from '@shared/systems/eurosignal/rom/svg'
import { computed, ref, watchEffect } from 'vue'
import PanelBox from '../../../components/PanelBox.vue'
import { saveFile } from '../../../stores/files'
import { chip } from './chip'
import RomPicture from './RomPicture.vue'

const drawing = computed(() => drawRom(chip.model, chip.contents.links))
const sheet = computed(() => romSvg(chip.model, chip.contents))

// Always ready, so that the browser's own Print command gets the sheet too.
const sheetAddress = ref<string>()
watchEffect((onCleanup) => {
  const address = URL.createObjectURL(new Blob([sheet.value], { type: 'image/svg+xml' }))
  sheetAddress.value = address
  onCleanup(() => URL.revokeObjectURL(address))
})

const print = () => window.print()

function save(): void {
  saveFile(`${['rom', chip.model.key, ...chip.contents.ids].join('-')}.svg`, sheet.value)
}
</script>

<template>
  <PanelBox title="Drawing">
    <template #tools>
      <button type="button" :disabled="!!chip.contents.problem" @click="print">
        <Printer />Print
      </button>
      <button type="button" :disabled="!!chip.contents.problem" @click="save">
        <Download />Save SVG
      </button>
    </template>
    <RomPicture :drawing="drawing" class="grow" @toggle="chip.toggle" />
    <Teleport to="body">
      <img class="printed-sheet" :src="sheetAddress" alt="The ID ROM's drawing and parts" />
    </Teleport>
  </PanelBox>
</template>

<style>
.printed-sheet {
  display: none;
}

@media print {
  :root:has(.printed-sheet),
  body:has(.printed-sheet) {
    height: auto;
    background: #fff;
    color-scheme: light;
  }

  body:has(.printed-sheet) #app {
    display: none;
  }

  .printed-sheet {
    display: block;
    max-width: 100%;
    margin: auto;
  }
}
</style>
