#include "io/messages.h"

#include "platform/platform.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    WARNINGS_SHOWN_OF_A_KIND = 10
};

typedef struct tally {
    const char *code;
    uint64_t count;
} tally;

static tally tallies[64];
static bool progress_is_showing;
static bool cause_was_given;

static void clear_progress(void)
{
    if (progress_is_showing) {
        fprintf(stderr, "\r%60s\r", "");
        progress_is_showing = false;
    }
}

/* Messages quote file names and file contents, which must not drive the terminal. */
PRINTF_LIKE(2, 0) static void say(const char *kind, const char *pattern, va_list arguments)
{
    char text[8192];
    vsnprintf(text, sizeof text, pattern, arguments);
    for (char *c = text; *c; c++) {
        if ((unsigned char)*c < ' ' && *c != '\n') {
            *c = '?';
        }
    }
    clear_progress();
    fprintf(stderr, "vivid: %s%s\n", kind, text);
}

#define SAY(kind)                                                                                  \
    va_list arguments;                                                                             \
    va_start(arguments, pattern);                                                                  \
    say(kind, pattern, arguments);                                                                 \
    va_end(arguments)

void fail(const char *pattern, ...)
{
    SAY("error: ");
    exit(EXIT_ERROR);
}

void fail_negative(const char *pattern, ...)
{
    SAY("");
    exit(EXIT_NEGATIVE);
}

void warn(const char *pattern, ...)
{
    SAY("warning: ");
}

void note(const char *pattern, ...)
{
    SAY("");
}

void require(vivid_status status, const char *subject)
{
    if (status < 0 && cause_was_given) {
        exit(EXIT_ERROR);
    }
    if (status < 0) {
        fail("%s: %s", subject, vivid_status_text(status));
    }
}

static bool is_held_back(const char *code)
{
    for (size_t i = 0; i < COUNT_OF(tallies); i++) {
        if (!tallies[i].code || strcmp(tallies[i].code, code) == 0) {
            tallies[i].code = code;
            return ++tallies[i].count > WARNINGS_SHOWN_OF_A_KIND;
        }
    }
    return false;
}

static void append_place(char *text, size_t capacity, const char *unit, int64_t place)
{
    const size_t used = strlen(text);
    if (place != VIVID_NOWHERE) {
        snprintf(text + used, capacity - used, ", %s %lld", unit, (long long)place);
    }
}

static void print_finding(void *context, const vivid_finding *finding)
{
    const bool is_error = finding->severity == VIVID_SEVERITY_ERROR;
    if (!is_error && is_held_back(finding->code)) {
        return;
    }
    char place[128] = "";
    append_place(place, sizeof place, "line", finding->line);
    append_place(place, sizeof place, "frame", finding->frame);
    append_place(place, sizeof place, "byte", finding->offset);
    note("%s: %s%s: %s%s%s", is_error ? "error" : "warning", (const char *)context, place,
         finding->field, *finding->field ? ": " : "", finding->message);
    cause_was_given = cause_was_given || is_error;
}

vivid_listener listener_for(const char *name)
{
    return (vivid_listener){print_finding, (void *)name};
}

void progress(const char *unit, uint64_t done, uint64_t total)
{
    static time_t last;
    const time_t now = time(NULL);
    const bool is_due = last != 0 && now != last;
    last = now;
    if (!is_due || !platform_is_terminal(stderr)) {
        return;
    }
    fprintf(stderr, "\r%llu %s", (unsigned long long)done, unit);
    if (total > 0) {
        fprintf(stderr, " (%.0f%%)", 100.0 * (double)done / (double)total);
    }
    progress_is_showing = true;
}

void finish_messages(void)
{
    clear_progress();
    for (size_t i = 0; i < COUNT_OF(tallies); i++) {
        if (tallies[i].count > WARNINGS_SHOWN_OF_A_KIND) {
            warn("%llu more warnings of the kind %s",
                 (unsigned long long)(tallies[i].count - WARNINGS_SHOWN_OF_A_KIND),
                 tallies[i].code);
        }
    }
}

void *allocate(size_t size)
{
    void *memory = calloc(1, size ? size : 1);
    if (!memory) {
        fail("out of memory: %llu bytes are needed", (unsigned long long)size);
    }
    return memory;
}
