/* cmocka, and the helpers that all tests share. */
#ifndef TESTS_HELPERS_CHECK_H
#define TESTS_HELPERS_CHECK_H

#include "core/base/common.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>
#include <vivid/io.h>

#define TEST(name)                                                                                 \
    static void name##_body(void);                                                                 \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        name##_body();                                                                             \
    }                                                                                              \
    static void name##_body(void)

#define CASE cmocka_unit_test

#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL) != 0;                                     \
    }

#define assert_ok(call) assert_int_equal(call, VIVID_OK)

/* NaN is close to nothing. */
#define assert_close(actual, expected, tolerance)                                                  \
    check_close(actual, expected, tolerance, #actual, __FILE__, __LINE__)
void check_close(double actual, double expected, double tolerance, const char *what,
                 const char *file, int line);

#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

/* Returns the number of bytes. Spaces may stand between them. */
size_t from_hex(const char *hex, uint8_t *bytes, size_t capacity);

/* Growing bytes, with a NUL after them. Start from {0}, and free `bytes`. */
typedef struct buffer {
    uint8_t *bytes;
    size_t size, capacity;
} buffer;

void buffer_append(buffer *b, const void *bytes, size_t size);
vivid_sink buffer_sink(buffer *b);
const char *buffer_text(const buffer *b);

/* A sink that fails with VIVID_ERROR_IO. */
vivid_sink failing_sink(void);

/* A file in tests/data. */
buffer read_data(const char *name);

/* A file in the VIVID_SAMPLES folder. Skips the test, saying so, if that is not set; so call it
 * before anything is allocated. */
buffer read_sample(const char *name);

/* The first findings that a listener heard, and the count of all. Start from {0}. */
typedef struct findings {
    struct {
        vivid_finding finding;
        char field[96], message[512];
    } items[32];
    size_t count;
} findings;

vivid_listener findings_listener(findings *list);

/* The first finding with this code, or NULL. */
const vivid_finding *finding_with(const findings *list, const char *code);

#endif
