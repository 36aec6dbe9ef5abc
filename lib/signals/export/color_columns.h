/* Runs of columns that several tables of colours share. */
#ifndef VIVID_EXPORT_COLOR_COLUMNS_H
#define VIVID_EXPORT_COLOR_COLUMNS_H

/* clang-format off */
#define RGB_CODE_COLUMNS {"r", "R'", 0}, {"g", "G'", 0}, {"b", "B'", 0}
#define RGB_LIGHT_COLUMNS                                                                          \
    {"r_nits", "R cd/m2", 4}, {"g_nits", "G cd/m2", 4}, {"b_nits", "B cd/m2", 4}
#define CINEMA_COLUMNS                                                                             \
    {"cv_x", "X\"", 0}, {"cv_y", "Y\"", 0}, {"cv_z", "Z\"", 0},                                    \
    {"X", "X", 4}, {"Y", "Y cd/m2", 4}, {"Z", "Z", 4}, {"x", "x", 4}, {"y", "y", 4}
/* clang-format on */

#endif
