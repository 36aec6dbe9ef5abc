#include "platform/platform.h"

#include "platform/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

#include <shellapi.h>

/* With the last, an unfinished output can be removed while it is open. */
#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

static void (*clean_up_on_signal)(void);
static UINT console_code_page;

/* The console outlives us. */
static void restore_console(void)
{
    if (console_code_page != 0 && console_code_page != CP_UTF8) {
        SetConsoleOutputCP(console_code_page);
    }
}

static BOOL WINAPI on_console_event(DWORD event)
{
    (void)event;
    clean_up_on_signal();
    restore_console();
    return FALSE; /* the default handler then ends the process */
}

void platform_start(void (*clean_up)(void))
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    clean_up_on_signal = clean_up;
    SetConsoleCtrlHandler(on_console_event, TRUE);
    if (platform_is_terminal(stdout) || platform_is_terminal(stderr)) {
        console_code_page = GetConsoleOutputCP();
        SetConsoleOutputCP(CP_UTF8);
        atexit(restore_console);
    }
}

/* Windows' narrow functions take names in the local code page, which lacks most characters, so
 * names cross to it as UTF-16. These two return NULL on failure, or else text to be freed. */
wchar_t *wide_from(const char *text)
{
    const int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = count > 0 ? calloc((size_t)count, sizeof *wide) : NULL;
    if (wide) {
        MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    }
    return wide;
}

static char *utf8_from(const wchar_t *wide)
{
    const int count = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = count > 0 ? calloc((size_t)count, 1) : NULL;
    if (text) {
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, count, NULL, NULL);
    }
    return text;
}

char **platform_arguments(int *argc, char **argv)
{
    static char **words;
    (void)argv;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), argc);
    words = wide ? calloc((size_t)*argc + 1, sizeof *words) : NULL;
    bool is_whole = words != NULL;
    for (int i = 0; is_whole && i < *argc; i++) {
        words[i] = utf8_from(wide[i]);
        is_whole = words[i] != NULL;
    }
    LocalFree(wide);
    return is_whole ? words : NULL;
}

FILE *platform_open(const char *path, bool is_output)
{
    wchar_t *wide = wide_from(path);
    FILE *file = wide ? _wfopen(wide, is_output ? L"wb" : L"rb") : NULL;
    free(wide);
    return file;
}

static HANDLE handle_of(FILE *file)
{
    return (HANDLE)_get_osfhandle(_fileno(file));
}

static void set_errno(void)
{
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_NAME:
        errno = ENOENT;
        break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        errno = EACCES;
        break;
    case ERROR_FILE_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_DISK_FULL:
        errno = ENOSPC;
        break;
    default:
        errno = EIO;
    }
}

/* _isatty is true of NUL too. */
bool platform_is_terminal(FILE *file)
{
    DWORD mode;
    return GetConsoleMode(handle_of(file), &mode);
}

static bool examine_handle(HANDLE handle, file_facts *facts)
{
    BY_HANDLE_FILE_INFORMATION about;
    if (GetFileType(handle) != FILE_TYPE_DISK) {
        *facts = (file_facts){0};
        return true;
    }
    if (!GetFileInformationByHandle(handle, &about)) {
        set_errno();
        return false;
    }
    const bool is_folder = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY;
    *facts = (file_facts){
        !is_folder, is_folder, (int64_t)((uint64_t)about.nFileSizeHigh << 32 | about.nFileSizeLow),
        about.dwVolumeSerialNumber, (uint64_t)about.nFileIndexHigh << 32 | about.nFileIndexLow};
    return true;
}

bool platform_examine(FILE *file, file_facts *facts)
{
    return examine_handle(handle_of(file), facts);
}

/* NULL, with errno set, on failure. */
static HANDLE open_handle(const char *path, DWORD access, DWORD disposition, DWORD flags)
{
    wchar_t *wide = wide_from(path);
    HANDLE handle = wide ? CreateFileW(wide, access, SHARE_ALL, NULL, disposition, flags, NULL)
                         : INVALID_HANDLE_VALUE;
    if (handle == INVALID_HANDLE_VALUE) {
        set_errno();
        handle = NULL;
    }
    free(wide);
    return handle;
}

/* Opens a file or a folder with no access to its content. */
static HANDLE open_to_examine(const char *path)
{
    return open_handle(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
}

bool platform_examine_path(const char *path, file_facts *facts)
{
    HANDLE handle = open_to_examine(path);
    if (!handle) {
        return false;
    }
    const bool examined = examine_handle(handle, facts);
    CloseHandle(handle);
    return examined;
}

bool platform_seek(FILE *file, uint64_t offset)
{
    return _fseeki64(file, (int64_t)offset, SEEK_SET) == 0;
}

const char *platform_file_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !strchr("/\\:", name[-1])) {
        name--;
    }
    return name;
}

char *platform_real_path(const char *path)
{
    HANDLE handle = open_to_examine(path);
    if (!handle) {
        return NULL;
    }
    const DWORD capacity = GetFinalPathNameByHandleW(handle, NULL, 0, 0) + 1;
    wchar_t *wide = calloc(capacity, sizeof *wide);
    const DWORD length = wide ? GetFinalPathNameByHandleW(handle, wide, capacity, 0) : 0;
    CloseHandle(handle);
    char *real = length > 0 && length < capacity ? utf8_from(wide) : NULL;
    free(wide);
    if (!real) {
        errno = EIO; /* the file exists, but some drivers cannot name it */
    }
    return real;
}

/* A link that leads nowhere is taken as a plain name. */
char *platform_follow_links(const char *path)
{
    char *real = platform_real_path(path);
    return real ? real : _strdup(path);
}

/* Descriptors have no names here. */
bool platform_stream_named(const char *path, FILE **stream)
{
    (void)path;
    (void)stream;
    return true;
}

bool platform_may_write(const char *path)
{
    HANDLE handle = open_handle(path, GENERIC_WRITE, OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL);
    return handle && CloseHandle(handle);
}

/* A new file takes its folder's permissions, so there is no use for the model. */
FILE *platform_create_unique(char *pattern, const char *model)
{
    (void)model;
    char *ending = pattern + strlen(pattern) - strlen("XXXXXX");
    for (DWORD attempt = 0; attempt < 1000; attempt++) {
        snprintf(ending, sizeof "XXXXXX", "%06lx", (GetCurrentProcessId() + attempt) & 0xFFFFFF);
        HANDLE handle = open_handle(pattern, GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_NORMAL);
        if (handle) {
            return _fdopen(_open_osfhandle((intptr_t)handle, _O_WRONLY | _O_BINARY), "wb");
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return NULL;
}

bool platform_sync(FILE *file)
{
    return _commit(_fileno(file)) == 0;
}

bool platform_replace(const char *from, const char *to)
{
    wchar_t *wide_source = wide_from(from);
    wchar_t *wide_target = wide_from(to);
    const bool is_moved = wide_source && wide_target &&
                          MoveFileExW(wide_source, wide_target, MOVEFILE_REPLACE_EXISTING);
    if (!is_moved) {
        set_errno();
    }
    free(wide_source);
    free(wide_target);
    return is_moved;
}

/* A console event comes on a thread of its own, so it may allocate. */
void platform_remove(const char *path)
{
    wchar_t *wide = wide_from(path);
    if (wide) {
        DeleteFileW(wide);
    }
    free(wide);
}

bool platform_make_folder(const char *path)
{
    wchar_t *wide = wide_from(path);
    const bool is_made = wide && _wmkdir(wide) == 0;
    free(wide);
    return is_made;
}
