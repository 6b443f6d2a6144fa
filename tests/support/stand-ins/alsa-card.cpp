// An ALSA plug-in that behaves like a cheap USB radio interface: 16-bit stereo at 44.1 kHz only,
// and one opener for each direction. It hears 1000 Hz on the left. Its definition names a `folder`,
// where the file `played` gets the samples whose time has come; what is dropped never gets there.
#include <alsa/asoundlib.h>
#include <alsa/pcm_external.h>
#include <cmath>
#include <sys/file.h>
#include <sys/timerfd.h>

const long RATE = 44100, FRAME_BYTES = 4, MOST_FRAMES = 65536;

struct Card {
  snd_pcm_ioplug_t io;
  int file;
  bool running;
  double startSeconds;
  long moved, position;
  int16_t frames[MOST_FRAMES][2];
};

static Card &cardOf(snd_pcm_ioplug_t *io) { return *static_cast<Card *>(io->private_data); }
static bool plays(snd_pcm_ioplug_t *io) { return io->stream == SND_PCM_STREAM_PLAYBACK; }

static double now() {
  timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int start(snd_pcm_ioplug_t *io) { return cardOf(io).running = true, cardOf(io).startSeconds = now(), 0; }
static int stop(snd_pcm_ioplug_t *io) { return cardOf(io).running = false, 0; }
static int prepare(snd_pcm_ioplug_t *io) { return cardOf(io).moved = cardOf(io).position = 0, stop(io); }

static snd_pcm_sframes_t pointer(snd_pcm_ioplug_t *io) {
  Card &card = cardOf(io);
  if (!card.running) return card.position;
  long due = (now() - card.startSeconds) * RATE;
  long limit = plays(io) ? card.moved : card.moved + io->buffer_size;
  while (plays(io) && card.position < due && card.position < limit) {
    long at = card.position % MOST_FRAMES;
    long count = fmin(fmin(due, limit) - card.position, MOST_FRAMES - at);
    card.position += write(card.file, card.frames[at], count * FRAME_BYTES) / FRAME_BYTES;
  }
  return due > limit ? -EPIPE : card.position = due;
}

static snd_pcm_sframes_t transfer(snd_pcm_ioplug_t *io, const snd_pcm_channel_area_t *areas,
                                  snd_pcm_uframes_t offset, snd_pcm_uframes_t count) {
  Card &card = cardOf(io);
  int16_t *frame = static_cast<int16_t *>(areas->addr) + 2 * offset;
  for (snd_pcm_uframes_t index = 0; index < count; index++, frame += 2, card.moved++) {
    if (plays(io)) memcpy(card.frames[card.moved % MOST_FRAMES], frame, FRAME_BYTES);
    else frame[0] = lround(16384 * sin(2 * M_PI * 1000 * card.moved / RATE)), frame[1] = 0;
  }
  return count;
}

static int events(snd_pcm_ioplug_t *io, pollfd *, unsigned, unsigned short *result) {
  uint64_t ticks;
  bool isDue = read(io->poll_fd, &ticks, sizeof ticks) > 0;
  return *result = !isDue ? 0 : plays(io) ? POLLOUT : POLLIN, 0;
}

static int release(snd_pcm_ioplug_t *io) {
  close(io->poll_fd), close(cardOf(io).file), delete &cardOf(io);
  return 0;
}

extern "C" {
SND_PCM_PLUGIN_DEFINE_FUNC(interface) {
  snd_config_t *node;
  const char *folder;
  if (snd_config_search(conf, "folder", &node) < 0 || snd_config_get_string(node, &folder) < 0) return -EINVAL;
  char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, stream == SND_PCM_STREAM_PLAYBACK ? "played" : "heard");
  int file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
  if (flock(file, LOCK_EX | LOCK_NB) < 0) return close(file), -EBUSY;

  static snd_pcm_ioplug_callback_t calls;
  calls.start = start, calls.stop = stop, calls.prepare = prepare, calls.pointer = pointer;
  calls.transfer = transfer, calls.poll_revents = events, calls.close = release;
  Card *card = new Card();
  snd_pcm_ioplug_t *io = &card->io;
  card->file = file;
  io->version = SND_PCM_IOPLUG_VERSION, io->name = "Radio interface", io->callback = &calls;
  io->flags = SND_PCM_IOPLUG_FLAG_BOUNDARY_WA, io->private_data = card;
  io->poll_fd = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK), io->poll_events = POLLIN;
  const itimerspec every10Ms = {{0, 10000000}, {0, 10000000}};
  timerfd_settime(io->poll_fd, 0, &every10Ms, nullptr);
  if (int error = snd_pcm_ioplug_create(io, name, stream, mode); error < 0) return error;

  const unsigned access = SND_PCM_ACCESS_RW_INTERLEAVED, format = SND_PCM_FORMAT_S16_LE;
  snd_pcm_ioplug_set_param_list(io, SND_PCM_IOPLUG_HW_ACCESS, 1, &access);
  snd_pcm_ioplug_set_param_list(io, SND_PCM_IOPLUG_HW_FORMAT, 1, &format);
  snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_CHANNELS, 2, 2);
  snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_RATE, RATE, RATE);
  snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_PERIODS, 2, 64);
  snd_pcm_ioplug_set_param_minmax(io, SND_PCM_IOPLUG_HW_BUFFER_BYTES, 4096, MOST_FRAMES * FRAME_BYTES);
  *pcmp = io->pcm;
  return 0;
}
SND_PCM_PLUGIN_SYMBOL(interface);
}
