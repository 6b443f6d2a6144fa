<script setup lang="ts">
import { Pause, Play, SkipBack, SkipForward, Volume2, VolumeOff } from '@lucide/vue'
import { endOf } from '@shared/features/recordings/page-list'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import { pages } from './opened-recording'
import { bench } from './bench'
import { isListening, type Player } from './use-player'

const { player } = defineProps<{ player: Player; duration: number }>()

const neighbours = computed(() => {
  const place = pages.value.findIndex(({ serial }) => serial === bench.chosen?.serial)
  const ahead = pages.value.findIndex((page) => endOf(page) > bench.seconds)
  const next = place >= 0 ? place + 1 : ahead >= 0 ? ahead : pages.value.length
  return { previous: pages.value[(place >= 0 ? place : next) - 1], next: pages.value[next] }
})

const position = computed({ get: () => bench.seconds, set: (seconds) => player.seek(seconds) })
</script>

<template>
  <IconButton
    label="Previous page"
    :icon="SkipBack"
    :disabled="!neighbours.previous"
    @click="player.choose(neighbours.previous)"
  />
  <IconButton
    :label="player.isPlaying.value ? 'Pause' : 'Play'"
    :icon="player.isPlaying.value ? Pause : Play"
    class="play"
    aria-keyshortcuts="Space"
    @click="player.togglePlaying"
  />
  <IconButton
    label="Next page"
    :icon="SkipForward"
    :disabled="!neighbours.next"
    @click="player.choose(neighbours.next)"
  />
  <input
    v-model.number="position"
    type="range"
    aria-label="Position"
    :max="duration"
    step="any"
    :style="{ '--filled': `${(100 * position) / duration || 0}%` }"
  />
  <span class="digits" data-testid="position">{{ bench.seconds.toFixed(2) }} s</span>
  <IconButton
    label="Sound"
    :icon="isListening ? Volume2 : VolumeOff"
    :pressed="isListening"
    @click="isListening = !isListening"
  />
</template>

<style scoped>
button.play {
  color: var(--accent);
}

input {
  width: 15vw;
}

span {
  min-width: 9ch;
  text-align: right;
}
</style>
