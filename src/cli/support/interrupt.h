/* Keeps a signal from ending the program while any thread has a temporary file. */
#ifndef CLI_SUPPORT_INTERRUPT_H
#define CLI_SUPPORT_INTERRUPT_H

/* Between these, a signal that would end the program waits. Once one waits, neither returns. */
void cli_hold_interrupts(void);
void cli_release_interrupts(void);

#endif
