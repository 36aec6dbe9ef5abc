#include "io/files.h"

#include "io/messages.h"
#include "platform/platform.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_STEM = 100 /* bytes */
};

/* Every regular file opened so far, so that none is both read and written. */
typedef struct known_file {
    file_facts facts;
    bool is_output;
} known_file;

static known_file *known_files;
static size_t known_count;
static output *volatile open_outputs[4];

static void claim(const file_facts *facts, const char *name, bool is_output)
{
    if (!facts->is_regular) {
        return;
    }
    for (size_t i = 0; i < known_count; i++) {
        const known_file *other = &known_files[i];
        if (other->facts.device != facts->device || other->facts.number != facts->number) {
            continue;
        }
        if (is_output != other->is_output) {
            fail("%s is both an input and an output; write to another file", name);
        }
        return;
    }
    known_file *grown = realloc(known_files, (known_count + 1) * sizeof *known_files);
    if (!grown) {
        fail("out of memory");
    }
    known_files = grown;
    known_files[known_count++] = (known_file){*facts, is_output};
}

static bool is_standard_stream(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static size_t read_on(input *in, void *buffer, size_t size)
{
    const size_t count = fread(buffer, 1, size, in->file);
    if (ferror(in->file)) {
        fail("cannot read %s: %s", in->name, strerror(errno));
    }
    in->position += count;
    return count;
}

static int64_t read_input(void *context, uint64_t offset, void *buffer, size_t size)
{
    input *in = context;
    if (offset < in->head_size) {
        const size_t left = in->head_size - (size_t)offset;
        const size_t count = size < left ? size : left;
        memcpy(buffer, in->head + offset, count);
        return (int64_t)count;
    }
    if (offset != in->position && !platform_seek(in->file, offset)) {
        fail("cannot seek in %s: %s", in->name, strerror(errno));
    }
    in->position = offset;
    return (int64_t)read_on(in, buffer, size);
}

static FILE *take_standard_input(void)
{
    static bool taken;
    if (taken) {
        fail("only one input can come from standard input");
    }
    taken = true;
    return stdin;
}

input *input_open(const char *path)
{
    const bool is_standard = is_standard_stream(path);
    FILE *file = is_standard ? take_standard_input() : platform_open(path, false);
    const char *name = is_standard ? "standard input" : path;
    file_facts facts;
    if (!file || !platform_examine(file, &facts)) {
        fail("cannot open %s: %s", name, strerror(errno));
    }
    if (facts.is_folder) {
        fail("%s is a folder, not a file", name);
    }
    claim(&facts, name, false);
    /* A file on standard input may have been read in part already. */
    const bool can_seek = facts.is_regular && ftell(file) == 0;
    input *in = allocate(sizeof *in);
    in->name = name;
    in->file = file;
    in->source = (vivid_source){can_seek ? facts.length : VIVID_LENGTH_UNKNOWN, read_input, in};
    in->listener = listener_for(name);
    in->head_size = read_on(in, in->head, sizeof in->head);
    return in;
}

void forget_inputs(void)
{
    known_count = 0;
}

void input_close(input *in)
{
    if (in->file != stdin) {
        fclose(in->file);
    }
    free(in);
}

uint8_t *input_read_all(input *in, size_t largest, size_t *size)
{
    const int64_t length = in->source.length;
    const size_t capacity =
        (length >= 0 && (uint64_t)length < largest ? (size_t)length : largest) + 1;
    uint8_t *bytes = allocate(capacity);
    size_t count = 0;
    for (int64_t got = 1; got > 0 && count < capacity; count += (size_t)got) {
        got = read_input(in, count, bytes + count, capacity - count);
    }
    if (count > largest) {
        fail("%s is larger than the limit of %llu bytes", in->name, (unsigned long long)largest);
    }
    *size = count;
    return bytes;
}

NO_RETURN static void fail_to_write(const output *out)
{
    fail("cannot write %s: %s", out->name, strerror(errno));
}

void output_write(output *out, const void *bytes, size_t size)
{
    if (fwrite(bytes, 1, size, out->file) != size) {
        fail_to_write(out);
    }
}

static vivid_status write_output(void *context, const void *bytes, size_t size)
{
    output_write(context, bytes, size);
    return VIVID_OK;
}

/* How much of the target's path starts its temporary file's: a long name leaves no room for an
 * ending, so it is cut, between two characters. */
static size_t stem_length(const char *target)
{
    const char *name = platform_file_name(target);
    size_t length = strlen(name) < LONGEST_STEM ? strlen(name) : LONGEST_STEM;
    while (length > 0 && ((uint8_t)name[length] & 0xC0) == 0x80) {
        length--;
    }
    return (size_t)(name - target) + length;
}

static char *name_beside(const char *target, const char *ending)
{
    const size_t stem = stem_length(target), size = stem + strlen(ending) + 1;
    char *text = allocate(size);
    snprintf(text, size, "%.*s%s", (int)stem, target, ending);
    return text;
}

/* Two spellings name one file if the other's temporary file is found under ours. */
static bool shares_target(const output *out, const output *other)
{
    const size_t others_stem = stem_length(other->target);
    char *probe = name_beside(out->target, other->temporary + others_stem);
    file_facts facts;
    const bool is_found = platform_examine_path(probe, &facts);
    free(probe);
    return is_found &&
           strcmp(out->target + stem_length(out->target), other->target + others_stem) == 0;
}

/* Written beside its target, since renaming is atomic only within one file system. */
static FILE *open_temporary(output *out)
{
    for (size_t i = 0; i < COUNT_OF(open_outputs); i++) {
        const output *other = open_outputs[i];
        if (other && other->temporary && shares_target(out, other)) {
            fail("two outputs would go to %s", out->name);
        }
    }
    out->temporary = name_beside(out->target, ".part-XXXXXX");
    return platform_create_unique(out->temporary, out->target);
}

/* NULL, with errno set, on failure. */
static FILE *open_named(output *out, const char *path)
{
    file_facts facts;
    if (!platform_examine_path(path, &facts)) {
        return open_temporary(out);
    }
    claim(&facts, path, true);
    /* A device, a pipe or a deleted file has no name to replace. */
    if (!facts.is_regular || !platform_examine_path(out->target, &facts)) {
        return platform_open(path, true);
    }
    /* Renaming needs no leave to write the file, so we ask for it. */
    return platform_may_write(out->target) ? open_temporary(out) : NULL;
}

static void register_output(output *out)
{
    size_t free_slot = COUNT_OF(open_outputs);
    for (size_t i = 0; i < COUNT_OF(open_outputs); i++) {
        if (!open_outputs[i]) {
            free_slot = i;
        } else if (strcmp(open_outputs[i]->name, out->name) == 0) {
            fail("two outputs would go to %s", out->name);
        }
    }
    if (free_slot == COUNT_OF(open_outputs)) {
        fail("too many outputs");
    }
    open_outputs[free_slot] = out;
}

output *output_open(const char *path)
{
    output *out = allocate(sizeof *out);
    out->sink = (vivid_sink){write_output, out};
    out->name = path;
    if (is_standard_stream(path)) {
        out->file = stdout;
    } else {
        out->target = platform_follow_links(path);
        if (!out->target || !platform_stream_named(out->target, &out->file)) {
            fail_to_write(out);
        }
    }
    out->name = out->file == stdout ? "standard output" : path;
    register_output(out);
    file_facts facts;
    if (!out->file) {
        out->file = open_named(out, path);
    } else if (platform_examine(out->file, &facts)) {
        claim(&facts, out->file == stdout ? "the file on standard output" : path, true);
    }
    if (!out->file) {
        fail_to_write(out);
    }
    return out;
}

/* So that a full disk shows before the first of a command's outputs has replaced anything, and a
 * power cut cannot leave a name on a file that is not whole. */
static void flush_outputs(void)
{
    for (size_t i = 0; i < COUNT_OF(open_outputs); i++) {
        const output *out = open_outputs[i];
        if (out && (fflush(out->file) != 0 || (out->temporary && !platform_sync(out->file)))) {
            fail_to_write(out);
        }
    }
}

static void release(output *out)
{
    for (size_t i = 0; i < COUNT_OF(open_outputs); i++) {
        if (open_outputs[i] == out) {
            open_outputs[i] = NULL;
        }
    }
    free(out->temporary);
    free(out->target);
    free(out);
}

void output_commit(output *out)
{
    flush_outputs();
    if (out->file != stdout && fclose(out->file) != 0) {
        fail_to_write(out);
    }
    if (out->temporary && !platform_replace(out->temporary, out->target)) {
        fail_to_write(out);
    }
    release(out);
}

void output_discard(output *out)
{
    if (out->file != stdout) {
        fclose(out->file);
    }
    if (out->temporary) {
        platform_remove(out->temporary);
    }
    release(out);
}

char *path_in(const char *folder, const char *name)
{
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = allocate(size);
    snprintf(path, size, "%s/%s", folder, name);
    return path;
}

void flush_standard_output(void)
{
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fail("cannot write standard output: %s", strerror(errno));
    }
}

void discard_outputs(void)
{
    for (size_t i = 0; i < COUNT_OF(open_outputs); i++) {
        const output *out = open_outputs[i];
        if (out && out->temporary) {
            platform_remove(out->temporary);
        }
    }
}
