/* What every libvivid header shares: the version, statuses and findings.
 *
 * Conventions of the whole API:
 * - Arguments run: the object worked on, inputs, the listener, outputs.
 * - What can fail returns a vivid_status and leaves its output structs untouched on failure.
 * - A pointer may be NULL only where its function says so.
 * - `_nits` is cd/m2, `_pq` an ST 2084 signal in 0..1, `_percent` a percentage. The exception is
 *   metadata.h, which keeps the standard's names: there `_pq` is a 12-bit code, 0..4095.
 * - Nothing allocates or keeps global state, so different objects may be used on different
 *   threads. Memory given for an opaque object must be aligned as malloc aligns it.
 * - A struct that begins with `size` is set up by its init function, which takes its sizeof.
 *   A `reserved` member must be zero. doc/abi.md says how structs grow. */
#ifndef VIVID_BASE_H
#define VIVID_BASE_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(VIVID_BUILDING_SHARED)
#define VIVID_API __declspec(dllexport)
#elif !defined(_WIN32) && defined(__GNUC__)
#define VIVID_API __attribute__((visibility("default")))
#else
#define VIVID_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define VIVID_VERSION_MAJOR 1
#define VIVID_VERSION_MINOR 2
#define VIVID_VERSION_PATCH 0

/* The version of the library that is linked, such as "1.2.0". */
VIVID_API const char *vivid_version(void);

/* VIVID_OK, VIVID_END, or a negative error. Later releases may add errors. */
typedef int32_t vivid_status;

enum {
    VIVID_OK = 0,
    VIVID_END = 1,                /* there is no further item; not an error */
    VIVID_ERROR_ARGUMENT = -1,    /* an argument is outside what the function documents */
    VIVID_ERROR_TRUNCATED = -2,   /* the input stops early */
    VIVID_ERROR_FOREIGN = -3,     /* the input is some other kind of data */
    VIVID_ERROR_VERSION = -4,     /* the right kind, in a version that we do not know */
    VIVID_ERROR_MALFORMED = -5,   /* the input breaks its format's syntax */
    VIVID_ERROR_UNSUPPORTED = -6, /* valid, but a variant that libvivid does not handle */
    VIVID_ERROR_LIMIT = -7,       /* the input is beyond a reader's stated limit */
    VIVID_ERROR_SPACE = -8,       /* the caller's buffer is too small */
    VIVID_ERROR_IO = -9,          /* a read or write callback failed */
    VIVID_ERROR_NOT_FOUND = -10   /* what was asked for is not there */
};

/* A short English phrase for any status. Never NULL. */
VIVID_API const char *vivid_status_text(vivid_status status);

enum {
    VIVID_SEVERITY_WARNING = 1, /* the input was read, and breaks a rule */
    VIVID_SEVERITY_ERROR = 2    /* the reason why a call fails */
};

/* The value of a finding's offset, line or frame when it has none. */
#define VIVID_NOWHERE (-1)

/* One thing that is wrong with an input, and where. Later releases may append members. */
typedef struct vivid_finding {
    int64_t offset;      /* bytes from the start of the input */
    int64_t line;        /* of text, from 1 */
    int64_t frame;       /* from 0, in display order */
    const char *code;    /* stable and static, such as "metadata.reserved_value" */
    const char *field;   /* the field or column concerned, or "" */
    const char *message; /* English, without the place; its wording may change */
    uint32_t severity;   /* VIVID_SEVERITY_* */
} vivid_finding;

/* Receives findings in the order found. A finding and its strings, `code` aside, last only for
 * the call. Every function that takes a listener accepts NULL. A reader that fails on its input
 * gives the cause as one finding of VIVID_SEVERITY_ERROR before it returns. */
typedef struct vivid_listener {
    void (*report)(void *context, const vivid_finding *finding);
    void *context;
} vivid_listener;

#ifdef __cplusplus
}
#endif
#endif
