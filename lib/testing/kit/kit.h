/* The kit, solved, with another implementation's answers. */
#ifndef VIVID_KIT_KIT_H
#define VIVID_KIT_KIT_H

#include "testing/kit/branches.h"
#include "testing/kit/cases.h"

#include <vivid/kit.h>

enum {
    KIT_TOP_CODE = 1023, /* inputs are 10-bit codes, which a 12-bit table hits within an eighth */
    KIT_MAX_ROWS = KIT_MAX_CASES * 24,
    KIT_ID_CAPACITY = KIT_NAME_CAPACITY + 16,
    KIT_HEX_CAPACITY = 2 * VIVID_MESSAGE_MAX_SIZE + 1
};

typedef enum quantity {
    TONE,
    SATURATION,
    QUANTITY_COUNT
} quantity;

typedef struct kit_row {
    const kit_case *of;
    uint32_t code; /* the input */
    branch_set branches;
    double expected[QUANTITY_COUNT];
    double answer[QUANTITY_COUNT]; /* NaN if there is none; infinite if it is not a finite one */
    int64_t line;                  /* of the answers, or 0 */
} kit_row;

struct vivid_kit {
    uint32_t scope;
    bool has_saturation; /* the answers have that column */
    branch_names known;
    size_t case_count, row_count;
    kit_case cases[KIT_MAX_CASES]; /* those of other scopes too */
    kit_row rows[KIT_MAX_ROWS];    /* case by case */
};

/* Each returns `text`. */
char *vivid_kit_id(const kit_row *row, char text[KIT_ID_CAPACITY]);
char *vivid_kit_hex(const kit_case *c, char text[KIT_HEX_CAPACITY]);

#endif
