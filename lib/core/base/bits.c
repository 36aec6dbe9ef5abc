#include "core/base/bits.h"

uint32_t vivid_bits_read(bit_reader *reader, uint32_t count)
{
    uint32_t value = 0;
    while (count > 0) {
        const size_t index = reader->position / 8;
        const uint32_t left_in_byte = 8 - (uint32_t)(reader->position % 8);
        const uint32_t taken = count < left_in_byte ? count : left_in_byte;
        value <<= taken;
        count -= taken;
        if (index >= reader->size) {
            reader->overrun = true;
            continue;
        }
        value |= ((uint32_t)reader->bytes[index] >> (left_in_byte - taken)) & ((1U << taken) - 1);
        reader->position += taken;
    }
    return value;
}

void vivid_bits_write(bit_writer *writer, uint32_t count, uint32_t value)
{
    for (; count > 0; count--, writer->position++) {
        if (writer->position / 8 >= writer->size) {
            writer->overrun = true;
            return;
        }
        const uint32_t bit = (value >> (count - 1)) & 1;
        writer->bytes[writer->position / 8] |= (uint8_t)(bit << (7 - writer->position % 8));
    }
}
