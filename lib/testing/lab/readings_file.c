#include "testing/lab/readings_file.h"

#include "core/base/ascii.h"

reading_origin vivid_file_origin(const readings_file *file)
{
    return (reading_origin){file->listener, file->csv.line};
}

vivid_status vivid_file_claim(readings_file *file, size_t place)
{
    const reading_origin origin = vivid_file_origin(file);
    if (file->lines[place] != 0) {
        return vivid_reading_refuse(
            origin, "readings.repeated_id", "id", "repeated id: %s is on line %lld too",
            file->readings.list.steps[place].id, (long long)file->lines[place]);
    }
    file->lines[place] = origin.line;
    return VIVID_OK;
}

vivid_status vivid_file_put(readings_file *file, size_t place, const vivid_reading *reading)
{
    const vivid_status status = vivid_file_claim(file, place);
    return status == VIVID_OK
               ? vivid_readings_put(&file->readings, place, reading, vivid_file_origin(file))
               : status;
}

vivid_status vivid_file_chromaticity(reading_origin origin, const plan_step *step, vivid_xyz xyz,
                                     vivid_reading *reading)
{
    const bool is_untrue = xyz.Y > 0 ? vivid_xyz_to_xy(xyz, &reading->xy) != VIVID_OK &&
                                           (step->asks & VIVID_ASKS_CHROMATICITY)
                                     : xyz.X >= DIM_NITS || xyz.Z >= DIM_NITS;
    if (is_untrue) {
        return vivid_reading_refuse(origin, "readings.chromaticity", "",
                                    "X, Y and Z of %g, %g and %g are an impossible chromaticity",
                                    xyz.X, xyz.Y, xyz.Z);
    }
    return VIVID_OK;
}

bool vivid_is_one_of(const char *text, const char *words)
{
    while (*words) {
        const size_t length = strcspn(words, "|");
        if (vivid_text_is(words, length, text)) {
            return true;
        }
        words += length + (words[length] == '|');
    }
    return false;
}
