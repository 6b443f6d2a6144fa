// Preloaded, it gives every terminal the modem lines of a USB serial port that has no BREAK:
// RTS and DTR start high, and each change is written to the file in LINES_LOG.
// With LINES_JAMMED they can be read, but not changed.
#include <cerrno>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

static int lines = TIOCM_RTS | TIOCM_DTR;

static int refuse() {
  errno = EOPNOTSUPP;
  return -1;
}

static int change(int next) {
  if (getenv("LINES_JAMMED")) return refuse();
  lines = next;
  FILE *log = fopen(getenv("LINES_LOG"), "a");
  fprintf(log, "rts=%d dtr=%d\n", !!(lines & TIOCM_RTS), !!(lines & TIOCM_DTR));
  fclose(log);
  return 0;
}

extern "C" int ioctl(int fd, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  int *bits = va_arg(rest, int *);
  va_end(rest);
  switch (request) {
    case TIOCSBRK:
    case TIOCCBRK: return refuse();
    case TIOCMGET: *bits = lines; return 0;
    case TIOCMSET: return change(*bits);
    case TIOCMBIS: return change(lines | *bits);
    case TIOCMBIC: return change(lines & ~*bits);
    default: return syscall(SYS_ioctl, fd, request, bits);
  }
}
