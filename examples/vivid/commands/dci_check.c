#include "options/report.h"
#include "platform/platform.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <vivid/dci_check.h>

enum {
    MOST_CHECKED_FILES = 500
};

typedef struct package_folder {
    const char *name;
    char *root; /* the name with every link resolved */
    char *path; /* of the file that is open */
    input *in;
} package_folder;

static int64_t read_watched(void *context, uint64_t offset, void *buffer, size_t size)
{
    const vivid_source *source = &((const input *)context)->source;
    progress("MB", offset / 1000000, source->length > 0 ? (uint64_t)source->length / 1000000 : 0);
    return source->read(source->context, offset, buffer, size);
}

/* The input's source, showing progress. */
static vivid_source watched_source(input *in)
{
    return (vivid_source){in->source.length, read_watched, in};
}

/* Both are real paths, so the root's own first byte is the system's separator. */
static bool lies_within(const char *path, const char *root)
{
    const size_t length = strlen(root);
    return strncmp(path, root, length) == 0 &&
           (path[length] == '\0' || path[length] == root[0] || root[length - 1] == root[0]);
}

/* To be freed; NULL if there is no such file. */
static char *real_path_in(const char *folder, const char *path)
{
    const size_t size = strlen(folder) + strlen(path) + 2;
    char *joined = allocate(size);
    snprintf(joined, size, "%s/%s", folder, path);
    char *real = platform_real_path(joined);
    const int cause = errno;
    free(joined);
    errno = cause;
    return real;
}

/* Opening a named pipe would wait for ever. */
static bool is_readable_file(const char *path)
{
    file_facts facts;
    FILE *file =
        platform_examine_path(path, &facts) && facts.is_regular ? platform_open(path, false) : NULL;
    return file && fclose(file) == 0;
}

static vivid_status open_in_folder(void *context, const char *path, vivid_source *source)
{
    package_folder *folder = context;
    char *real = real_path_in(folder->name, path);
    if (!real) {
        return errno == ENOENT ? VIVID_ERROR_NOT_FOUND : VIVID_ERROR_IO;
    }
    const bool is_within = lies_within(real, folder->root);
    if (!is_within || !is_readable_file(real)) {
        free(real);
        return is_within ? VIVID_ERROR_IO : VIVID_ERROR_ARGUMENT;
    }
    folder->path = real;
    folder->in = input_open(real);
    *source = watched_source(folder->in);
    return VIVID_OK;
}

static void close_in_folder(void *context)
{
    package_folder *folder = context;
    input_close(folder->in);
    free(folder->path);
}

static void check_package(const char *path, vivid_report *report)
{
    package_folder state = {.name = path, .root = platform_real_path(path)};
    if (!state.root) {
        fail("cannot open %s: %s", path, strerror(errno));
    }
    const vivid_dci_folder folder = {open_in_folder, close_in_folder, &state};
    const vivid_listener listener = listener_for(path);
    const size_t size = vivid_dci_package_size(VIVID_DCI_MAX_ASSETS);
    void *memory = allocate(size);
    const vivid_status status = vivid_dci_check_package(memory, size, &folder, &listener, report);
    free(memory);
    free(state.root);
    if (status == VIVID_ERROR_SPACE) {
        fail("%s is above the limit of %d playlists, pictures and subtitles", path,
             MOST_CHECKED_FILES);
    }
    require(status, path);
}

static void check_file(const char *path, vivid_report *report)
{
    input *in = input_open(path);
    const vivid_source source = watched_source(in);
    require(vivid_dci_check_file(&source, in->name, &in->listener, report), in->name);
    input_close(in);
}

static int run(const arguments *args)
{
    const char *path = args->operands[0];
    file_facts facts;
    const bool is_package =
        strcmp(path, "-") != 0 && platform_examine_path(path, &facts) && facts.is_folder;
    const size_t files = is_package ? MOST_CHECKED_FILES + 1 : 1;
    vivid_report *report = report_from(args, files * VIVID_DCI_FILE_ENTRIES);
    (is_package ? check_package : check_file)(path, report);
    return finish_report(args, report);
}

const command command_dci_check = {
    .name = "dci check",
    .operands = "PATH",
    .summary = "Check a cinema package, or one of its files, by the DCI HDR addendum",
    .details = "PATH is a package's folder, a playlist, a picture track file or subtitles.\n"
               "Encrypted components, PNG subtitles and frames beyond a cut are not checked, and\n"
               "leave the result incomplete. JPEG 2000 pixels are never checked: use 'dci volume'.",
    .example = "vivid dci check Feature_HDR/ -o report.html",
    .least_operands = 1,
    .most_operands = 1,
    .options = {report_options},
    .run = run,
};
