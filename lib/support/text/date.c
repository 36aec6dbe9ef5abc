#include "support/text/date.h"

#include "support/text/print.h"

static unsigned days_in(unsigned year, unsigned month)
{
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return month == 2 ? 28U + is_leap : 30 + (month + month / 8) % 2;
}

void vivid_date_text(uint64_t seconds, char text[DATE_SIZE])
{
    const unsigned time = (unsigned)(seconds % SECONDS_A_DAY);
    uint64_t days = seconds / SECONDS_A_DAY;
    unsigned year = 1970, month = 1;
    while (days >= days_in(year, month) && year < 9999) {
        days -= days_in(year, month);
        year += month == 12;
        month = month % 12 + 1;
    }
    vivid_format(text, DATE_SIZE, "%u-%02u-%02uT%02u:%02u:%02uZ", year, month, (unsigned)days + 1,
                 time / 3600, time / 60 % 60, time % 60);
}
