/* Everything that the tool says on standard error, and how it gives up. */
#ifndef TOOL_IO_MESSAGES_H
#define TOOL_IO_MESSAGES_H

#include <stdbool.h>
#include <vivid/base.h>

#if defined(__clang__)
#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#define NO_RETURN __attribute__((noreturn))
#elif defined(__GNUC__)
#define PRINTF_LIKE(pattern, first) __attribute__((format(gnu_printf, pattern, first)))
#define NO_RETURN __attribute__((noreturn))
#else
#define PRINTF_LIKE(pattern, first)
#define NO_RETURN
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum {
    EXIT_DONE = 0,     /* done, or passed */
    EXIT_NEGATIVE = 1, /* a check failed or is incomplete, or no HDR Vivid was found */
    EXIT_ERROR = 2     /* wrong usage, or unreadable input */
};

/* Says why and exits. Outputs that were not committed are removed. */
NO_RETURN void fail(const char *pattern, ...) PRINTF_LIKE(1, 2);
NO_RETURN void fail_negative(const char *pattern, ...) PRINTF_LIKE(1, 2);

void warn(const char *pattern, ...) PRINTF_LIKE(1, 2);
void note(const char *pattern, ...) PRINTF_LIKE(1, 2);

/* Fails unless the status is VIVID_OK or VIVID_END. `subject` names the file or the step. If a
 * listener from listener_for has just given the cause, nothing more is said. */
void require(vivid_status status, const char *subject);

/* Prints findings about the named file, with their place. After a few warnings of one kind it
 * counts the rest, and sums them up at exit. `name` must outlive the listener. */
vivid_listener listener_for(const char *name);

/* Shows how far long work has come, on a terminal only. `total` is 0 if unknown. */
void progress(const char *unit, uint64_t done, uint64_t total);

/* Clears the progress line and sums up the warnings that were held back. */
void finish_messages(void);

/* Zeroed memory, or the tool fails. */
void *allocate(size_t size);

#endif
