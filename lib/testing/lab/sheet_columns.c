#include "testing/lab/sheet_columns.h"

#include "testing/lab/sheet.h"

enum {
    HEADING_SIZE = 64
};

/* A heading without its unit or what follows it in brackets, and with any kind of prime as an
 * apostrophe. */
typedef struct heading {
    char name[HEADING_SIZE];
    const char *rest;
} heading;

/* What a header has of the letters x, y and z. */
typedef struct letters {
    size_t x_count;
    bool has_z, has_capital, has_small;
    bool has_named_luminance;
} letters;

#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define LUMINANCE_NAMES "L|Lv|luminance|nits"

const char *vivid_column_name(column_role role)
{
    static const char *const names[COLUMN_ROLE_COUNT] = {"Y",
                                                         "Y",
                                                         "X",
                                                         "Z",
                                                         "x",
                                                         "y",
                                                         "u'",
                                                         "v'",
                                                         "value",
                                                         "id",
                                                         SHEET_MARK_COLUMN,
                                                         "expected_Y",
                                                         "time",
                                                         "meter",
                                                         "unconfirmed"};
    return names[role];
}

/* Copies the next run of letters, which is "" at the end, and returns what follows it. */
static const char *next_word(const char *text, char word[HEADING_SIZE])
{
    text += strcspn(text, LETTERS);
    const size_t length = strspn(text, LETTERS);
    vivid_format(word, HEADING_SIZE, "%.*s", (int)length, text);
    return text + length;
}

/* The square metre may be one character, which a code page can turn into any one letter. */
bool vivid_says_nits(const char *unit)
{
    char first[HEADING_SIZE], second[HEADING_SIZE];
    next_word(next_word(unit, first), second);
    return vivid_is_one_of(first, "nit|nits|cdm") ||
           (vivid_is_one_of(first, "cd") &&
            (strlen(second) <= 1 || vivid_is_one_of(second, "sqm")));
}

static heading heading_at(const csv_cells *cells, size_t place)
{
    static const char *const primes[] = {
        "_prime",       "\xE2\x80\xB2", "\xE2\x80\x98",
        "\xE2\x80\x99", "\xC2\xB4",     "\xEF\xBF\xBD"}; /* the last from Windows-1252 */
    const char *text = csv_cell(cells, place);
    text += strspn(text, "# ");
    const size_t word_length = strcspn(text, " _([/");
    size_t length = vivid_says_nits(text + word_length) ? word_length : strcspn(text, "([/");
    heading h = {.rest = text + length};
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    vivid_format(h.name, sizeof h.name, "%.*s", (int)length, text);
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        if (strcmp(h.name + 1, primes[i]) == 0) {
            memcpy(h.name + 1, "'", 2);
        }
    }
    return h;
}

static bool is_named(const csv_cells *cells, size_t place, const char *names)
{
    return vivid_is_one_of(heading_at(cells, place).name, names);
}

static bool is_capital(char letter)
{
    return letter >= 'A' && letter <= 'Z';
}

bool vivid_is_sheet_header(const csv_cells *cells)
{
    bool has_id = false;
    for (size_t i = 0; i < cells->count && !has_id; i++) {
        has_id = is_named(cells, i, "id");
    }
    return has_id && cells->count > 1;
}

static letters letters_of(const csv_cells *cells)
{
    letters found = {0};
    for (size_t i = 0; i < cells->count; i++) {
        const heading h = heading_at(cells, i);
        if (vivid_is_one_of(h.name, "x|y|z")) {
            found.has_capital |= is_capital(h.name[0]);
            found.has_small |= !is_capital(h.name[0]);
        }
        found.x_count += vivid_is_one_of(h.name, "x");
        found.has_z |= vivid_is_one_of(h.name, "z");
        found.has_named_luminance |= vivid_is_one_of(h.name, LUMINANCE_NAMES);
    }
    return found;
}

/* For a header that has lost its letter case, where the neighbours have to tell. */
static bool is_tristimulus_x(const csv_cells *cells, const letters *found, size_t place)
{
    return found->has_z && !found->has_named_luminance &&
           (found->x_count == 1 || is_named(cells, place + 2, "z"));
}

static column_role role_of_letter(const csv_cells *cells, const letters *found, size_t place)
{
    const bool has_case = found->has_capital && found->has_small;
    const bool is_big = is_capital(heading_at(cells, place).name[0]);
    if (is_named(cells, place, "x")) {
        return (has_case ? is_big : is_tristimulus_x(cells, found, place)) ? COLUMN_BIG_X
                                                                           : COLUMN_X;
    }
    if (is_named(cells, place, "z")) {
        return (has_case ? is_big : !found->has_named_luminance) ? COLUMN_BIG_Z : COLUMN_ROLE_COUNT;
    }
    if (has_case) {
        return is_big ? COLUMN_LUMINANCE : COLUMN_Y;
    }
    const bool follows_x =
        place > 0 && is_named(cells, place - 1, "x") && !is_tristimulus_x(cells, found, place - 1);
    const bool is_the_only_y = found->has_named_luminance && found->x_count == 1;
    return follows_x || is_the_only_y ? COLUMN_Y : COLUMN_LUMINANCE;
}

/* COLUMN_ROLE_COUNT for a column that is not ours. */
static column_role role_of(const csv_cells *cells, const letters *found, size_t place)
{
    static const struct {
        const char *names;
        column_role role;
    } named[] = {
        {LUMINANCE_NAMES, COLUMN_LUMINANCE},
        {"u|u'", COLUMN_U},
        {"v|v'", COLUMN_V},
        {"value", COLUMN_VALUE},
        {"id", COLUMN_ID},
        {SHEET_MARK_COLUMN, COLUMN_MARK},
        {"time", COLUMN_TIME},
        {"meter", COLUMN_METER},
        {"unconfirmed", COLUMN_UNCONFIRMED},
    };
    const heading h = heading_at(cells, place);
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (vivid_is_one_of(h.name, named[i].names)) {
            return named[i].role;
        }
    }
    if (strcmp(h.name, vivid_column_name(COLUMN_EXPECTED)) == 0) {
        return COLUMN_EXPECTED;
    }
    return vivid_is_one_of(h.name, "x|y|z") ? role_of_letter(cells, found, place)
                                            : COLUMN_ROLE_COUNT;
}

static bool has(const sheet_columns *columns, column_role role)
{
    return columns->places[role] != CSV_MAX_CELLS;
}

static vivid_status check_partners(const sheet_columns *columns, reading_origin origin)
{
    static const column_role needs[][2] = {
        {COLUMN_X, COLUMN_Y},
        {COLUMN_Y, COLUMN_X},
        {COLUMN_U, COLUMN_V},
        {COLUMN_V, COLUMN_U},
        {COLUMN_BIG_X, COLUMN_BIG_Z},
        {COLUMN_BIG_Z, COLUMN_BIG_X},
        {COLUMN_BIG_X, COLUMN_LUMINANCE},
    };
    for (size_t i = 0; i < COUNT_OF(needs); i++) {
        if (has(columns, needs[i][0]) && !has(columns, needs[i][1])) {
            return vivid_reading_refuse(
                origin, "readings.columns", "",
                "the header has a column %s but no column %s; letter case tells Y from y",
                vivid_column_name(needs[i][0]), vivid_column_name(needs[i][1]));
        }
    }
    if (!has(columns, COLUMN_LUMINANCE) && !has(columns, COLUMN_X) && !has(columns, COLUMN_U) &&
        !has(columns, COLUMN_VALUE)) {
        return vivid_reading_refuse(origin, "readings.columns", "",
                                    "the header has none of the columns Y, x, y, u', v' and value");
    }
    return VIVID_OK;
}

vivid_status vivid_sheet_columns(const csv_cells *cells, reading_origin origin,
                                 sheet_columns *columns)
{
    const letters found = letters_of(cells);
    columns->count = cells->count;
    for (size_t role = 0; role < COLUMN_ROLE_COUNT; role++) {
        columns->places[role] = CSV_MAX_CELLS;
    }
    for (size_t i = 0; i < cells->count; i++) {
        column_role role = role_of(cells, &found, i);
        if (role == COLUMN_ROLE_COUNT || (role >= COLUMN_EXPECTED && has(columns, role))) {
            continue;
        }
        const char *unit = heading_at(cells, i).rest;
        if (role == COLUMN_LUMINANCE && *unit && !vivid_says_nits(unit)) {
            return vivid_reading_refuse(origin, "readings.columns", "Y",
                                        "the column '%.64s' must be in cd/m2", csv_cell(cells, i));
        }
        role = role == COLUMN_LUMINANCE && has(columns, role) ? COLUMN_LUMINANCE_AGAIN : role;
        if (has(columns, role)) {
            return vivid_reading_refuse(origin, "readings.columns", "",
                                        "columns %zu and %zu are both %s",
                                        columns->places[role] + 1, i + 1, vivid_column_name(role));
        }
        columns->places[role] = i;
    }
    return check_partners(columns, origin);
}
