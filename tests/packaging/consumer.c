/* consumer FONT OUTPUT: converts a font through the library, as `recurve convert --fit exact`. */
#include <recurve/recurve.h>
#include <stdio.h>

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  options.fit = RCV_FIT_EXACT;
  rcv_font *font = NULL;
  rcv_output *output = NULL;
  rcv_error error;
  const bool is_done = rcv_font_open(argv[1], NULL, &font, &error) == RCV_OK &&
                       rcv_convert(font, &options, &output, &error) == RCV_OK &&
                       rcv_output_save(output, argv[2], &error) == RCV_OK;
  if (!is_done) (void)fprintf(stderr, "%s\n", error.message);
  rcv_output_destroy(output);
  rcv_font_destroy(font);
  return is_done ? 0 : 1;
}
