/* RGB spaces and the matrices between them (SMPTE RP 177). */
#include "core/base/common.h"

#include <math.h>
#include <vivid/color.h>

const vivid_primaries *vivid_primaries_of(uint32_t space)
{
    static const vivid_primaries spaces[] = {
        [VIVID_PRIMARIES_BT2020] = {{.708, .292}, {.170, .797}, {.131, .046}, {.3127, .3290}},
        [VIVID_PRIMARIES_BT709] = {{.640, .330}, {.300, .600}, {.150, .060}, {.3127, .3290}},
        [VIVID_PRIMARIES_P3D65] = {{.680, .320}, {.265, .690}, {.150, .060}, {.3127, .3290}},
    };
    return space < COUNT_OF(spaces) ? &spaces[space] : NULL;
}

static double dot(const double row[3], vivid_rgb c)
{
    return row[0] * c.r + row[1] * c.g + row[2] * c.b;
}

vivid_rgb vivid_rgb_to_rgb(const vivid_matrix *matrix, vivid_rgb rgb)
{
    return (vivid_rgb){dot(matrix->m[0], rgb), dot(matrix->m[1], rgb), dot(matrix->m[2], rgb)};
}

vivid_xyz vivid_rgb_to_xyz(const vivid_matrix *matrix, vivid_rgb rgb)
{
    const vivid_rgb product = vivid_rgb_to_rgb(matrix, rgb);
    return (vivid_xyz){product.r, product.g, product.b};
}

vivid_rgb vivid_xyz_to_rgb(const vivid_matrix *matrix, vivid_xyz xyz)
{
    return vivid_rgb_to_rgb(matrix, (vivid_rgb){xyz.X, xyz.Y, xyz.Z});
}

static double cofactor(const vivid_matrix *matrix, size_t row, size_t column)
{
    const double *next = matrix->m[(row + 1) % 3];
    const double *last = matrix->m[(row + 2) % 3];
    return next[(column + 1) % 3] * last[(column + 2) % 3] -
           next[(column + 2) % 3] * last[(column + 1) % 3];
}

static vivid_status store_if_finite(const vivid_matrix *result, vivid_matrix *matrix)
{
    for (size_t i = 0; i < 9; i++) {
        if (!isfinite(result->m[i / 3][i % 3])) {
            return VIVID_ERROR_ARGUMENT;
        }
    }
    *matrix = *result;
    return VIVID_OK;
}

static vivid_status invert(const vivid_matrix *matrix, vivid_matrix *inverse)
{
    double determinant = 0;
    for (size_t column = 0; column < 3; column++) {
        determinant += matrix->m[0][column] * cofactor(matrix, 0, column);
    }
    /* Points on a line leave a rounding residue, not an exact 0. */
    if (!(fabs(determinant) > 1e-12)) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_matrix result;
    for (size_t i = 0; i < 9; i++) {
        result.m[i / 3][i % 3] = cofactor(matrix, i % 3, i / 3) / determinant;
    }
    return store_if_finite(&result, inverse);
}

vivid_status vivid_matrix_rgb_to_xyz(const vivid_primaries *primaries, vivid_matrix *matrix)
{
    const vivid_xy r = primaries->red;
    const vivid_xy g = primaries->green;
    const vivid_xy b = primaries->blue;
    vivid_matrix result = {
        {{r.x, g.x, b.x}, {r.y, g.y, b.y}, {1 - r.x - r.y, 1 - g.x - g.y, 1 - b.x - b.y}}};
    vivid_matrix inverse;
    vivid_xyz white;
    if (invert(&result, &inverse) != VIVID_OK ||
        vivid_xy_to_xyz(primaries->white, 1, &white) != VIVID_OK) {
        return VIVID_ERROR_ARGUMENT;
    }
    const vivid_rgb share = vivid_xyz_to_rgb(&inverse, white);
    for (size_t row = 0; row < 3; row++) {
        result.m[row][0] *= share.r;
        result.m[row][1] *= share.g;
        result.m[row][2] *= share.b;
    }
    return store_if_finite(&result, matrix);
}

vivid_status vivid_matrix_xyz_to_rgb(const vivid_primaries *primaries, vivid_matrix *matrix)
{
    vivid_matrix forward;
    const vivid_status status = vivid_matrix_rgb_to_xyz(primaries, &forward);
    return status == VIVID_OK ? invert(&forward, matrix) : status;
}

vivid_status vivid_matrix_rgb_to_rgb(const vivid_primaries *from, const vivid_primaries *to,
                                     vivid_matrix *matrix)
{
    vivid_matrix first;
    vivid_matrix second;
    if (vivid_matrix_rgb_to_xyz(from, &first) != VIVID_OK ||
        vivid_matrix_xyz_to_rgb(to, &second) != VIVID_OK) {
        return VIVID_ERROR_ARGUMENT;
    }
    vivid_matrix result;
    for (size_t i = 0; i < 9; i++) {
        const vivid_rgb column = {first.m[0][i % 3], first.m[1][i % 3], first.m[2][i % 3]};
        result.m[i / 3][i % 3] = dot(second.m[i / 3], column);
    }
    return store_if_finite(&result, matrix);
}
