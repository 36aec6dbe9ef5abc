/* The decimal reader and writer, against the C library's reader. */
#include "fuzz.h"
#include "support/text/number.h"

#include <math.h>
#include <string.h>

static bool is_near(double a, double b)
{
    return fabs(a - b) <= 2e-14 * fabs(b) + 1e-300;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char text[512] = {0};
    double value = 0;
    if (size >= sizeof text || !vivid_number_parse((const char *)data, size, &value)) {
        return 0;
    }
    if (fabs(value) < 1e308) { /* beyond, rounding may overflow on one side only */
        memcpy(text, data, size);
        MUST(is_near(value, strtod(text, NULL)));
        text[vivid_number_general(text, value, NUMBER_MAX_DIGITS)] = '\0';
        MUST(is_near(strtod(text, NULL), value));
    }
    return 0;
}
