#include "platform.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

/* With the last, an unfinished output can be removed while it is open. */
#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

static void (*clean_up_on_signal)(void);

static BOOL WINAPI on_console_event(DWORD event)
{
    (void)event;
    clean_up_on_signal();
    return FALSE; /* the default handler then ends the process */
}

void platform_start(void (*clean_up)(void))
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    clean_up_on_signal = clean_up;
    SetConsoleCtrlHandler(on_console_event, TRUE);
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

/* Opens a file or a folder with no access to its content; NULL if it cannot. */
static HANDLE open_to_examine(const char *path)
{
    HANDLE handle =
        CreateFileA(path, 0, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (handle == INVALID_HANDLE_VALUE) {
        set_errno();
        return NULL;
    }
    return handle;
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

char *platform_real_path(const char *path)
{
    HANDLE handle = open_to_examine(path);
    if (!handle) {
        return NULL;
    }
    const DWORD capacity = GetFinalPathNameByHandleA(handle, NULL, 0, 0) + 1;
    char *real = calloc(capacity, 1);
    const DWORD length = real ? GetFinalPathNameByHandleA(handle, real, capacity, 0) : 0;
    CloseHandle(handle);
    if (length == 0 || length >= capacity) {
        free(real);
        return NULL;
    }
    return real;
}

/* A new file takes its folder's permissions, so there is no use for the model. */
FILE *platform_create_unique(char *pattern, const char *model)
{
    (void)model;
    char *ending = pattern + strlen(pattern) - strlen("XXXXXX");
    HANDLE handle = INVALID_HANDLE_VALUE;
    for (DWORD attempt = 0; attempt < 1000; attempt++) {
        snprintf(ending, sizeof "XXXXXX", "%06lx", (GetCurrentProcessId() + attempt) & 0xFFFFFF);
        handle = CreateFileA(pattern, GENERIC_WRITE, SHARE_ALL, NULL, CREATE_NEW,
                             FILE_ATTRIBUTE_NORMAL, NULL);
        if (handle != INVALID_HANDLE_VALUE || GetLastError() != ERROR_FILE_EXISTS) {
            break;
        }
    }
    if (handle == INVALID_HANDLE_VALUE) {
        set_errno();
        return NULL;
    }
    return _fdopen(_open_osfhandle((intptr_t)handle, _O_WRONLY | _O_BINARY), "wb");
}

bool platform_replace(const char *from, const char *to)
{
    if (!MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING)) {
        set_errno();
        return false;
    }
    return true;
}

void platform_remove(const char *path)
{
    DeleteFileA(path);
}
