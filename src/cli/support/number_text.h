#ifndef CLI_SUPPORT_NUMBER_TEXT_H
#define CLI_SUPPORT_NUMBER_TEXT_H

enum { CLI_NUMBER_SIZE = 32 };

/* As "%.15g" prints a finite number or, where that would not bring the same double back, "%.17g".
 * Ordinary sizes take a tenth of printf's time, which counts when there are millions. */
void cli_number_text(double value, char text[CLI_NUMBER_SIZE]);

#endif
