#include "support/text/csv_reader.h"

#include "core/base/finding.h"
#include "support/text/utf8.h"

#include <string.h>

typedef enum cell_state {
    CELL_START, /* nothing but spaces so far */
    CELL_PLAIN,
    CELL_QUOTED,
    CELL_AFTER_QUOTE /* which either closes the quotes or is the first of a pair */
} cell_state;

typedef enum character_role {
    ROLE_TEXT,
    ROLE_MARKUP,
    ROLE_SEPARATOR
} character_role;

static vivid_status refuse(const csv_reader *reader, vivid_status status, const char *code,
                           const char *message)
{
    vivid_finding finding = vivid_finding_of(VIVID_SEVERITY_ERROR, code, "", message);
    finding.line = reader->line;
    vivid_notify(&reader->decoder.listener, &finding);
    return status;
}

/* Moves `state` past a character, and says what that character was. */
static character_role advance(cell_state *state, uint32_t character, const char *separators)
{
    const cell_state before = *state;
    if (before == CELL_QUOTED) {
        *state = character == '"' ? CELL_AFTER_QUOTE : CELL_QUOTED;
        return character == '"' ? ROLE_MARKUP : ROLE_TEXT;
    }
    if (character < 0x80 && strchr(separators, (int)character)) {
        *state = CELL_START;
        return ROLE_SEPARATOR;
    }
    if (character == '"' && before != CELL_PLAIN) {
        *state = CELL_QUOTED;
        return before == CELL_START ? ROLE_MARKUP : ROLE_TEXT;
    }
    *state = before == CELL_START && character == ' ' ? CELL_START : CELL_PLAIN;
    return ROLE_TEXT;
}

void vivid_csv_begin(csv_reader *reader, const vivid_source *source, const vivid_listener *listener)
{
    vivid_decoder_begin(&reader->decoder, source, listener);
    reader->line = 1;
    reader->character_count = 0;
    reader->row[0] = '\0';
}

vivid_status vivid_csv_next(csv_reader *reader, const char *separators)
{
    text_decoder *decoder = &reader->decoder;
    if (decoder->current == TEXT_END) {
        return decoder->status == VIVID_OK ? VIVID_END : decoder->status;
    }
    reader->line = decoder->line;
    cell_state state = CELL_START;
    size_t size = 0;
    for (int32_t next; (next = vivid_decoder_take(decoder)) != TEXT_END;) {
        if (++reader->character_count > CSV_MAX_CHARACTERS) {
            return refuse(reader, VIVID_ERROR_LIMIT, "csv.limit",
                          "the file has over 33554432 characters");
        }
        if (next == '\n' && state != CELL_QUOTED) {
            break;
        }
        char bytes[4];
        const size_t length = vivid_utf8_encode((uint32_t)next, bytes);
        if (size + length > CSV_MAX_ROW_SIZE) {
            return refuse(reader, VIVID_ERROR_LIMIT, "csv.limit",
                          state == CELL_QUOTED
                              ? "a quotation mark is not closed within the 16384 bytes of a row"
                              : "the row has over 16384 bytes");
        }
        memcpy(reader->row + size, bytes, length);
        size += length;
        if (separators) {
            advance(&state, (uint32_t)next, separators);
        }
    }
    reader->row[size] = '\0';
    if (decoder->status == VIVID_OK && state == CELL_QUOTED) {
        return refuse(reader, VIVID_ERROR_TRUNCATED, "csv.quote",
                      "a quotation mark in this row is never closed");
    }
    return decoder->status;
}

/* Never longer in UTF-8 than the character itself. */
static uint32_t plain_form(uint32_t c)
{
    if (c >= 0xFF01 && c <= 0xFF5E) {
        return c - 0xFF01 + '!';
    }
    const bool is_space = c < ' ' || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F ||
                          c == 0x3000 || c == 0xFEFF;
    return is_space ? ' ' : c;
}

/* Copies the cell that starts at `*row` to `text`, and leaves `*row` after it, or NULL if it was
 * the last. Returns its length. */
static size_t take_cell(const char **row, const char *end, const char *separators, char *text)
{
    cell_state state = CELL_START;
    size_t length = 0;
    const char *at = *row;
    *row = NULL;
    while (at < end && !*row) {
        uint32_t character;
        at += vivid_utf8_decode(at, (size_t)(end - at), &character);
        const character_role role = advance(&state, character, separators);
        const uint32_t plain = plain_form(character);
        if (role == ROLE_SEPARATOR) {
            *row = at;
        } else if (role == ROLE_TEXT && (length > 0 || plain != ' ')) {
            length += vivid_utf8_encode(plain, text + length);
        }
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    text[length] = '\0';
    return length;
}

vivid_status vivid_csv_split(const csv_reader *reader, char separator, csv_cells *cells)
{
    const char separators[] = {separator, separator == ' ' ? '\t' : '\0', '\0'};
    const char *end = reader->row + strlen(reader->row);
    size_t used = 0;
    cells->count = 0;
    for (const char *row = reader->row; row;) {
        if (separator == ' ' && (row += strspn(row, separators)) == end) {
            break;
        }
        if (cells->count == CSV_MAX_CELLS) {
            return refuse(reader, VIVID_ERROR_LIMIT, "csv.limit", "the row has over 1024 columns");
        }
        cells->start[cells->count++] = (uint16_t)used;
        used += take_cell(&row, end, separators, cells->text + used) + 1;
    }
    return VIVID_OK;
}
