<template>
  <p class="empty-state hint"><slot /></p>
</template>

<style scoped>
.empty-state {
  max-width: 42ch;
  margin: auto;
  padding: 12px;
  text-align: center;
  text-wrap: balance;
}
</style>
