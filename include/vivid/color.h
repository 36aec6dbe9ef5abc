/* Colours, chromaticities and RGB spaces. */
#ifndef VIVID_COLOR_H
#define VIVID_COLOR_H

#include <vivid/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Light or signal, as the function that takes it says. */
typedef struct vivid_rgb {
    double r, g, b;
} vivid_rgb;

/* CIE 1931 tristimulus values; Y is in cd/m2. */
typedef struct vivid_xyz {
    double X, Y, Z;
} vivid_xyz;

/* CIE 1931 chromaticity. */
typedef struct vivid_xy {
    double x, y;
} vivid_xy;

/* CIE 1976 chromaticity: u' and v'. */
typedef struct vivid_uv {
    double u, v;
} vivid_uv;

typedef struct vivid_primaries {
    vivid_xy red, green, blue, white;
} vivid_primaries;

/* m[row][column], applied to a column vector. */
typedef struct vivid_matrix {
    double m[3][3];
} vivid_matrix;

enum {
    VIVID_PRIMARIES_BT2020 = 0,
    VIVID_PRIMARIES_BT709 = 1,
    VIVID_PRIMARIES_P3D65 = 2
};

/* The primaries and white of a VIVID_PRIMARIES_* space, in static memory; NULL if unknown. */
VIVID_API const vivid_primaries *vivid_primaries_of(uint32_t space);

/* The five conversions fail with VIVID_ERROR_ARGUMENT if a number is not finite or the result is
 * undefined: black has no chromaticity, and a y of 0 gives no XYZ. */

/* XYZ to xy. */
VIVID_API vivid_status vivid_xyz_to_xy(vivid_xyz xyz, vivid_xy *xy);
/* XYZ to u'v'. */
VIVID_API vivid_status vivid_xyz_to_uv(vivid_xyz xyz, vivid_uv *uv);
/* xy to u'v'. */
VIVID_API vivid_status vivid_xy_to_uv(vivid_xy xy, vivid_uv *uv);
/* u'v' to xy. */
VIVID_API vivid_status vivid_uv_to_xy(vivid_uv uv, vivid_xy *xy);
/* xy and a luminance to XYZ. */
VIVID_API vivid_status vivid_xy_to_xyz(vivid_xy xy, double luminance_nits, vivid_xyz *xyz);

/* The matrix from linear RGB to XYZ that takes (1, 1, 1) to the white at Y = 1.
 * VIVID_ERROR_ARGUMENT if the primaries lie on a line or the white has a y of 0. */
VIVID_API vivid_status vivid_matrix_rgb_to_xyz(const vivid_primaries *primaries,
                                               vivid_matrix *matrix);

/* Its inverse, which also needs a white that is not on a side of the primaries' triangle. */
VIVID_API vivid_status vivid_matrix_xyz_to_rgb(const vivid_primaries *primaries,
                                               vivid_matrix *matrix);

/* The matrix between two linear RGB spaces, through XYZ with no chromatic adaptation. */
VIVID_API vivid_status vivid_matrix_rgb_to_rgb(const vivid_primaries *from,
                                               const vivid_primaries *to, vivid_matrix *matrix);

/* Applies a matrix from vivid_matrix_rgb_to_xyz. */
VIVID_API vivid_xyz vivid_rgb_to_xyz(const vivid_matrix *matrix, vivid_rgb rgb);

/* Applies a matrix from vivid_matrix_xyz_to_rgb. A colour outside the gamut has a negative part. */
VIVID_API vivid_rgb vivid_xyz_to_rgb(const vivid_matrix *matrix, vivid_xyz xyz);

/* Applies a matrix from vivid_matrix_rgb_to_rgb. */
VIVID_API vivid_rgb vivid_rgb_to_rgb(const vivid_matrix *matrix, vivid_rgb rgb);

#ifdef __cplusplus
}
#endif
#endif
