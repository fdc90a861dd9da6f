#include "cli/support/interrupt.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

static atomic_int holder_count, waiting_signal;

/* Dying of the signal itself tells a shell or make to stop too. */
static void die_of(int number) {
  (void)signal(number, SIG_DFL);
  kill(getpid(), number);
}

static void on_signal(int number) {
  atomic_store(&waiting_signal, number);
  if (atomic_load(&holder_count) == 0) die_of(number);
}

static void catch_signals(void) {
  static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM};
  struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART}, before;
  sigemptyset(&action.sa_mask);
  /* One that is ignored, as under nohup, stays so. */
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
    if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
      sigaction(numbers[i], &action, NULL);
}

void cli_hold_interrupts(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, catch_signals);
  atomic_fetch_add(&holder_count, 1);
  if (atomic_load(&waiting_signal)) cli_release_interrupts();
}

void cli_release_interrupts(void) {
  const int others = atomic_fetch_sub(&holder_count, 1) - 1;
  const int number = atomic_load(&waiting_signal);
  if (!number) return;
  if (others == 0) die_of(number);
  for (;;) pause();
}
