/* What the tool needs beyond C99. posix.c and windows.c provide it.
 * On Windows, arguments and paths are UTF-8. */
#ifndef TOOL_PLATFORM_PLATFORM_H
#define TOOL_PLATFORM_PLATFORM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct file_facts {
    bool is_regular, is_folder;
    int64_t length;
    uint64_t device, number; /* together they tell one regular file from another */
} file_facts;

/* Makes the standard streams binary, and has `clean_up` run if a signal ends the process. */
void platform_start(void (*clean_up)(void));

/* The arguments of main, which last until the process ends. NULL if memory is short. */
char **platform_arguments(int *argc, char **argv);

/* As fopen with "rb" or "wb". */
FILE *platform_open(const char *path, bool is_output);

bool platform_is_terminal(FILE *file);

/* Both are false, with errno set, if there is nothing to examine. Links are followed. */
bool platform_examine(FILE *file, file_facts *facts);
bool platform_examine_path(const char *path, file_facts *facts);

bool platform_seek(FILE *file, uint64_t offset);

/* The part of `path` after its folders. */
const char *platform_file_name(const char *path);

/* The absolute path with every link resolved, to be freed; NULL if it does not exist. */
char *platform_real_path(const char *path);

/* The name that writing to `path` would reach, which need not exist, to be freed. A name of an open
 * descriptor is not followed further. NULL, with errno set, if the name cannot be used. */
char *platform_follow_links(const char *path);

/* Sets `stream` if `path` names an open descriptor, as /dev/fd/1 does. Opening that name anew would
 * empty the file behind it. False, with errno set, if it cannot be written. */
bool platform_stream_named(const char *path, FILE **stream);

/* False, with errno set, for a file that is read-only to this user. */
bool platform_may_write(const char *path);

/* Creates a file that did not exist, whose name is `pattern` with its closing XXXXXX replaced. It
 * gets the permissions and, if allowed, the owner of `model`, or else those of any new file. */
FILE *platform_create_unique(char *pattern, const char *model);

/* Waits until what was flushed is on the disk. */
bool platform_sync(FILE *file);

/* Puts `from` in the place of `to`, in one step. */
bool platform_replace(const char *from, const char *to);

bool platform_make_folder(const char *path);

/* Safe in a signal handler. */
void platform_remove(const char *path);

#endif
