#include "testing/cinema/asset_path.h"

#include "support/text/number.h"
#include "testing/cinema/rules.h"

/* A '%' that starts no escape stands for itself. */
static uint8_t take_byte(const char **path, bool decodes)
{
    const uint8_t *at = (const uint8_t *)*path;
    const bool is_escape =
        decodes && at[0] == '%' && vivid_hex_digit(at[1]) >= 0 && vivid_hex_digit(at[2]) >= 0;
    const uint8_t byte =
        is_escape ? (uint8_t)(vivid_hex_digit(at[1]) * 16 + vivid_hex_digit(at[2])) : at[0];
    *path += is_escape ? 3 : 1;
    return byte == '\\' ? '/' : byte;
}

void vivid_asset_path_copy(const char *path, bool decodes, char *copy)
{
    while (*path) {
        *copy++ = (char)take_byte(&path, decodes);
    }
    *copy = '\0';
}

/* Takes a segment and the '/' after it, and returns whether it leads only downwards. */
static bool take_segment(const char **path, bool is_first)
{
    size_t length = 0;
    size_t dots = 0;
    for (uint8_t byte; **path && (byte = take_byte(path, true)) != '/'; length++) {
        if (byte < ' ' || (byte == ':' && is_first)) {
            return false;
        }
        dots += byte == '.';
    }
    return length == 0 ? !is_first : !(length == 2 && dots == 2);
}

uint32_t vivid_dci_judge_asset_path(const char *path)
{
    bool stays = take_segment(&path, true);
    while (stays && *path) {
        stays = take_segment(&path, false);
    }
    return pass_if(stays);
}
