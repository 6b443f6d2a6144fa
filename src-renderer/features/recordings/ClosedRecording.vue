<script setup lang="ts">
// What stands in place of the plots until a recording is open.
import { AudioWaveform } from '@lucide/vue'
import PanelBox from '../../components/PanelBox.vue'
import { systems } from '../../stores/station'
import { chooseRecording, isFetching, openDemo, recording } from './opened-recording'
import ReadingForm from './ReadingForm.vue'
</script>

<template>
  <PanelBox :title="recording?.name ?? 'Recording'">
    <div v-if="isFetching || (recording && !recording.problem)" class="stack middle">
      <p>Opening…</p>
      <progress aria-label="Opening" />
    </div>
    <div v-else-if="recording" class="stack middle form">
      <p role="alert" :class="recording.missing ? 'warning' : 'error'">{{ recording.problem }}.</p>
      <ReadingForm
        v-if="recording.missing || Object.keys(recording.overrides).length"
        :state="recording"
      />
    </div>
    <div v-else class="stack middle">
      <AudioWaveform :size="40" class="hint" />
      <p>Drop a recording on this window, or choose one.</p>
      <p class="hint">WAV, FLAC, MP3, Ogg, M4A, SigMF (both files) or raw I/Q, of any length.</p>
      <div class="row">
        <button class="primary" @click="chooseRecording">Choose a file…</button>
        <button v-for="{ name, label } in systems" :key="name" @click="openDemo(name)">
          {{ label }} demo
        </button>
      </div>
    </div>
  </PanelBox>
</template>

<style scoped>
.middle {
  flex: none;
  align-items: center;
  gap: 12px;
  width: 460px;
  margin: auto;
  overflow-wrap: anywhere;
}

.form {
  align-items: stretch;
}
</style>
