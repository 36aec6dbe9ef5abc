/* Dates, without the C library. */
#ifndef VIVID_TEXT_DATE_H
#define VIVID_TEXT_DATE_H

#include <stdint.h>

enum {
    SECONDS_A_DAY = 86400,
    DATE_LENGTH = 10, /* of the date alone */
    DATE_SIZE = 21
};

/* Seconds since 1970, as 2030-01-31T12:00:00Z. */
void vivid_date_text(uint64_t seconds, char text[DATE_SIZE]);

#endif
