/* A terminal that has a protocol for images gets the PNG itself. Any other gets a small copy made
 * of coloured cells. The choice goes by the environment: asking the terminal would take the user's
 * input, and could wait for ever. */
#include "cli/support/terminal.h"

#include <errno.h>
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/support/messages.h"

#define UPPER_HALF_BLOCK "\xE2\x96\x80"

enum { USUAL_COLUMNS = 80, USUAL_CELL_WIDTH = 8, MAX_ROWS = 200, CHANNELS = 3 };

/* Kitty takes at most 4,096 characters of base64 at a time. */
enum { KITTY_CHUNK_BYTES = 3072 };

typedef enum image_protocol { CELLS, KITTY, ITERM } image_protocol;

typedef struct terminal_size {
  size_t columns, width; /* the width is in pixels */
} terminal_size;

static const char *variable(const char *name) {
  const char *value = getenv(name);
  return value ? value : "";
}

static bool variable_is(const char *name, const char *value) {
  return strcmp(variable(name), value) == 0;
}

bool cli_terminal_shows_pictures(void) { return *variable("TERM") && !variable_is("TERM", "dumb"); }

/* tmux and screen inherit the outer terminal's variables, but do not pass its images on. */
static image_protocol choose_protocol(void) {
  if (*variable("TMUX") || *variable("STY")) return CELLS;
  if (variable_is("TERM", "xterm-kitty") || variable_is("TERM", "xterm-ghostty")) return KITTY;
  if (variable_is("TERM_PROGRAM", "iTerm.app") || variable_is("LC_TERMINAL", "iTerm2") ||
      variable_is("TERM_PROGRAM", "WezTerm"))
    return ITERM;
  return CELLS;
}

static bool is_utf8_locale(void) {
  const char *locale = variable("LC_ALL");
  if (!*locale) locale = variable("LC_CTYPE");
  if (!*locale) locale = variable("LANG");
  return strstr(locale, "UTF-8") || strstr(locale, "utf-8") || strstr(locale, "UTF8") ||
         strstr(locale, "utf8");
}

static terminal_size measure_terminal(void) {
  struct winsize size = {0};
  (void)ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
  const size_t columns = size.ws_col ? size.ws_col : USUAL_COLUMNS;
  return (terminal_size){columns, size.ws_xpixel ? size.ws_xpixel : columns * USUAL_CELL_WIDTH};
}

static void print_base64(const uint8_t *bytes, size_t count) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (size_t at = 0; at < count; at += 3) {
    uint32_t bits = 0;
    for (size_t i = at; i < at + 3; i++) bits = bits << 8 | (i < count ? bytes[i] : 0);
    for (size_t i = 0; i < 4; i++)
      putchar(at + i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=');
  }
}

/* The keys mean: show at once, a PNG, without a reply, over so many columns; more follows. */
static void print_for_kitty(const rcv_output_part *png, uint32_t width, terminal_size terminal) {
  printf("\033_Ga=T,f=100,q=2,");
  if (width > terminal.width) printf("c=%zu,", terminal.columns);
  for (size_t at = 0; at < png->size; at += KITTY_CHUNK_BYTES) {
    const bool is_last = png->size - at <= KITTY_CHUNK_BYTES;
    printf("%sm=%d;", at ? "\033_G" : "", !is_last);
    print_base64(png->data + at, is_last ? png->size - at : KITTY_CHUNK_BYTES);
    printf("\033\\");
  }
  putchar('\n');
}

static void print_for_iterm(const rcv_output_part *png) {
  printf("\033]1337;File=inline=1;size=%zu:", png->size);
  print_base64(png->data, png->size);
  printf("\a\n");
}

/* The nearest of the 256 colours: a cube of six uneven levels from 16, and 24 greys from 232. */
static int palette_index(const int rgb[CHANNELS]) {
  if (rgb[0] == rgb[1] && rgb[1] == rgb[2] && rgb[0] > 3 && rgb[0] < 247)
    return 232 + (rgb[0] > 238 ? 23 : (rgb[0] - 3) / 10);
  int index = 0;
  for (size_t i = 0; i < CHANNELS; i++)
    index = index * 6 + (rgb[i] < 48 ? 0 : rgb[i] < 115 ? 1 : (rgb[i] - 35) / 40);
  return 16 + index;
}

/* A picture in RGB, seen as squares of `step` pixels. A cell is two of them high. */
typedef struct cell_picture {
  const uint8_t *pixels;
  size_t width, height;
  double step;
  bool has_true_color;
} cell_picture;

/* Sets the foreground (38) or the background (48) to the mean of `count` squares down. */
static void print_color(const cell_picture *picture, int selector, size_t column, size_t row,
                        size_t count) {
  const double step = picture->step;
  const size_t left = (size_t)((double)column * step),
               right = (size_t)((double)(column + 1) * step);
  const size_t top = (size_t)((double)row * step), bottom = (size_t)((double)(row + count) * step);
  uint64_t sums[CHANNELS] = {0};
  for (size_t y = top; y < bottom; y++)
    for (size_t x = left; x < right; x++) {
      const size_t at = (y < picture->height ? y : picture->height - 1) * picture->width +
                        (x < picture->width ? x : picture->width - 1);
      for (size_t i = 0; i < CHANNELS; i++) sums[i] += picture->pixels[at * CHANNELS + i];
    }
  int rgb[CHANNELS];
  for (size_t i = 0; i < CHANNELS; i++)
    rgb[i] = (int)lround((double)sums[i] / (double)((right - left) * (bottom - top)));
  if (picture->has_true_color)
    printf("\033[%d;2;%d;%d;%dm", selector, rgb[0], rgb[1], rgb[2]);
  else
    printf("\033[%d;5;%dm", selector, palette_index(rgb));
}

static void print_cells(const uint8_t *pixels, size_t width, size_t height, size_t max_columns) {
  enum { FOREGROUND = 38, BACKGROUND = 48 };
  const double step =
      fmax(1, fmax((double)width / (double)max_columns, (double)height / (2 * MAX_ROWS)));
  const cell_picture picture = {pixels, width, height, step,
                                variable_is("COLORTERM", "truecolor") ||
                                    variable_is("COLORTERM", "24bit")};
  const bool has_halves = is_utf8_locale();
  const size_t columns = (size_t)fmax(1, round((double)width / step));
  for (size_t row = 0; (double)row * step < (double)height; row += 2) {
    for (size_t column = 0; column < columns; column++) {
      if (has_halves) print_color(&picture, FOREGROUND, column, row, 1);
      print_color(&picture, BACKGROUND, column, has_halves ? row + 1 : row, has_halves ? 1 : 2);
      (void)fputs(has_halves ? UPPER_HALF_BLOCK : " ", stdout);
    }
    puts("\033[0m");
  }
}

/* Cells cannot be clear, so a clear background shows as white. */
static bool print_as_cells(png_image *image, size_t max_columns) {
  static const png_color white = {UINT8_MAX, UINT8_MAX, UINT8_MAX};
  image->format = PNG_FORMAT_RGB;
  uint8_t *pixels = malloc((size_t)image->width * image->height * CHANNELS);
  const bool is_read = pixels && png_image_finish_read(image, &white, pixels, 0, NULL);
  if (is_read) print_cells(pixels, image->width, image->height, max_columns);
  free(pixels);
  return is_read;
}

cli_exit cli_show_picture(const rcv_output *output) {
  const rcv_output_part *png = rcv_output_get_part(output, 0);
  png_image image = {.version = PNG_IMAGE_VERSION};
  bool has_memory = png_image_begin_read_from_memory(&image, png->data, png->size);
  if (has_memory) switch (choose_protocol()) {
    case KITTY: print_for_kitty(png, image.width, measure_terminal()); break;
    case ITERM: print_for_iterm(png); break;
    case CELLS: has_memory = print_as_cells(&image, measure_terminal().columns); break;
    }
  png_image_free(&image);
  if (!has_memory) return cli_fail(NULL, "out of memory");
  return fflush(stdout) == 0 ? CLI_DONE
                             : cli_fail("standard output", "cannot write: %s", strerror(errno));
}
