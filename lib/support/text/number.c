#include "support/text/number.h"

#include <math.h>
#include <string.h>

enum {
    LARGEST_EXACT_POWER = 22, /* of ten, in a double */
    LARGEST_EXPONENT = 100000 /* far beyond a double; keeps the sums below from overflowing */
};

static double exact_power_of_ten(int64_t exponent)
{
    double power = 1;
    while (exponent-- > 0) {
        power *= 10;
    }
    return power;
}

static double times_ten_to(double value, int64_t exponent)
{
    int64_t left = exponent < 0 ? -exponent : exponent;
    while (left > 0 && value != 0 && isfinite(value)) {
        const int64_t step = left < LARGEST_EXACT_POWER ? left : LARGEST_EXACT_POWER;
        value = exponent < 0 ? value / exact_power_of_ten(step) : value * exact_power_of_ten(step);
        left -= step;
    }
    return value;
}

size_t vivid_number_unsigned(char *text, uint64_t value, uint32_t base)
{
    size_t length = 1;
    for (uint64_t rest = value / base; rest > 0; rest /= base) {
        length++;
    }
    for (size_t i = length; i > 0; i--, value /= base) {
        text[i - 1] = "0123456789abcdef"[value % base];
    }
    return length;
}

/* Writes scaled / 10^decimals. */
static size_t write_scaled(char *text, bool negative, uint64_t scaled, size_t decimals)
{
    char digits[NUMBER_CAPACITY] = {0};
    const size_t count = vivid_number_unsigned(digits, scaled, 10);
    size_t length = 0;
    if (negative && scaled > 0) {
        text[length++] = '-';
    }
    for (size_t place = count > decimals ? count : decimals + 1; place > 0; place--) {
        if (place == decimals) {
            text[length++] = '.';
        }
        text[length++] = (char)(place > count ? '0' : digits[count - place]);
    }
    return length;
}

static size_t write_exponent(char *text, int32_t exponent)
{
    const uint32_t size = (uint32_t)(exponent < 0 ? -exponent : exponent);
    size_t length = 0;
    text[length++] = 'e';
    text[length++] = exponent < 0 ? '-' : '+';
    if (size < 10) {
        text[length++] = '0';
    }
    return length + vivid_number_unsigned(text + length, size, 10);
}

size_t vivid_number_general(char *text, double value, uint32_t digits)
{
    if (!isfinite(value)) {
        const char *word = isnan(value) ? "nan" : value < 0 ? "-inf" : "inf";
        const size_t length = strlen(word);
        memcpy(text, word, length + 1);
        return length;
    }
    const int32_t count = (int32_t)clamp(digits, 1, NUMBER_MAX_DIGITS);
    /* Start one low: log10 can round up at a power of ten, and rounding can carry into one. */
    int32_t exponent = value == 0 ? 0 : (int32_t)floor(log10(fabs(value))) - 1;
    double rounded = rint(times_ten_to(fabs(value), count - 1 - exponent));
    while (rounded >= exact_power_of_ten(count)) {
        exponent++;
        rounded = rint(times_ten_to(fabs(value), count - 1 - exponent));
    }
    const bool plain = exponent >= -4 && exponent < count;
    size_t decimals = (size_t)(count - 1 - (plain ? exponent : 0));
    uint64_t scaled = (uint64_t)rounded;
    for (; decimals > 0 && scaled % 10 == 0; decimals--) {
        scaled /= 10;
    }
    const size_t length = write_scaled(text, value < 0, scaled, decimals);
    return plain ? length : length + write_exponent(text + length, exponent);
}

size_t vivid_number_fixed(char *text, double value, uint32_t decimals)
{
    const size_t places = min_size(decimals, NUMBER_MAX_DIGITS);
    const double scaled = rint(times_ten_to(fabs(value), (int64_t)places));
    if (!(scaled < 1e18)) {
        return vivid_number_general(text, value, NUMBER_MAX_DIGITS);
    }
    return write_scaled(text, value < 0, (uint64_t)scaled, places);
}

typedef struct cursor {
    const char *at, *end;
} cursor;

static bool take_character(cursor *c, char wanted)
{
    const bool found = c->at < c->end && *c->at == wanted;
    c->at += found;
    return found;
}

static bool take_is_negative(cursor *c)
{
    return !take_character(c, '+') && take_character(c, '-');
}

/* Digits beyond what the mantissa holds are dropped. Returns how many digits there were. */
static size_t take_digits(cursor *c, bool after_point, uint64_t *mantissa, int64_t *exponent)
{
    size_t count = 0;
    for (; c->at < c->end && is_digit(*c->at); c->at++, count++) {
        const bool fits = *mantissa < UINT64_MAX / 10;
        if (fits) {
            *mantissa = *mantissa * 10 + (uint64_t)(*c->at - '0');
        }
        *exponent += !fits - after_point;
    }
    return count;
}

static bool take_exponent(cursor *c, int64_t *exponent)
{
    const bool negative = take_is_negative(c);
    uint64_t size = 0;
    int64_t dropped = 0;
    const size_t count = take_digits(c, false, &size, &dropped);
    const int64_t limited = size < LARGEST_EXPONENT ? (int64_t)size : LARGEST_EXPONENT;
    *exponent += negative ? -limited : limited;
    return count > 0;
}

bool vivid_number_parse(const char *text, size_t length, double *value)
{
    cursor c = {text, text + length};
    uint64_t mantissa = 0;
    int64_t exponent = 0;
    const bool negative = take_is_negative(&c);
    size_t digits = take_digits(&c, false, &mantissa, &exponent);
    if (take_character(&c, '.')) {
        digits += take_digits(&c, true, &mantissa, &exponent);
    }
    if ((take_character(&c, 'e') || take_character(&c, 'E')) && !take_exponent(&c, &exponent)) {
        return false;
    }
    /* So that 0.1000000000000000000 is the same double as 0.1. */
    for (; mantissa > 0 && mantissa % 10 == 0; exponent++) {
        mantissa /= 10;
    }
    const double size = times_ten_to((double)mantissa, exponent);
    if (digits == 0 || c.at != c.end || !isfinite(size)) {
        return false;
    }
    *value = negative ? -size : size;
    return true;
}

bool vivid_number_parse_unsigned(const char *text, size_t length, uint64_t largest, uint64_t *value)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        const uint64_t digit = (uint64_t)(text[i] - '0');
        if (!is_digit(text[i]) || digit > largest || sum > (largest - digit) / 10) {
            return false;
        }
        sum = sum * 10 + digit;
    }
    if (length > 0) {
        *value = sum;
    }
    return length > 0;
}

int32_t vivid_hex_digit(uint32_t character)
{
    const uint32_t lower = character | 0x20;
    if (character >= '0' && character <= '9') {
        return (int32_t)(character - '0');
    }
    return lower >= 'a' && lower <= 'f' ? (int32_t)(lower - 'a' + 10) : -1;
}
