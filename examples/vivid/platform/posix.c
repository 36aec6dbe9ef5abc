#include "platform/platform.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Video files pass 2 GiB. meson defines this macro; another build system must do so too. */
typedef char needs_FILE_OFFSET_BITS_64[sizeof(off_t) >= sizeof(int64_t) ? 1 : -1];

static void (*clean_up_on_signal)(void);

static void on_signal(int number)
{
    clean_up_on_signal();
    raise(number); /* SA_RESETHAND has restored the default */
}

/* An output that took the place of a closed standard error would get our messages. Each stand-in is
 * opened the wrong way round, so that using it still fails. */
static void fill_closed_standard_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

void platform_start(void (*clean_up)(void))
{
    static const int endings[] = {SIGHUP,  SIGINT,  SIGPIPE, SIGQUIT, SIGTERM,
                                  SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU};
    struct sigaction action = {.sa_flags = (int)SA_RESETHAND};
    action.sa_handler = on_signal;
    sigemptyset(&action.sa_mask);
    clean_up_on_signal = clean_up;
    for (size_t i = 0; i < sizeof endings / sizeof endings[0]; i++) {
        struct sigaction before;
        if (sigaction(endings[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN) {
            sigaction(endings[i], &action, NULL);
        }
    }
    signal(SIGXFSZ, SIG_IGN); /* so that a size limit is a write error like a full disk */
    fill_closed_standard_streams();
}

char **platform_arguments(int *argc, char **argv)
{
    (void)argc;
    return argv;
}

FILE *platform_open(const char *path, bool is_output)
{
    return fopen(path, is_output ? "wb" : "rb");
}

bool platform_is_terminal(FILE *file)
{
    return isatty(fileno(file));
}

static bool take_facts(int result, const struct stat *s, file_facts *facts)
{
    if (result == 0) {
        *facts = (file_facts){S_ISREG(s->st_mode), S_ISDIR(s->st_mode), (int64_t)s->st_size,
                              (uint64_t)s->st_dev, (uint64_t)s->st_ino};
    }
    return result == 0;
}

bool platform_examine(FILE *file, file_facts *facts)
{
    struct stat s;
    return take_facts(fstat(fileno(file), &s), &s, facts);
}

bool platform_examine_path(const char *path, file_facts *facts)
{
    struct stat s;
    return take_facts(stat(path, &s), &s, facts);
}

bool platform_seek(FILE *file, uint64_t offset)
{
    return fseeko(file, (off_t)offset, SEEK_SET) == 0;
}

const char *platform_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *platform_real_path(const char *path)
{
    return realpath(path, NULL);
}

static mode_t permissions_like(const char *model)
{
    struct stat s;
    if (stat(model, &s) == 0) {
        return s.st_mode & 0777;
    }
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

FILE *platform_create_unique(char *pattern, const char *model)
{
    const int descriptor = mkstemp(pattern);
    if (descriptor < 0) {
        return NULL;
    }
    fchmod(descriptor, permissions_like(model)); /* FAT refuses, and has none to set */
    return fdopen(descriptor, "wb");
}

bool platform_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void platform_remove(const char *path)
{
    unlink(path);
}
