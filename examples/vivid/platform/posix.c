#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Video files pass 2 GiB. meson defines this macro; another build system must do so too. */
typedef char needs_FILE_OFFSET_BITS_64[sizeof(off_t) >= sizeof(int64_t) ? 1 : -1];

enum {
    MAX_LINKS = 40,
    MAX_PATH_BYTES = 4096
};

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

/* -1 for any other name. */
static int descriptor_named(const char *path)
{
    const char *name = platform_file_name(path);
    const size_t folder = (size_t)(name - path), digits = strspn(name, "0123456789");
    const bool is_in_folder =
        (folder == strlen("/dev/fd/") && strncmp(path, "/dev/fd/", folder) == 0) ||
        (folder == strlen("/proc/self/fd/") && strncmp(path, "/proc/self/fd/", folder) == 0);
    return is_in_folder && digits > 0 && digits < 9 && !name[digits] ? (int)strtol(name, NULL, 10)
                                                                     : -1;
}

char *platform_follow_links(const char *path)
{
    char *name = strdup(path);
    for (int links = 0; name && links <= MAX_LINKS; links++) {
        char text[MAX_PATH_BYTES];
        errno = 0;
        const ssize_t length = descriptor_named(name) < 0 ? readlink(name, text, sizeof text) : -1;
        if (length <= 0 && errno != ENAMETOOLONG) {
            return name;
        }
        char *next = NULL;
        if (length > 0) {
            const int folder = text[0] == '/' ? 0 : (int)(platform_file_name(name) - name);
            const size_t size = (size_t)folder + (size_t)length + 1;
            next = malloc(size);
            if (next) {
                snprintf(next, size, "%.*s%.*s", folder, name, (int)length, text);
            }
        }
        free(name);
        name = next;
    }
    if (name) {
        free(name);
        errno = ELOOP;
    }
    return NULL;
}

bool platform_stream_named(const char *path, FILE **stream)
{
    const int descriptor = descriptor_named(path);
    if (descriptor < 0) {
        return true;
    }
    const int copy = descriptor == STDOUT_FILENO ? -1 : dup(descriptor);
    *stream = descriptor == STDOUT_FILENO ? stdout : copy >= 0 ? fdopen(copy, "wb") : NULL;
    return *stream != NULL;
}

bool platform_may_write(const char *path)
{
    return access(path, W_OK) == 0;
}

static mode_t usual_permissions(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* Only root may give a file away, but others may keep its group. */
static bool take_owner(int descriptor, const struct stat *model)
{
    return fchown(descriptor, model->st_uid, model->st_gid) == 0 ||
           fchown(descriptor, (uid_t)-1, model->st_gid) == 0;
}

FILE *platform_create_unique(char *pattern, const char *model)
{
    const int descriptor = mkstemp(pattern);
    if (descriptor < 0) {
        return NULL;
    }
    /* FAT refuses both, and has neither to set. */
    struct stat s;
    const bool has_model = stat(model, &s) == 0;
    if (has_model) {
        take_owner(descriptor, &s);
    }
    fchmod(descriptor, has_model ? s.st_mode & 0777 : usual_permissions());
    return fdopen(descriptor, "wb");
}

bool platform_sync(FILE *file)
{
    return fsync(fileno(file)) == 0 || errno == EINVAL; /* some file systems cannot */
}

bool platform_replace(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void platform_remove(const char *path)
{
    unlink(path);
}

bool platform_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}
